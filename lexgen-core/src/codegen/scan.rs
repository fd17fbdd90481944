//! The function that scans to the next action, around the code of its nodes.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::number;
use super::writer::Writer;
use super::{data, impls};
use crate::plan::{Action, Node, Plan};
use crate::syntax::Spec;

pub(super) fn items(spec: &Spec, plan: &Plan) -> TokenStream {
    let data = data::items(&spec.grammar, plan);
    let memory = impls::memory(spec, Some(plan));
    let (fast_path, full_scan) = (fast_path(spec, plan), full_scan(spec, plan));
    quote! {
        struct __Scanner;
        {
            use ::core::option::Option::{None, Some};
            use ::core::primitive::{u16, u8, usize};
            // A local may shadow a function, but not a constant of the user's with such a name.
            use ::core::mem::{
                drop as action, drop as byte, drop as bytes, drop as cursor, drop as end, drop as entry,
                drop as feed, drop as len, drop as mark, drop as marked, drop as members,
                drop as nesting, drop as pos, drop as start, drop as state,
            };
            use __lexgen::__private::{self as rt, ConstRun as _};

            type Cursor = rt::Cursor<#memory>;

            impl __Scanner {
                #[inline(always)]
                fn scan<F: rt::Feed>(bytes: &[u8], cursor: &mut Cursor, feed: &mut F) -> rt::ActionId {
                    if rt::OPTIMIZED {
                        Self::fast_path(bytes, cursor, feed)
                    } else {
                        Self::full_scan(bytes, cursor, feed)
                    }
                }

                #[inline(always)]
                fn fast_path<F: rt::Feed>(bytes: &[u8], cursor: &mut Cursor, feed: &mut F) -> rt::ActionId {
                    #fast_path
                }

                #[inline(never)]
                fn full_scan<F: rt::Feed>(bytes: &[u8], cursor: &mut Cursor, feed: &mut F) -> rt::ActionId {
                    #full_scan
                }
            }

            #data
        }
    }
}

fn fast_path(spec: &Spec, plan: &Plan) -> TokenStream {
    let writer = Writer {
        grammar: &spec.grammar,
        plan,
        structure: &plan.fast_path,
        is_fast_path: true,
    };
    let give_up = quote! {
        cursor.end = start;
        return Self::full_scan(bytes, cursor, feed);
    };
    body(&writer, give_up)
}

fn full_scan(spec: &Spec, plan: &Plan) -> TokenStream {
    let writer = Writer {
        grammar: &spec.grammar,
        plan,
        structure: &plan.structure,
        is_fast_path: false,
    };
    let (start_state, starved) = (writer.start_state(), plan.actions.id(&Action::Starved));
    let wait = quote! {
        feed.starve(rt::Hunger::Scan(&TABLES, #start_state));
        pos = start;
        #starved
    };
    body(&writer, wait)
}

/// A scan by the writer's nodes. It runs `undecided` where they cannot tell the token.
fn body(writer: &Writer<'_>, undecided: TokenStream) -> TokenStream {
    let (actions, structure) = (&writer.plan.actions, writer.structure);
    let nodes = writer.region(structure.root);
    let [end, starved] = [Action::End, Action::Starved].map(|action| actions.id(&action));
    // No match is ever marked with the action for the end.
    let resolves = structure.has_node(|node| matches!(node, Node::Resolve(_)));
    let marks = resolves.then(|| {
        quote! {
            let mut mark = pos;
            let mut marked: rt::ActionId = #end;
        }
    });
    let dispatches = structure.has_node(|node| matches!(node, Node::Dispatch(_)));
    let state = dispatches.then(|| quote!(let mut state: u16;));
    let lookahead = (!actions.callbacks.is_empty()).then(|| {
        let callbacks = &actions.callbacks;
        let (first, last) = (number(callbacks.start), number(callbacks.end - 1));
        quote! {
            if let #first..=#last = action {
                if feed.is_open() && len - pos < feed.lookahead() {
                    feed.starve(rt::Hunger::Bytes((pos - start).saturating_add(feed.lookahead())));
                    (pos, action) = (start, #starved);
                }
            }
        }
    });
    quote! {
        let len = bytes.len();
        let mut pos = cursor.end;
        'token: loop {
            let mut start = pos;
            #marks
            #state
            let mut action = 'done: {
                'undecided: {
                    if pos >= len {
                        rt::unlikely();
                        if feed.is_open() {
                            break 'undecided;
                        }
                        break 'done #end;
                    }
                    #nodes
                }
                #undecided
            };
            #lookahead
            cursor.start = start;
            cursor.end = pos;
            return action;
        }
    }
}

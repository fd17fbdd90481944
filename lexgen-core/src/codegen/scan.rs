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
    let function = function(spec, plan);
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
                #function
            }

            #data
        }
    }
}

fn function(spec: &Spec, plan: &Plan) -> TokenStream {
    let writer = Writer::new(&spec.grammar, plan);
    let (nodes, start_state) = (writer.region(plan.structure.root), writer.start_state());
    let [end, starved] = [Action::End, Action::Starved].map(|action| plan.actions.id(&action));
    // No match is ever marked with the action for the end.
    let marks = plan
        .has_node(|node| matches!(node, Node::Resolve(_)))
        .then(|| {
            quote! {
                let mut mark = pos;
                let mut marked: u16 = #end;
            }
        });
    let dispatches = plan.has_node(|node| matches!(node, Node::Dispatch(_)));
    let state = dispatches.then(|| quote!(let mut state: u16;));
    let lookahead = (!plan.actions.callbacks.is_empty()).then(|| {
        let callbacks = &plan.actions.callbacks;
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
        #[inline]
        fn scan<F: rt::Feed>(bytes: &[u8], cursor: &mut Cursor, feed: &mut F) -> u16 {
            let len = bytes.len();
            let mut pos = cursor.end;
            'token: loop {
                let mut start = pos;
                #marks
                #state
                let mut action = 'done: {
                    'starved: {
                        if pos >= len {
                            rt::unlikely();
                            if feed.is_open() {
                                break 'starved;
                            }
                            break 'done #end;
                        }
                        #nodes
                    }
                    feed.starve(rt::Hunger::Scan(&TABLES, #start_state));
                    pos = start;
                    #starved
                };
                #lookahead
                cursor.start = start;
                cursor.end = pos;
                return action;
            }
        }
    }
}

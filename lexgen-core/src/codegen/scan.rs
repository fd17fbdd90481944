//! The function that scans to the next action, around the code of its nodes.

use proc_macro2::TokenStream;
use quote::quote;

use super::literals::numbered;
use super::writer::{ScanKind, Writer};
use super::{data, groups, settings};
use crate::plan::{Action, ActionId, CfgNode, Context, ContextId, Plan};
use crate::syntax::TokenEnum;

pub(super) fn items(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let data = data::items(&token_enum.grammar, plan);
    let groups = groups::functions(&token_enum.grammar, plan);
    let (parts, settings) = (
        settings::parts_type(token_enum, plan),
        settings::value(token_enum, plan),
    );
    let (fast_path, full_scan) = (fast_path(token_enum, plan), full_scan(token_enum, plan));
    let contexts = plan
        .contexts
        .entries()
        .map(|(id, code)| context(token_enum, plan, id, code));
    quote! {
        struct __Scanner;
        {
            use ::core::option::Option::{None, Some};
            use ::core::primitive::{bool, u16, u8, usize};
            // A local may shadow a function, but not a constant of the user's with such a name.
            use ::core::mem::{
                drop as action, drop as byte, drop as bytes, drop as cursor, drop as end, drop as entry, drop as first,
                drop as input, drop as is_open, drop as len, drop as length, drop as mark, drop as marked, drop as members,
                drop as nesting, drop as pos, drop as slots, drop as start, drop as state,
            };
            use __lexgen::__private::{self as rt, ConstKeywords as _, ConstRun as _};

            type Cursor = rt::Cursor<#parts>;

            impl __Scanner {
                const SETTINGS: rt::Settings = #settings;

                #groups

                #[inline(always)]
                fn fast_path<F: rt::Input>(bytes: &[u8], cursor: &mut Cursor, input: &mut F) -> rt::ActionId {
                    #fast_path
                }

                #[inline]
                fn full_scan<F: rt::Input>(bytes: &[u8], cursor: &mut Cursor, input: &mut F) -> rt::ActionId {
                    #full_scan
                }
            }

            #(#contexts)*
            #data
        }
    }
}

fn fast_path(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let writer = Writer {
        grammar: &token_enum.grammar,
        plan,
        structure: &plan.fast_path,
        kind: ScanKind::FastPath,
    };
    let give_up = plan.actions.id(&Action::GiveUp);
    body(
        &writer,
        plan.actions.fast_path_end(),
        quote!(pos = start; #give_up),
    )
}

fn full_scan(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let writer = Writer {
        grammar: &token_enum.grammar,
        plan,
        structure: &plan.full_scan,
        kind: ScanKind::FullScan,
    };
    let (start_state, need_more) = (writer.start_state(), plan.actions.id(&Action::NeedMore));
    let wait = quote! {
        input.need_more(rt::Demand::Scan(&TABLES, #start_state));
        pos = start;
        #need_more
    };
    body(&writer, plan.actions.id(&Action::End), wait)
}

/// The function that checks a trailing context. It returns its verdict, and how far it has read.
fn context(token_enum: &TokenEnum, plan: &Plan, id: ContextId, context: &Context) -> TokenStream {
    let writer = Writer {
        grammar: &token_enum.grammar,
        plan,
        structure: &context.code,
        kind: ScanKind::Context,
    };
    let (name, state) = (numbered("context_", id.index()), state_variable(&writer));
    let nodes = writer.region(context.code.root);
    quote! {
        #[inline]
        fn #name(bytes: &[u8], mut pos: usize, is_open: bool) -> (rt::Verdict, usize) {
            let len = bytes.len();
            #state
            'undecided: { #nodes }
            (rt::Verdict::Undecided, pos)
        }
    }
}

/// The variable that says at which entry a cycle is entered, if any cycle has several.
fn state_variable(writer: &Writer<'_>) -> Option<TokenStream> {
    let dispatches = (writer.structure).has_node(|node| matches!(node, CfgNode::Dispatch(_)));
    dispatches.then(|| quote!(let mut state: u16;))
}

/// A scan by the writer's nodes. It runs `undecided` where they cannot tell the token.
fn body(writer: &Writer<'_>, at_end: ActionId, undecided: TokenStream) -> TokenStream {
    let (actions, structure) = (&writer.plan.actions, writer.structure);
    let nodes = writer.region(structure.root);
    let end = actions.id(&Action::End);
    // No match is ever marked with the action for the end.
    let resolves = structure.has_node(|node| matches!(node, CfgNode::Resolve(_)));
    let marks = resolves.then(|| {
        quote! {
            let mut mark = pos;
            let mut marked: rt::ActionId = #end;
        }
    });
    let state = state_variable(writer);
    quote! {
        let len = bytes.len();
        let mut pos = cursor.end;
        'token: loop {
            let mut start = pos;
            #marks
            #state
            let action = 'done: {
                'undecided: {
                    if pos >= len {
                        rt::unlikely();
                        if input.is_open() {
                            break 'undecided;
                        }
                        break 'done #at_end;
                    }
                    #nodes
                }
                #undecided
            };
            cursor.start = start;
            cursor.end = pos;
            return action;
        }
    }
}

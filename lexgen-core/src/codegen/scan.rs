//! Generates the scan functions: the fast path, the full scan, and a function for each trailing
//! context. This file writes the code around the nodes, such as the variables and the loop over tokens.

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
            // If the user has a constant named like one of our local variables, `let` would treat the
            // name as a pattern. These imports hide such constants behind a function, which a variable
            // may shadow.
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

/// Generates the function that checks a trailing context. That function returns its verdict and the
/// offset up to which it has read.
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

/// Declares the variable `state` if some cycle has several entries. The variable selects the entry.
fn state_variable(writer: &Writer<'_>) -> Option<TokenStream> {
    let dispatches = (writer.structure).has_node(|node| matches!(node, CfgNode::Dispatch(_)));
    dispatches.then(|| quote!(let mut state: u16;))
}

/// Generates the body of a scan function from the writer's nodes. The function returns `at_end` at the
/// end of the input, and evaluates `undecided` if the nodes cannot decide the token.
fn body(writer: &Writer<'_>, at_end: ActionId, undecided: TokenStream) -> TokenStream {
    let (actions, structure) = (&writer.plan.actions, writer.structure);
    let nodes = writer.region(structure.root);
    let end = actions.id(&Action::End);
    // No match has the action `End`, so that value of `marked` means that no match has been marked.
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

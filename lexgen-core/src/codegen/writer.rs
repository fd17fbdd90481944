//! Arranges the code of the nodes in the labelled blocks and loops that the plan has chosen.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::literals::number;
use crate::grammar::Grammar;
use crate::plan::{Advance, CfgEdge, CfgNodeId, Jump, Plan, Structure};

pub(super) struct Writer<'a> {
    pub(super) grammar: &'a Grammar,
    pub(super) plan: &'a Plan,
    pub(super) structure: &'a Structure,
    pub(super) kind: ScanKind,
}

/// Which kind of function is being generated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum ScanKind {
    /// The fast path. Unlike the others, it gives up near the end of the text.
    FastPath,
    FullScan,
    Context,
}

fn label(kind: &str, node: CfgNodeId) -> Lifetime {
    Lifetime::new(&format!("'{kind}_{}", node.index()), Span::call_site())
}

impl Writer<'_> {
    /// Generates the code for `first`, and for all nodes that can be reached only through it.
    pub(super) fn region(&self, first: CfgNodeId) -> TokenStream {
        let mut code = TokenStream::new();
        // Unless a node is a loop, its last follower is not nested inside it. Iterating over such
        // followers avoids deep recursion on a long path.
        let mut next = Some(first);
        while let Some(id) = next.take() {
            let placement = &self.structure.placements[id];
            let mut part = self.node(id);
            for (index, &follower) in placement.followers.iter().enumerate() {
                let label = label("to", follower);
                part = quote!(#label: { #part });
                if placement.is_loop || index + 1 < placement.followers.len() {
                    part.extend(self.region(follower));
                } else {
                    next = Some(follower);
                }
            }
            if placement.is_loop {
                let label = label("again", id);
                part = quote!(#label: loop { #part });
            }
            code.extend(part);
        }
        code
    }

    /// Generates an expression that says whether more input may follow the available text.
    pub(super) fn is_open(&self) -> TokenStream {
        match self.kind {
            ScanKind::Context => quote!(is_open),
            ScanKind::FastPath | ScanKind::FullScan => quote!(input.is_open()),
        }
    }

    pub(super) fn edge(&self, from: CfgNodeId, edge: &CfgEdge) -> TokenStream {
        let mark = edge
            .mark
            .map(|action| quote!(mark = pos; marked = #action;));
        let advance = match edge.advance {
            Advance::Bytes(0) => None,
            Advance::Bytes(count) => {
                let count = number(count);
                Some(quote!(pos += #count;))
            }
            Advance::Character => Some(quote!(pos += rt::char_width(bytes[pos]);)),
        };
        let jump = match edge.jump {
            Jump::Node(target) => self.jump(from, target),
            Jump::Entry(dispatch, entry) => {
                let (entry, jump) = (number(entry), self.jump(from, dispatch));
                quote!(state = #entry; #jump)
            }
            Jump::Yield(action) if self.plan.actions.is_error(action) => {
                quote!(rt::unlikely(); break 'done #action;)
            }
            Jump::Yield(action) => quote!(break 'done #action;),
            Jump::Restart => quote!(continue 'token;),
            Jump::Verdict(true) => quote!(return (rt::Verdict::Holds, pos);),
            Jump::Verdict(false) => quote!(return (rt::Verdict::Fails, pos);),
            Jump::GiveUp => quote!(break 'undecided;),
        };
        quote!(#mark #advance #jump)
    }

    fn jump(&self, from: CfgNodeId, target: CfgNodeId) -> TokenStream {
        let placements = &self.structure.placements;
        if placements[target].order <= placements[from].order {
            let label = label("again", target);
            quote!(continue #label;)
        } else if placements[target].is_in_place {
            self.region(target)
        } else {
            let label = label("to", target);
            quote!(break #label;)
        }
    }
}

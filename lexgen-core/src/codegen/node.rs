//! Generates the code for each node of the control-flow graph. A node's code never falls through: it
//! always ends with a `break`, a `continue` or a `return`.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::literals::{byte, number, numbered, pattern};
use super::writer::{ScanKind, Writer};
use crate::grammar::ModeId;
use crate::plan::{
    Action, Arm, CfgEdge, CfgNode, CfgNodeId, ContextId, NestedId, Read, RunId, StartKey,
};
use crate::util::lean::CollectVec;

impl Writer<'_> {
    /// Generates an expression for the state in which the table scanner starts the current token.
    pub(super) fn start_state(&self) -> TokenStream {
        let conditions = &self.plan.conditions;
        let counts = [conditions.mode_count, conditions.samples.len()].map(number);
        let [adjacent, previous, is_nothing_pushed] = [
            StartKey::LookBehind,
            StartKey::Previous,
            StartKey::NothingPushed,
        ]
        .map(|c| self.number_of(c));
        let mode = self.mode();
        quote!(TABLES.start(rt::start_condition(#mode, #previous, #is_nothing_pushed == 1, [#(#counts),*]), #adjacent))
    }

    fn mode(&self) -> TokenStream {
        if self.grammar.modes.is_empty() {
            quote!(0)
        } else {
            quote!(cursor.state.modes.0.top as usize)
        }
    }

    /// Generates an expression for the current value of `key`, or `0` if no rule depends on that key.
    pub(super) fn number_of(&self, key: StartKey) -> TokenStream {
        let (conditions, skips_bom) = (&self.plan.conditions, self.grammar.skips_bom());
        match key {
            StartKey::LookBehind if self.plan.looks_behind => {
                quote!(rt::look_behind(bytes, start, #skips_bom))
            }
            StartKey::Previous if conditions.depends_on_previous() => {
                quote!(cursor.state.previous as usize)
            }
            StartKey::NothingPushed if conditions.depends_on_depth => {
                quote!((cursor.state.modes.0.depth() == 0) as usize)
            }
            _ => quote!(0),
        }
    }

    fn arms<T: Copy>(
        &self,
        from: CfgNodeId,
        arms: &[Arm<T>],
        index: impl Fn(T) -> usize,
        spell: impl Fn(usize) -> Literal,
    ) -> TokenStream {
        let arms = arms.iter().map(|arm| {
            let pattern = pattern(arm.values.iter().copied().map(&index), &spell);
            let edge = self.edge(from, &arm.edge);
            quote!(#pattern => { #edge })
        });
        arms.collect()
    }

    /// Generates code that takes the edge `then` if `condition` is true, and `otherwise` if it is
    /// false.
    fn choice(
        &self,
        id: CfgNodeId,
        condition: TokenStream,
        then: &CfgEdge,
        otherwise: &CfgEdge,
    ) -> TokenStream {
        let (then, otherwise) = (self.edge(id, then), self.edge(id, otherwise));
        quote!(if #condition { #then } #otherwise)
    }

    pub(super) fn node(&self, id: CfgNodeId) -> TokenStream {
        match &self.structure.nodes[id] {
            CfgNode::Mode { arms, rest } => {
                let arms = self.arms(id, arms, ModeId::index, number);
                self.branch(id, self.mode(), arms, rest)
            }
            CfgNode::Behind { key, arms, rest } => {
                let arms = self.arms(id, arms, |number| number, number);
                self.branch(id, self.number_of(*key), arms, rest)
            }
            CfgNode::First(first) => self.first(id, first),
            CfgNode::Read(read) => self.read(id, read),
            CfgNode::Chain {
                text,
                matched,
                otherwise,
            } => self.chain(id, text, matched, otherwise),
            CfgNode::Decode { arms, rest } => {
                let arms = self.arms(id, arms, |class| class.index(), number);
                self.branch(id, quote!(class_at(bytes, pos)), arms, rest)
            }
            CfgNode::Search {
                run,
                back_over,
                then,
            } => self.search(id, *run, back_over, then),
            CfgNode::WideRun { members, then } => self.wide_run(id, members, then),
            CfgNode::Probe {
                context,
                holds,
                fails,
                unsure,
            } => self.probe(id, *context, [holds, fails, unsure]),
            CfgNode::MemoCheck { fresh, seen } => self.choice(
                id,
                quote!(!cursor.memo.budget.allows_detour_at(start)),
                seen,
                fresh,
            ),
            CfgNode::HasMark { marked, unmarked } => {
                let none = self.plan.actions.id(&Action::End);
                self.choice(id, quote!(marked != #none), marked, unmarked)
            }
            CfgNode::FallBack { paid, unpaid } => self.fall_back(id, paid, *unpaid),
            CfgNode::Goto(edge) => self.edge(id, edge),
            CfgNode::TableScan(next) => self.table_scan(id, next),
            CfgNode::Resolve(arms) => {
                let (actions, edges): (Vec<_>, Vec<_>) = arms
                    .iter()
                    .map(|(action, edge)| (*action, self.edge(id, edge)))
                    .unzip();
                quote!(match marked { #(#actions => { #edges })* _ => break 'done marked, })
            }
            CfgNode::Lookup(table) => {
                let name = numbered("Keywords", table.index());
                if self.kind == ScanKind::FastPath {
                    quote! {
                        match #name::try_find(bytes, start, pos) {
                            Some(action) => break 'done action,
                            None => break 'undecided,
                        }
                    }
                } else {
                    quote!(break 'done #name::find(bytes, start, pos);)
                }
            }
            CfgNode::Nested { id: nested, closed } => self.nested(id, *nested, closed),
            CfgNode::Dispatch(edges) => self.dispatch(id, edges),
            CfgNode::Whitespace(_) | CfgNode::Vacant => TokenStream::new(),
        }
    }

    fn branch(
        &self,
        id: CfgNodeId,
        value: TokenStream,
        arms: TokenStream,
        rest: &CfgEdge,
    ) -> TokenStream {
        let rest = self.edge(id, rest);
        quote!(match #value { #arms _ => { #rest } })
    }

    pub(super) fn advance_past(&self, run: RunId) -> TokenStream {
        let name = numbered("Run", run.index());
        if self.kind == ScanKind::FastPath {
            quote! {
                match #name::try_find_end(bytes, pos) {
                    Some(end) => pos = end,
                    None => { rt::unlikely(); break 'undecided }
                }
            }
        } else {
            quote!(pos = #name::find_end(bytes, pos);)
        }
    }

    /// Generates code that advances past a run. If the run is often empty, the code tests one byte
    /// before it loads a vector.
    pub(super) fn run(&self, run: RunId, is_often_empty: bool) -> TokenStream {
        let (name, pass) = (numbered("Run", run.index()), self.advance_past(run));
        if is_often_empty {
            quote!(if #name::starts_at(bytes, pos) { pos += 1; #pass })
        } else {
            pass
        }
    }

    fn read(&self, id: CfgNodeId, read: &Read) -> TokenStream {
        let run = read.run.map(|run| {
            let is_often_empty =
                self.plan.runs[run].is_mostly_empty() || self.structure.is_reentered(id);
            self.run(run, is_often_empty)
        });
        let (arms, is_open) = (self.byte_arms(id, &read.arms), self.is_open());
        let rest = self.edge(id, &read.rest);
        let (inner, last) = match &read.end {
            Some(end) => (rest, self.edge(id, end)),
            None if arms.is_empty() => {
                return quote!(#run if pos >= len && #is_open { break 'undecided; } #rest);
            }
            None => (TokenStream::new(), rest),
        };
        quote! {
            #run
            if pos < len {
                match bytes[pos] { #arms _ => { #inner } }
            } else if #is_open {
                break 'undecided;
            } else {
                rt::unlikely();
            }
            #last
        }
    }

    /// Generates the arms of a `match` on a byte. The arms that test a membership table come first,
    /// because they cover the most bytes.
    fn byte_arms(&self, id: CfgNodeId, arms: &[Arm<u8>]) -> TokenStream {
        let (mut by_table, mut by_pattern) = (TokenStream::new(), TokenStream::new());
        for arm in arms {
            let edge = self.edge(id, &arm.edge);
            if let Some(membership) = self.plan.memberships.find(&arm.values) {
                let table = numbered("MEMBERSHIPS_", membership.table);
                let mask = number(membership.mask.into());
                by_table.extend(quote!(byte if #table[byte as usize] & #mask != 0 => { #edge }));
            } else {
                let values = arm.values.iter().map(|&value| value.into());
                let pattern = pattern(values, |value| byte(value as u8));
                by_pattern.extend(quote!(#pattern => { #edge }));
            }
        }
        quote!(#by_table #by_pattern)
    }

    fn chain(
        &self,
        id: CfgNodeId,
        text: &[u8],
        matched: &CfgEdge,
        otherwise: &CfgEdge,
    ) -> TokenStream {
        let text = Literal::byte_string(text);
        let (matched, otherwise) = (self.edge(id, matched), self.edge(id, otherwise));
        if self.kind == ScanKind::FastPath {
            return quote!(if rt::has_at(bytes, pos, #text) { #matched } break 'undecided;);
        }
        let is_open = self.is_open();
        quote! {
            if rt::has_at(bytes, pos, #text) { #matched }
            pos += rt::shared_length(bytes, pos, #text);
            if pos >= len && #is_open { break 'undecided; }
            #otherwise
        }
    }

    fn search(&self, id: CfgNodeId, run: RunId, back_over: &[bool], then: &CfgEdge) -> TokenStream {
        let (run, back_over, then) = (
            self.advance_past(run),
            class_set(back_over),
            self.edge(id, then),
        );
        quote! {
            if cursor.memo.budget.allows_detour_at(pos) {
                let first = pos;
                #run
                let end = pos;
                pos = back_up(bytes, first, end, #back_over);
                cursor.memo.budget.pay(pos, end);
            }
            #then
        }
    }

    fn wide_run(&self, id: CfgNodeId, members: &[bool], then: &CfgEdge) -> TokenStream {
        let (members, then) = (class_set(members), self.edge(id, then));
        quote!(pos = find_end_of_classes(bytes, pos, #members); #then)
    }

    fn probe(&self, id: CfgNodeId, context: ContextId, edges: [&CfgEdge; 3]) -> TokenStream {
        let [holds, fails, unsure] = edges.map(|edge| self.edge(id, edge));
        let function = numbered("context_", context.index());
        let verdict = if self.plan.contexts[context].is_unbounded {
            quote!(cursor.memo.budget.check_context(#function, bytes, pos, input.is_open()))
        } else {
            quote!(#function(bytes, pos, input.is_open()).0)
        };
        quote! {
            match #verdict {
                rt::Verdict::Holds => { #holds }
                rt::Verdict::Fails => { #fails }
                rt::Verdict::Undecided => { #unsure }
            }
        }
    }

    fn fall_back(&self, id: CfgNodeId, paid: &CfgEdge, unpaid: Option<CfgEdge>) -> TokenStream {
        let unpaid = unpaid.map(|edge| {
            let edge = self.edge(id, &edge);
            quote!(if !cursor.memo.budget.pay(mark, pos) { #edge })
        });
        let paid = self.edge(id, paid);
        quote!(#unpaid pos = mark; #paid)
    }

    fn table_scan(&self, id: CfgNodeId, next: &CfgEdge) -> TokenStream {
        let (state, next) = (self.start_state(), self.edge(id, next));
        let scan = match self.plan.memo_words() {
            Some(1) => quote!(scan_with_small_memo),
            _ => quote!(scan),
        };
        quote! {
            match TABLES.#scan(&mut cursor.memo, #state, bytes, start, input.is_open()) {
                Some((action, end)) => (marked, pos) = (action, end),
                None => break 'undecided,
            }
            input.count(rt::ScanPath::Tables, pos - start);
            #next
        }
    }

    fn nested(&self, id: CfgNodeId, nested: NestedId, closed: &CfgEdge) -> TokenStream {
        let (name, closed) = (
            numbered("DELIMITERS_", nested.index()),
            self.edge(id, closed),
        );
        let actions = &self.plan.actions;
        let (unclosed, need_more) = (
            actions.nested[nested].unclosed,
            actions.id(&Action::NeedMore),
        );
        quote! {
            let mut nesting = rt::Nesting { pos, depth: 1 };
            if #name.balance(bytes, &mut nesting, input.is_open()) {
                pos = nesting.pos;
                #closed
            }
            if input.is_open() {
                nesting.pos -= start;
                input.need_more(rt::Demand::Nested(&#name, nesting));
                pos = start;
                break 'done #need_more;
            }
            pos = len;
            break 'done #unclosed;
        }
    }

    fn dispatch(&self, id: CfgNodeId, edges: &[CfgEdge]) -> TokenStream {
        let arms = edges.iter().enumerate().map(|(entry, edge)| {
            let (number, edge) = (number(entry), self.edge(id, edge));
            let pattern = if entry + 1 < edges.len() {
                quote!(#number)
            } else {
                quote!(_)
            };
            quote!(#pattern => { #edge })
        });
        quote!(match state { #(#arms)* })
    }
}

/// Returns a byte string with one byte for each class: 1 for a member, and 0 otherwise.
fn class_set(members: &[bool]) -> Literal {
    Literal::byte_string(&members.iter().map(|&member| member.into()).collect_vec())
}

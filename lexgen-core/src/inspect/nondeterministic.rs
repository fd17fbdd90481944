//! Building the diagram of the NFA.

use regex_syntax::hir::Look;

use super::diagram::{units, Numbering};
use super::start_group::StartGroup;
use super::{Accept, Diagram, Edge, Label, Node, Units};
use crate::automaton::nfa::{NfaId, Transition};
use crate::automaton::Automata;
use crate::grammar::{ConditionId, Grammar};
use crate::pattern::SetId;
use crate::util::hash::Map;
use crate::util::id::IdVec;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum NfaVertex {
    /// An extra state that leads to all the rules of a start condition. The compiler starts in all of
    /// those rules at once, but a drawing needs a single start state.
    Start(ConditionId),
    State(NfaId),
}

pub(super) fn diagram(
    grammar: &Grammar,
    automata: &Automata,
    start_groups: &[StartGroup],
) -> Diagram {
    let nfa = &automata.nfa;
    let mut numbering = Numbering::new();
    let start = |start_group: &StartGroup| {
        start_group.start(None, numbering.id(NfaVertex::Start(start_group.condition)))
    };
    let starts = start_groups.iter().map(start).collect();

    let mut sets: Map<SetId, Units> = Map::default();
    let mut read = |set| {
        let known = sets.entry(set).or_insert_with(|| {
            let mut is_member = IdVec::filled(automata.alphabet.classes().count(), false);
            for &class in automata.alphabet.members(set) {
                is_member[class] = true;
            }
            units(&automata.alphabet, |class| is_member[class])
        });
        Label::Read(known.clone())
    };
    let nodes = numbering.explore(|place, numbering| {
        let mut edge = |label, next| Edge {
            label,
            target: numbering.id(NfaVertex::State(next)),
        };
        let mut node = Node::default();
        match place {
            NfaVertex::Start(condition) => {
                let active = (automata.rules.entries()).filter(|(_, r)| r.is_active(condition));
                (node.edges).extend(active.map(|(rule, _)| edge(Label::Empty, nfa.starts[rule])));
            }
            NfaVertex::State(id) => match &nfa.states[id].transition {
                Transition::Read(set, next) => node.edges.push(edge(read(*set), *next)),
                Transition::Look(look, next) => {
                    node.edges.push(edge(Label::Anchor(spelling(*look)), *next));
                }
                Transition::Tag(_, next) => node.edges.push(edge(Label::Empty, *next)),
                Transition::Split(options) => {
                    (node.edges).extend(options.iter().map(|&next| edge(Label::Empty, next)));
                }
                // Only the subset construction reaches a guard. No transition leads to one.
                Transition::Guard(_) => {}
                Transition::Match => {
                    let rule = nfa.states[id].rule;
                    node.accepts.push(Accept {
                        rule,
                        is_skip: grammar.rules[rule].skip.is_some(),
                        before: None,
                        checks_context: grammar.rules[rule].has_context(),
                    });
                }
            },
        }
        node
    });
    Diagram { starts, nodes }
}

fn spelling(look: Look) -> &'static str {
    match look {
        Look::Start => r"\A",
        Look::End => r"\z",
        Look::StartLF => "(?m:^)",
        Look::EndLF => "(?m:$)",
        Look::StartCRLF => "(?mR:^)",
        Look::EndCRLF => "(?mR:$)",
        Look::WordAscii | Look::WordUnicode => r"\b",
        Look::WordAsciiNegate | Look::WordUnicodeNegate => r"\B",
        Look::WordStartAscii | Look::WordStartUnicode => r"\b{start}",
        Look::WordEndAscii | Look::WordEndUnicode => r"\b{end}",
        Look::WordStartHalfAscii | Look::WordStartHalfUnicode => r"\b{start-half}",
        Look::WordEndHalfAscii | Look::WordEndHalfUnicode => r"\b{end-half}",
    }
}

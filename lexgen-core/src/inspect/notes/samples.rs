//! Short example texts for notes. A note shows a text only after the lexer has been run on it.

use std::cell::OnceCell;
use std::collections::HashSet;

use crate::automaton::{AdjacentChar, Automata, Dfa, Lexeme, LexemeKind, Machine, StateId};
use crate::check::example::Examples;
use crate::check::whole_dfa;
use crate::compile::Compiled;
use crate::grammar::{Condition, Grammar, Rule, RuleId};
use crate::util::contract::TextHandling;

/// The search for routes stops after it has extended this many.
const MAX_ROUTES: usize = 500;

pub(super) struct Samples<'a> {
    pub(super) automata: &'a Automata,
    pub(super) examples: Examples<'a>,
    grammar: &'a Grammar,
    without_keywords: &'a Machine,
    dfa: OnceCell<Dfa>,
    routes: OnceCell<Vec<Route>>,
}

/// A text without errors that takes the lexer from its initial state to the start condition
/// `condition`.
pub(super) struct Route {
    pub(super) text: Vec<u8>,
    pub(super) condition: Condition,
    /// Whether the text ends with a match of a `more` rule.
    pub(super) has_gathered: bool,
}

impl<'a> Samples<'a> {
    pub(super) fn new(grammar: &'a Grammar, compiled: &'a Compiled) -> Self {
        Self {
            automata: &compiled.automata,
            examples: Examples::new(&compiled.automata),
            grammar,
            without_keywords: &compiled.dfa,
            dfa: OnceCell::new(),
            routes: OnceCell::new(),
        }
    }

    pub(super) fn dfa(&self) -> &Dfa {
        (self.dfa).get_or_init(|| whole_dfa(self.grammar, self.automata, self.without_keywords))
    }

    /// Returns a DFA for `rule` alone, and its start state for the start of the input.
    pub(super) fn alone(&self, rule: RuleId) -> Option<(Machine, StateId)> {
        let condition = self.automata.rules[rule].conditions.first()?;
        let machine = self.automata.minimal(&[rule]).ok()?;
        let start = machine.starts[condition.index()][AdjacentChar::Edge as usize];
        Some((machine, start))
    }

    /// Returns a shortest match of `rule` for each class of characters that the rule can start with.
    pub(super) fn matches(&self, rule: RuleId) -> Vec<Vec<u8>> {
        let texts = |(machine, start)| self.examples.by_first_class(&machine, start);
        self.alone(rule).map_or_else(Vec::new, texts)
    }

    /// Returns the lexeme of `text` that covers the offset `at`, and the start of that lexeme's last
    /// match. Any text of the lexeme before that match is gathered text.
    pub(super) fn lexeme_at(&self, text: &[u8], at: usize) -> Option<(Lexeme, usize)> {
        let mut scanner = self.dfa().scan(text);
        let lexeme = scanner.find(|lexeme| lexeme.span.end > at)?;
        Some((lexeme, scanner.last_scan.0))
    }

    /// Returns a route to each start condition that a breadth-first search finds, with and without
    /// gathered text. The first route is the empty text.
    pub(super) fn routes(&self) -> &[Route] {
        self.routes.get_or_init(|| {
            let is_named = |variant| {
                let mut lists = self
                    .grammar
                    .rules
                    .iter()
                    .flat_map(|rule| &rule.after.any_of);
                lists.any(|list| list.contains(&variant))
            };
            let changes_state = |rule: &Rule| {
                rule.change.is_some()
                    || rule.skip == Some(TextHandling::Gather)
                    || rule.variant.is_some_and(is_named)
            };
            let rules = self.grammar.rules().filter(|(_, rule)| changes_state(rule));
            let steps: Vec<_> = rules
                .flat_map(|(id, _)| self.matches(id).into_iter().take(3))
                .collect();
            let (mut routes, mut seen) = (Vec::new(), HashSet::new());
            let (mut texts, mut next) = (vec![Vec::new()], 0);
            loop {
                for route in texts.into_iter().filter_map(|text| self.route(text)) {
                    let Condition {
                        mode,
                        previous,
                        is_nothing_pushed,
                    } = route.condition;
                    if seen.insert((mode, previous, is_nothing_pushed, route.has_gathered)) {
                        routes.push(route);
                    }
                }
                let Some(route) = routes.get(next).filter(|_| next < MAX_ROUTES) else {
                    return routes;
                };
                texts = steps
                    .iter()
                    .map(|step| [&route.text[..], step].concat())
                    .collect();
                next += 1;
            }
        })
    }

    fn route(&self, text: Vec<u8>) -> Option<Route> {
        let (mut scanner, mut has_gathered) = (self.dfa().scan(&text), false);
        while let Some(Lexeme { kind, span }) = scanner.next() {
            match kind {
                LexemeKind::Token(_) | LexemeKind::Skip(_) => {}
                // Gathered text and an open mode are errors only because the text ends here.
                _ if scanner.last_scan.0 == text.len() => has_gathered |= !span.is_empty(),
                _ => return None,
            }
        }
        let condition = scanner.last_scan.1;
        Some(Route {
            text,
            condition,
            has_gathered,
        })
    }
}

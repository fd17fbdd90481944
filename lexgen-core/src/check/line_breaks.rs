//! Finds the skip rules and comments that take line breaks away from the `newline` rule, in a lexer
//! that tracks indentation.
//!
//! Such a rule wins on a text that ends with a line break, optionally followed by whitespace. The text
//! before the line break shows what the rule is meant for:
//!
//! | Before the break | Example | Meaning |
//! |---|---|---|
//! | Whitespace, or nothing | `\s+` | An error: the `newline` rule would miss ordinary lines |
//! | Free text | `#[^\n]*\n` | A comment, which ends the line |
//! | A fixed symbol, or a backslash | `&\n` | A line continuation, which joins the two lines |
//!
//! The search walks the DFA breadth first, and tracks which of these cases describes the text so far.

use std::collections::VecDeque;

use super::example::Examples;
use crate::automaton::{AdjacentChar, Automata, ClassId, Machine, StateId};
use crate::grammar::{quoted, After, ConditionId, ErrorSite, Grammar, GrammarError, RuleId};
use crate::pattern::Unit;
use crate::util::contract::{Role, TextHandling};
use crate::util::graph;
use crate::util::hash::Map;
use crate::util::id::{Id, IdVec};
use crate::util::lean::CollectVec;

/// For each rule, whether a match ends its line if the match is skipped or is a comment, and ends with
/// a line break.
pub(crate) type EndsLines = IdVec<RuleId, bool>;

/// What a text consists of, apart from its line breaks.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum TextKind {
    Whitespace,
    FixedMark,
    /// The text has a letter that the DFA reads in a cycle.
    FreeText,
}

/// The state of the search after reading some text.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Progress {
    state: StateId,
    text_kind: TextKind,
    /// The last line break in the text, if only whitespace follows it.
    last_break: Option<u8>,
}

/// Reports the rules that take ordinary line breaks. Sets `is_exempt` for the `newline` rules that
/// lose those line breaks, so that they are not also reported as rules that never win.
pub(super) fn check(
    grammar: &Grammar,
    automata: &Automata,
    machine: &Machine,
    is_exempt: &mut IdVec<RuleId, bool>,
    errors: &mut Vec<GrammarError>,
) -> EndsLines {
    let rules = &grammar.rules;
    // These rules take line breaks on purpose: `more` makes the break part of a token, `otherwise`
    // consumes nothing, and a rule with `after` or `not_after` applies only to some lines.
    let is_meant_to_take = |id: RuleId| {
        rules[id].skip == Some(TextHandling::Gather)
            || rules[id].retries()
            || rules[id].after != After::default()
    };
    let mut ends_lines = IdVec::filled(rules.len(), false);
    let mut problems: IdVec<RuleId, Option<GrammarError>> = IdVec::filled(rules.len(), None);
    let is_newline = |&id: &RuleId| grammar.role_of(id) == Role::LineBreak;
    let all_newlines: Vec<RuleId> = rules.ids().filter(is_newline).collect_vec();
    if all_newlines.is_empty() {
        return ends_lines;
    }
    // A callback can extend its match over a line break with `bump`.
    let mut may_bump: Vec<RuleId> = (rules.ids())
        .filter(|&id| rules[id].has_callback && !rules[id].has_context() && !is_meant_to_take(id))
        .collect_vec();
    let leads_to_break = &leads_to_break(automata, machine);
    let (examples, cycles) = (
        &Examples::new(automata),
        &graph::cycles(&machine.graph(|_| true)),
    );
    // Most conditions have the same `newline` rules, so cache the DFA for each set of those rules.
    let mut newline_dfas: Map<Vec<RuleId>, Option<Machine>> = Map::default();
    for condition in (0..automata.conditions.count()).map(ConditionId::new) {
        let is_active = |id: &RuleId| automata.rules[*id].is_active(condition);
        let newlines: Vec<RuleId> = all_newlines.iter().copied().filter(is_active).collect_vec();
        let alone = newline_dfas
            .entry(newlines.clone())
            .or_insert_with(|| automata.minimal(&newlines).ok());
        let Some(alone) = alone else {
            continue;
        };
        let breaks = line_breaks(automata, alone, condition);
        if breaks.is_empty() {
            continue;
        }
        let search = Search {
            automata,
            machine,
            breaks,
            examples,
            cycles,
            leads_to_break,
        };
        let mut takes_breaks = IdVec::filled(rules.len(), false);
        let start = |before: AdjacentChar| machine.starts[condition.index()][before as usize];
        for before in [
            AdjacentChar::Other,
            AdjacentChar::Word,
            AdjacentChar::LineFeed,
            AdjacentChar::Edge,
        ] {
            // Without anchors, every look-behind has the same start state, so search it only once.
            if before != AdjacentChar::Other && start(before) == start(AdjacentChar::Other) {
                continue;
            }
            for (id, progress, text) in search.wins_with_break(start(before)) {
                let rule = &rules[id];
                if is_meant_to_take(id) {
                    continue;
                }
                takes_breaks[id] = true;
                ends_lines[id] |= progress.text_kind != TextKind::FixedMark;
                // Exclude a comment with a callback, which may return the `newline` variant for the
                // break.
                let is_trivia = grammar.role_of(id) == Role::Trivia
                    && (rule.skip.is_some() || !rule.has_callback);
                let is_plain = progress.text_kind == TextKind::Whitespace
                    && progress.last_break == Some(b'\n');
                if is_trivia && is_plain && before == AdjacentChar::Other {
                    problems[id].get_or_insert_with(|| problem(grammar, id, newlines[0], &text));
                    newlines
                        .iter()
                        .for_each(|&newline| is_exempt[newline] = true);
                }
            }
        }
        let may_bump_here = |id: &RuleId| is_active(id) && !takes_breaks[*id];
        for id in may_bump.iter().copied().filter(may_bump_here) {
            ends_lines[id] = true;
        }
        may_bump.retain(|&id| !ends_lines[id]);
    }
    errors.extend(problems.iter().flatten().cloned());
    for (id, rule) in rules.entries() {
        ends_lines[id] &= grammar.role_of(id) == Role::Trivia
            || (rule.has_callback && grammar.role_of(id) != Role::LineBreak);
    }
    ends_lines
}

fn problem(grammar: &Grammar, id: RuleId, newline: RuleId, example: &[u8]) -> GrammarError {
    let (rule, newline, example) = (
        &grammar.rules[id],
        &grammar.rules[newline].name,
        quoted(example),
    );
    let message = format!(
        "the rule {rule} takes line breaks, as in {example}, so the `newline` variant `{newline}` \
         would miss them, and indentation would be lost\n\
         help: exclude line breaks from the pattern, as with r\"[ \\t]+\""
    );
    GrammarError::new(ErrorSite::Rule(id), message)
}

/// Returns which of LF and CR end a line break, according to `alone`, the DFA of only the `newline`
/// rules.
fn line_breaks(automata: &Automata, alone: &Machine, condition: ConditionId) -> Vec<u8> {
    let is_matched = |text: &&[u8]| {
        let start = alone.starts[condition.index()][AdjacentChar::Word as usize];
        let step = |state: StateId, &byte: &u8| {
            alone.states[state].target(automata.alphabet.class_of(byte.into()))
        };
        text.iter()
            .try_fold(start, step)
            .is_some_and(|end| alone.states[end].may_accept())
    };
    let texts: [&[u8]; 3] = [b"\n", b"\r\n", b"\r"];
    texts
        .into_iter()
        .filter(is_matched)
        .map(|text| text[text.len() - 1])
        .collect_vec()
}

/// Returns, for each state, whether a scan from that state can read LF or CR. The search runs once for
/// each start condition, so it saves time by avoiding the other states, which include all keyword
/// states.
fn leads_to_break(automata: &Automata, machine: &Machine) -> IdVec<StateId, bool> {
    let breaks = [b'\n', b'\r'].map(|byte| automata.alphabet.class_of(byte.into()));
    let reads_break = |&id: &StateId| {
        breaks
            .iter()
            .any(|&class| machine.states[id].target(class).is_some())
    };
    let backward = graph::reversed(&machine.graph(|_| true));
    graph::reachable(&backward, machine.states.ids().filter(reads_break))
}

/// The search in one start condition.
struct Search<'a> {
    automata: &'a Automata,
    machine: &'a Machine,
    breaks: Vec<u8>,
    examples: &'a Examples<'a>,
    cycles: &'a graph::Cycles<StateId>,
    leads_to_break: &'a IdVec<StateId, bool>,
}

impl Search<'_> {
    /// Returns the rules that win on a text that ends with a line break and has no backslash. Each rule
    /// comes with such a text, and shorter texts come first.
    fn wins_with_break(&self, state: StateId) -> Vec<(RuleId, Progress, Vec<u8>)> {
        let start = Progress {
            state,
            text_kind: TextKind::Whitespace,
            last_break: None,
        };
        let whitespace = b"\n \t\r".map(Unit::from);
        let units = whitespace.into_iter().chain(self.examples.units());
        let units: Vec<Unit> = units
            .filter(|&unit| unit != Unit::from(b'\\'))
            .collect_vec();
        let mut seen: Map<Progress, ()> = Map::default();
        let (mut queue, mut wins) = (VecDeque::from([(start, Vec::new())]), Vec::new());
        while let Some((progress, text)) = queue.pop_front() {
            for &unit in &units {
                let next = self.step(progress, unit);
                if let Some(next) = next.filter(|&next| seen.insert(next, ()).is_none()) {
                    let mut text = text.clone();
                    self.examples.push(Some(unit), &mut text);
                    queue.push_back((next, text));
                }
            }
            let winner = progress
                .last_break
                .and_then(|_| self.winner_before_line(progress.state));
            wins.extend(winner.map(|rule| (rule, progress, text)));
        }
        wins
    }

    fn step(&self, from: Progress, unit: Unit) -> Option<Progress> {
        let state =
            self.machine.states[from.state].target(self.automata.alphabet.class_of(unit))?;
        let cycle = |state: StateId| self.cycles.component[state];
        let is_in_cycle = cycle(state).is_some() && cycle(state) == cycle(from.state);
        let (text_kind, last_break) = match u8::try_from(unit) {
            Ok(byte) if self.breaks.contains(&byte) => (from.text_kind, Some(byte)),
            Ok(b' ' | b'\t' | b'\r') => (from.text_kind, from.last_break),
            Ok(b'a'..=b'z') if is_in_cycle => (TextKind::FreeText, None),
            _ if from.text_kind == TextKind::FreeText => (TextKind::FreeText, None),
            _ => (TextKind::FixedMark, None),
        };
        (last_break.is_some() || self.leads_to_break[state]).then_some(Progress {
            state,
            text_kind,
            last_break,
        })
    }

    /// Returns the rule that wins in `state` whichever lower-case letter starts the next line. This
    /// excludes a rule whose trailing context selects only some lines, since such a rule takes line
    /// breaks on purpose.
    fn winner_before_line(&self, state: StateId) -> Option<RuleId> {
        let state = &self.machine.states[state];
        let letters = || (b'a'..=b'z').map(|letter| self.automata.alphabet.class_of(letter.into()));
        let winner = |class: ClassId| {
            let best = self.machine.candidates[state.accept(class)].first()?;
            best.context.is_none().then_some(best.rule)
        };
        let may_end = |&class: &ClassId| {
            !state
                .target(class)
                .is_some_and(|next| self.machine.always_accepts(next))
        };
        let rule = winner(letters().find(may_end)?)?;
        letters()
            .all(|class| winner(class) == Some(rule))
            .then_some(rule)
    }
}

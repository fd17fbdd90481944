//! Explaining how the rules compete for each lexeme.

use std::cmp::Reverse;
use std::fmt;

use super::trial::{TextPlace, Trials};
use crate::automaton::nfa::Nfa;
use crate::automaton::{Alphabet, Automata};
use crate::grammar::{Case, Condition, Conditions};
use crate::pattern::Patterns;
use crate::{Dfa, Grammar, Lexeme, ModeId, RuleId, Scanner};

/// One lexeme, and the result of trying each rule on it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contest {
    /// The lexeme that the scanner found.
    pub lexeme: Lexeme,
    /// The mode in which the scanner found it.
    pub mode: ModeId,
    /// The offset at which the rules were tried: the lexeme's start, or the end of its gathered text.
    pub start: usize,
    /// The active rules that read some text, best first, followed by the inactive rules that would
    /// have matched.
    pub attempts: Vec<Attempt>,
}

/// The result of trying one rule. Offsets count bytes from the start of the text. For a nested rule,
/// only the opening delimiter is tried.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The rule.
    pub rule: RuleId,
    /// The rule's priority, whether explicit or the default.
    pub priority: i32,
    /// With `#[derive(Logos)]`, the value that breaks a tie between equal priorities.
    pub tie_break: Option<TieBreak>,
    /// The end of the rule's match, if it has one.
    pub matched: Option<usize>,
    /// The end of a longer match that failed only because of the rule's trailing context.
    pub refused: Option<usize>,
    /// The offset up to which the rule read before it had to stop.
    pub reached: usize,
    /// Whether the rule won, or why it lost.
    pub verdict: Verdict,
    /// With [`Verdict::OtherMode`], whether the mode is right and the rule is inactive because of the
    /// previous token.
    pub is_after_other_token: bool,
    /// Whether the rule matches a single fixed text that starts with a letter, possibly ignoring case.
    pub is_keyword: bool,
}

/// The priority that logos 0.13 assigns to a rule. With `#[derive(Logos)]`, it breaks ties.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TieBreak {
    /// The priority. By default, a literal character counts 2, and a class or a case-insensitive
    /// letter counts 1.
    pub priority: i32,
    /// Whether the priority is set with `priority = n`, and so does not depend on the pattern.
    pub is_explicit: bool,
    /// Whether the rule has `ignore(case)` or `(?i)`.
    pub ignores_case: bool,
}

/// Whether a rule won, or else the first criterion on which it lost.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// The rule won, and its match is the lexeme.
    Won,
    /// The rule is not active in this mode, or after the previous token.
    OtherMode,
    /// The rule does not match.
    NoMatch,
    /// The rule's match is shorter than the winner's.
    Shorter,
    /// The rule's priority is lower than the winner's. With `#[derive(Logos)]`, this includes an equal
    /// priority with a lower [`TieBreak`].
    LowerPriority,
    /// The rule is a `#[regex]`, and the winner is a `#[token]`.
    RegexAfterToken,
    /// The rule comes after the winner in the grammar.
    Later,
}

/// The iterator that [`Inspection::explain`](super::Inspection::explain) returns.
pub struct Contests<'a> {
    grammar: &'a Grammar,
    automata: &'a Automata,
    text: &'a [u8],
    scanner: Scanner<'a>,
    trials: Trials,
    /// The rules that have a trailing context, compiled without it, to find [`Attempt::refused`].
    unconditional: Option<(Automata, Trials)>,
}

impl<'a> Contests<'a> {
    pub(super) fn new(
        grammar: &'a Grammar,
        automata: &'a Automata,
        dfa: &'a Dfa,
        text: &'a [u8],
        mode: ModeId,
    ) -> Self {
        Self {
            grammar,
            automata,
            text,
            scanner: dfa.scan(text).in_mode(mode),
            trials: Trials::new(automata, |rule| !grammar.rules[rule].is_last_resort()),
            unconditional: without_contexts(grammar),
        }
    }

    /// Tries one rule. Every active rule that matches gets `Verdict::Won` for now, and `judge` then
    /// corrects the verdicts of the losers.
    fn attempt(
        &mut self,
        rule: RuleId,
        condition: Condition,
        at: TextPlace<'_>,
    ) -> Option<Attempt> {
        let trial = self
            .trials
            .run(self.automata, rule, at, &mut self.scanner)?;
        let unconditional = (self.unconditional.as_ref()).and_then(|(automata, trials)| {
            trials.run(automata, rule, at, &mut self.scanner)?.matched
        });
        let refused = unconditional.filter(|&end| Some(end) > trial.matched);
        let (definition, pattern) = (&self.grammar.rules[rule], &self.automata.rules[rule]);
        let is_active = pattern.is_active(self.automata.conditions.id(condition));
        let verdict = match (is_active, trial.matched) {
            (true, Some(_)) => Verdict::Won,
            (true, None) if trial.reached > at.offset || refused.is_some() => Verdict::NoMatch,
            (false, Some(_)) => Verdict::OtherMode,
            (_, None) => return None,
        };
        Some(Attempt {
            rule,
            priority: pattern.rank.priority,
            tie_break: pattern.rank.specificity.map(|priority| TieBreak {
                priority,
                is_explicit: definition.priority.is_some(),
                ignores_case: definition.case == Case::Ignore
                    || definition.spelling().to_pattern().contains("(?i"),
            }),
            matched: trial.matched,
            refused,
            reached: trial.reached,
            verdict,
            is_keyword: pattern.literal.is_some()
                && (definition.spelling().as_str()).is_some_and(|text| {
                    text.trim_start_matches("(?i)")
                        .starts_with(char::is_alphabetic)
                }),
            is_after_other_token: !is_active && definition.modes.contains(&condition.mode),
        })
    }

    fn judge(&self, attempts: &mut [Attempt]) {
        let rank = |attempt: &Attempt| self.automata.rules[attempt.rule].rank;
        attempts.sort_by_key(|attempt| {
            let is_active = attempt.verdict != Verdict::OtherMode;
            let end = attempt.matched.unwrap_or(attempt.reached);
            Reverse((is_active, attempt.matched.is_some(), end, rank(attempt)))
        });
        let [winner, rivals @ ..] = attempts else {
            return;
        };
        for rival in rivals.iter_mut().filter(|r| r.verdict == Verdict::Won) {
            rival.verdict = if rival.matched < winner.matched {
                Verdict::Shorter
            } else if rival.priority < winner.priority
                || rank(rival).specificity < rank(winner).specificity
            {
                Verdict::LowerPriority
            } else if rank(rival).is_token != rank(winner).is_token {
                Verdict::RegexAfterToken
            } else {
                Verdict::Later
            };
        }
    }
}

fn without_contexts(grammar: &Grammar) -> Option<(Automata, Trials)> {
    grammar.rules.iter().find(|rule| rule.has_context())?;
    let mut stripped = grammar.clone();
    for rule in stripped.rules.iter_mut() {
        (rule.followed_by, rule.not_followed_by) = (None, None);
    }
    let conditions = Conditions::new(grammar);
    let Patterns { rules, sets } = Patterns::parse(&stripped, &conditions, &[], &mut Vec::new());
    let nfa = Nfa::thompson(&rules);
    let alphabet = Alphabet::new(&sets, grammar.utf8, nfa.has_looks);
    let automata = Automata::new(&stripped, conditions, rules, nfa, alphabet).ok()?;
    let trials = Trials::new(&automata, |rule| grammar.rules[rule].has_context());
    Some((automata, trials))
}

impl Iterator for Contests<'_> {
    type Item = Contest;

    fn next(&mut self) -> Option<Contest> {
        let lexeme = self.scanner.next()?;
        let (text, (offset, condition)) = (self.text, self.scanner.last_scan);
        let (mode, before) = (condition.mode, self.scanner.look_behind(offset));
        let at = TextPlace {
            text,
            offset,
            before,
        };
        let rules = self.automata.rules.ids();
        let mut attempts: Vec<_> = rules
            .filter_map(|r| self.attempt(r, condition, at))
            .collect();
        self.judge(&mut attempts);
        Some(Contest {
            lexeme,
            mode,
            start: offset,
            attempts,
        })
    }
}

impl fmt::Debug for Contests<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Contests").finish_non_exhaustive()
    }
}

//! How the rules compete for each lexeme.

use std::cmp::Reverse;
use std::fmt;

use super::trial::{TextPlace, Trials};
use crate::automaton::nfa::Nfa;
use crate::automaton::{Alphabet, Automata};
use crate::grammar::{Case, Condition, Conditions};
use crate::pattern::Patterns;
use crate::{Dfa, Grammar, Lexeme, ModeId, RuleId, Scanner};

/// One lexeme, and how the rules fared at its start, or after the text that `more` has gathered.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Contest {
    /// What the scanner finds.
    pub lexeme: Lexeme,
    /// The mode in which it does.
    pub mode: ModeId,
    /// Where the rules start to read: at the lexeme's start, or after its gathered text.
    pub start: usize,
    /// The rules of that mode that read something, best first; then those of other modes that
    /// would match.
    pub attempts: Vec<Attempt>,
}

/// How one rule fared. Offsets count bytes from the start of the text. A nested rule competes with
/// its opener alone.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Attempt {
    /// The rule.
    pub rule: RuleId,
    /// Its priority, as given or by default.
    pub priority: i32,
    /// With `#[derive(Logos)]`, what decides between equal priorities.
    pub tie_break: Option<TieBreak>,
    /// Where its match ends.
    pub matched: Option<usize>,
    /// Where a longer match would end, but for the rule's trailing context.
    pub refused: Option<usize>,
    /// How far it read before it could not go on.
    pub reached: usize,
    /// What came of it.
    pub verdict: Verdict,
    /// With [`Verdict::OtherMode`]: the mode is right, and the previous token rules it out.
    pub is_after_other_token: bool,
    /// Whether the rule matches one fixed text, apart from case, that starts with a letter.
    pub is_keyword: bool,
}

/// The priority that logos 0.13 gives a rule, which breaks a tie with `#[derive(Logos)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TieBreak {
    /// By default a literal character counts 2, and a class or a case-insensitive letter counts 1.
    pub priority: i32,
    /// Whether the priority is set with `priority = n`, and so does not depend on the pattern.
    pub is_explicit: bool,
    /// Whether the rule has `ignore(case)` or `(?i)`.
    pub ignores_case: bool,
}

/// That a rule won, or the first test at which it lost to the winner.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// Its match is the lexeme.
    Won,
    /// It is not active in this mode, or after this token.
    OtherMode,
    /// It has no match.
    NoMatch,
    /// Its match is shorter.
    Shorter,
    /// Its priority is lower; or, with `#[derive(Logos)]`, equal but lower as logos 0.13 counts.
    LowerPriority,
    /// It is a regex, and the winner is a token.
    RegexAfterToken,
    /// It comes later in the grammar.
    Later,
}

/// The iterator of [`Inspection::explain`](super::Inspection::explain).
pub struct Contests<'a> {
    grammar: &'a Grammar,
    automata: &'a Automata,
    text: &'a [u8],
    scanner: Scanner<'a>,
    trials: Trials,
    /// The rules that have a trailing context, without it.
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

    /// An attempt that has a match is left as the winner, for `judge` to decide.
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

//! The table-driven scanner, for grammars that are known only at run time.
//!
//! It shares only the DFA with generated code, so tests can compare the two. It takes linear time
//! because it remembers *dead ends*: the states and offsets from which an earlier scan found no further
//! match.

use std::iter::FusedIterator;
use std::ops::Range;

use super::{AcceptId, AdjacentChar, ClassId, Dfa, ScanFailure, StateId};
use crate::grammar::{
    Case, Condition, ConditionId, Matcher, ModeChange, ModeId, PreviousId, RuleId,
};
use crate::util::contract::{TextHandling, MAX_MODE_DEPTH};
use crate::util::hash::Map;

/// Up to this length, reading text again is cheaper than remembering the result.
const SHORT_DETOUR: usize = 16;

const BOM: &[u8] = "\u{feff}".as_bytes();

/// A token, a skipped match or an error, with its span.
///
/// The lexemes cover the source without gaps or overlaps, after any ignored byte-order mark. Text that
/// a `more` rule gathers is part of the next lexeme. The error for an unclosed mode is an empty lexeme
/// at the end.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme {
    /// Whether the lexeme is a token, a skipped match or an error.
    pub kind: LexemeKind,
    /// The lexeme's byte range in the source.
    pub span: Range<usize>,
}

/// What a [`Lexeme`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexemeKind {
    /// A match of this rule.
    Token(RuleId),
    /// A match of this skip rule.
    Skip(RuleId),
    /// A character with which no rule starts.
    Unexpected,
    /// Text that starts a match but does not finish it. Has the rule, if only one rule was possible.
    Unterminated(Option<RuleId>),
    /// A match that would push more than 256 modes.
    TooDeep,
    /// Text that matches this rule, except that the rule's trailing context fails.
    Rejected(RuleId),
}

impl Dfa {
    /// Splits `source` into matches and errors, as a derived lexer does, in linear time.
    ///
    /// If the grammar is over UTF-8, each invalid byte counts as U+FFFD.
    pub fn scan<'a>(&'a self, source: &'a (impl AsRef<[u8]> + ?Sized)) -> Scanner<'a> {
        Scanner::new(self, source.as_ref())
    }
}

/// The iterator that [`Dfa::scan`] returns.
///
/// ```
/// use lexgen_core::{Grammar, LexemeKind, Rule};
///
/// let mut grammar = Grammar::new();
/// let word = grammar.add_rule(Rule::regex("Word", "[a-z]+"));
/// let dfa = grammar.compile()?;
///
/// let lexemes: Vec<_> = dfa.scan("hi!").map(|lexeme| (lexeme.kind, lexeme.span)).collect();
/// assert_eq!(lexemes, [(LexemeKind::Token(word), 0..2), (LexemeKind::Unexpected, 2..3)]);
/// # Ok::<(), lexgen_core::CompileError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scanner<'a> {
    dfa: &'a Dfa,
    source: &'a [u8],
    first_offset: usize,
    pos: usize,
    mode: ModeId,
    pushed: Vec<ModeId>,
    /// The depth of the outermost open mode that must be closed, and the rule that entered that mode.
    opener: Option<(usize, RuleId)>,
    previous: PreviousId,
    /// The start offset and start condition of the last scan in the latest lexeme.
    pub(crate) last_scan: (usize, Condition),
    /// States and offsets from which a scan finds no further match.
    dead_ends: Map<(StateId, usize), ()>,
    /// The known verdicts of trailing contexts, by state and offset.
    verdicts: Map<(StateId, usize), bool>,
    /// All the offsets in `dead_ends` and `verdicts` are less than this one.
    horizon: usize,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(dfa: &'a Dfa, source: &'a [u8]) -> Self {
        let has_bom = dfa.grammar.skips_bom() && source.starts_with(BOM);
        let first_offset = if has_bom { BOM.len() } else { 0 };
        Self {
            dfa,
            source,
            first_offset,
            pos: first_offset,
            mode: ModeId::FIRST,
            pushed: Vec::new(),
            opener: None,
            previous: PreviousId::NONE,
            last_scan: (
                first_offset,
                Condition {
                    mode: ModeId::FIRST,
                    previous: PreviousId::NONE,
                    is_nothing_pushed: true,
                },
            ),
            dead_ends: Map::default(),
            verdicts: Map::default(),
            horizon: 0,
        }
    }

    /// Sets the current mode, so that scanning can start in a mode other than the first.
    ///
    /// # Panics
    ///
    /// Panics if the grammar has no such mode.
    #[must_use]
    pub fn in_mode(self, mode: ModeId) -> Self {
        assert!(mode.index() < self.dfa.grammar.mode_count(), "no such mode");
        Self { mode, ..self }
    }

    /// Returns the mode in which the scan for the next lexeme starts.
    pub fn mode(&self) -> ModeId {
        self.mode
    }

    /// Returns the mode in which the latest lexeme's last match was found. This can differ from the
    /// mode in which the lexeme started, because `otherwise` and `more` rules can change the mode.
    pub fn latest_mode(&self) -> ModeId {
        self.last_scan.1.mode
    }

    pub(crate) fn look_behind(&self, pos: usize) -> AdjacentChar {
        if pos == self.first_offset {
            AdjacentChar::Edge
        } else {
            AdjacentChar::of(self.source[pos - 1])
        }
    }

    /// Finds the longest match at `start` in `condition`. Returns the match or the error, and its end
    /// offset. For a nested rule, only the opening delimiter is matched.
    pub(crate) fn longest_match(
        &mut self,
        start: usize,
        condition: ConditionId,
    ) -> (LexemeKind, usize) {
        let dfa = self.dfa;
        let mut state = dfa.machine.starts[condition.index()][self.look_behind(start) as usize];
        let mut pos = start;
        let mut best = None;
        loop {
            if pos < self.horizon && best.is_some() && self.dead_ends.contains_key(&(state, pos)) {
                break;
            }
            let (class, width) = self.read(pos);
            let accept = dfa.machine.states[state].accept(class);
            if accept != AcceptId::NONE {
                if let Some(rule) = self.choose(accept, pos) {
                    best = Some((rule, state, pos));
                }
            }
            let Some(target) = dfa.target(state, class) else {
                break;
            };
            (state, pos) = (target, pos + width);
        }
        match best {
            Some((rule, state, end)) => {
                if pos - end > SHORT_DETOUR {
                    self.remember_dead_end(state, end..pos);
                }
                (LexemeKind::Token(rule), end)
            }
            None if pos == start => (LexemeKind::Unexpected, start + self.read(start).1),
            None => match dfa.failures[state] {
                ScanFailure::Unterminated(rule) => (LexemeKind::Unterminated(rule), pos),
                ScanFailure::Rejected(rule) => (LexemeKind::Rejected(rule), pos),
            },
        }
    }

    #[inline]
    fn read(&self, pos: usize) -> (ClassId, usize) {
        self.dfa.alphabet.read(self.source, pos)
    }

    #[inline]
    fn choose(&mut self, accept: AcceptId, pos: usize) -> Option<RuleId> {
        let mut candidates = self.dfa.machine.candidates[accept].iter();
        let best = candidates.find(|c| c.context.is_none_or(|state| self.holds(state, pos)));
        best.map(|candidate| candidate.rule)
    }

    /// Returns whether a trailing context holds, by running the context DFA from `state` at offset
    /// `pos`.
    pub(crate) fn holds(&mut self, mut state: StateId, mut pos: usize) -> bool {
        let mut path = Vec::new();
        let verdict = loop {
            if let Some(&verdict) = self.verdicts.get(&(state, pos)) {
                break verdict;
            }
            path.push((state, pos));
            let (class, width) = self.read(pos);
            let here = &self.dfa.contexts.states[state];
            match here.target(class) {
                Some(target) => (state, pos) = (target, pos + width),
                None => break here.accept(class) == AcceptId::HOLDS,
            }
        };
        if path.len() > SHORT_DETOUR {
            self.verdicts
                .extend(path.into_iter().map(|key| (key, verdict)));
            self.horizon = self.horizon.max(pos + 1);
        }
        verdict
    }

    fn remember_dead_end(&mut self, mut state: StateId, detour: Range<usize>) {
        let mut pos = detour.start;
        while pos < detour.end {
            let (class, width) = self.read(pos);
            let Some(target) = self.dfa.target(state, class) else {
                break;
            };
            (state, pos) = (target, pos + width);
            self.dead_ends.insert((state, pos), ());
        }
        self.horizon = self.horizon.max(pos + 1);
    }

    /// Completes a match of the rule `id`. Extends a nested rule's match to its closing delimiter, and
    /// then updates the mode and the previous token.
    fn finish(&mut self, id: RuleId) -> LexemeKind {
        let rule = &self.dfa.grammar.rules[id];
        if let Matcher::Nested { open, close } = &rule.matcher {
            if !self.balance(&open.bytes, &close.bytes, rule.case) {
                return LexemeKind::Unterminated(Some(id));
            }
        }
        match rule.change {
            Some(ModeChange::Push(_)) if self.pushed.len() == MAX_MODE_DEPTH => {
                return LexemeKind::TooDeep;
            }
            Some(ModeChange::Push(mode)) => {
                self.pushed.push(std::mem::replace(&mut self.mode, mode));
            }
            Some(ModeChange::Pop) => self.mode = self.pushed.pop().unwrap_or(self.mode),
            Some(ModeChange::Switch(mode)) => self.mode = mode,
            None => {}
        }
        let depth = self.pushed.len();
        self.opener = self
            .opener
            .filter(|&(level, _)| level < depth || (level == depth && self.must_close()));
        if depth > 0 && self.must_close() {
            self.opener.get_or_insert((depth, id));
        }
        let class = rule
            .variant
            .and_then(|variant| self.dfa.conditions.previous_kind_of[variant]);
        self.previous = class.unwrap_or(self.previous);
        if rule.skip.is_some() {
            LexemeKind::Skip(id)
        } else {
            LexemeKind::Token(id)
        }
    }

    fn condition(&self) -> Condition {
        Condition {
            mode: self.mode,
            previous: self.previous,
            is_nothing_pushed: self.pushed.is_empty(),
        }
    }

    /// Extends unmatched text for as long as the `unmatched` rule wins. `piece` is a match of that
    /// rule.
    fn take_unmatched_text(&mut self, piece: LexemeKind) {
        let condition = self.dfa.conditions.id(self.condition());
        while self.pos < self.source.len() {
            match self.longest_match(self.pos, condition) {
                (kind, end) if kind == piece => self.pos = end,
                _ => break,
            }
        }
    }

    fn must_close(&self) -> bool {
        self.dfa.grammar.must_close.contains(&self.mode)
    }

    fn balance(&mut self, open: &[u8], close: &[u8], case: Case) -> bool {
        let mut depth = 1_usize;
        while depth > 0 && self.pos < self.source.len() {
            let is_here = |delimiter: &[u8]| match self.source[self.pos..].get(..delimiter.len()) {
                Some(text) if case == Case::Exact => text == delimiter,
                Some(text) => text.eq_ignore_ascii_case(delimiter),
                None => false,
            };
            let (opens, closes) = (is_here(open), is_here(close));
            if opens && !(closes && close.len() > open.len()) {
                (depth, self.pos) = (depth + 1, self.pos + open.len());
            } else if closes {
                (depth, self.pos) = (depth - 1, self.pos + close.len());
            } else {
                self.pos += 1;
            }
        }
        depth == 0
    }
}

impl Iterator for Scanner<'_> {
    type Item = Lexeme;

    fn next(&mut self) -> Option<Lexeme> {
        let start = self.pos;
        if self.horizon != 0 && start >= self.horizon {
            (self.dead_ends, self.verdicts, self.horizon) = Default::default();
        }
        let mut gatherer = None;
        let kind = loop {
            let (from, condition) = (self.pos, self.condition());
            self.last_scan = (from, condition);
            if from == self.source.len() {
                let opener = gatherer.or_else(|| Some(self.opener.take()?.1))?;
                break LexemeKind::Unterminated(Some(opener));
            }
            let mut kind;
            (kind, self.pos) = self.longest_match(from, self.dfa.conditions.id(condition));
            if let LexemeKind::Token(rule) = kind {
                kind = self.finish(rule);
            }
            if matches!(kind, LexemeKind::Token(rule) if self.dfa.grammar.rules[rule].is_unmatched)
            {
                self.take_unmatched_text(kind);
            }
            let LexemeKind::Skip(rule) = kind else {
                break kind;
            };
            match self.dfa.grammar.rules[rule].skip {
                Some(TextHandling::Gather) => gatherer = gatherer.or(Some(rule)),
                Some(TextHandling::Retry) => self.pos = from,
                Some(TextHandling::ReportAndRetry) => {
                    self.pos = from;
                    break LexemeKind::Unterminated(Some(rule));
                }
                _ => break kind,
            }
        };
        let span = start..self.pos;
        Some(Lexeme { kind, span })
    }
}

impl FusedIterator for Scanner<'_> {}

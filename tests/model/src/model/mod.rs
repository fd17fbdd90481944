//! Computes what a lexer should yield according to the reference manual.

mod layout;
mod matching;
mod modes;

use std::ops::Range;
use std::rc::Rc;

use lexgen::ErrorKind;

use crate::callback::{is_odd, Log, Peeks};
use crate::definition::{Answer, Change, Definition, Marker, Rule, Variant, CAPTURE};
use layout::Layout;
use matching::{Matchers, Search};
use modes::Modes;

pub type Item = (Result<Variant, ErrorKind>, Range<usize>);

#[derive(Debug, PartialEq)]
pub struct Transcript {
    pub items: Vec<Item>,
    pub calls: Log,
}

/// A match or an error, with any text that was gathered before it.
#[derive(Clone)]
struct Piece<'a> {
    rule: Option<&'a Rule>,
    fate: Outcome,
    span: Range<usize>,
    /// Where the gathered text ends.
    matched_from: usize,
    /// Where the match ended before any callback moved its end.
    matched_to: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Outcome {
    Yielded(Result<Variant, ErrorKind>),
    Skipped,
    Gathered,
    /// The match's action has not run yet. If the match opens or closes blocks, the text is matched
    /// again after their tokens.
    PutBack,
}

pub struct Model<'a> {
    definition: &'a Definition,
    matchers: Matchers<'a>,
}

impl<'a> Model<'a> {
    pub fn new(definition: &'a Definition) -> Self {
        let matchers = Matchers::new(definition);
        Self {
            definition,
            matchers,
        }
    }

    pub fn start<'t>(&'t self, text: &'t str) -> Run<'t> {
        Run {
            definition: self.definition,
            text,
            search: Rc::new(self.matchers.on(text)),
            layout: Layout::new(self.definition, text),
            modes: Modes::new(self.definition),
            calls: Log::new(),
            peeks: None,
            start: 0,
            pos: 0,
            yielded: 0,
            latest: 0..0,
            latest_match: 0,
            has_ended: false,
        }
    }

    /// Returns `None` if the text fills the stack of modes, since the model has no `TooDeep`.
    pub fn lex(&self, text: &str) -> Option<Transcript> {
        let mut run = self.start(text);
        let items = run.by_ref().collect();
        let calls = std::mem::take(&mut run.calls);
        (!run.has_overflowed()).then_some(Transcript { items, calls })
    }
}

/// The model of one lexer on one text.
#[derive(Clone)]
pub struct Run<'a> {
    definition: &'a Definition,
    text: &'a str,
    search: Rc<Search<'a>>,
    layout: Layout<'a>,
    modes: Modes<'a>,
    pub calls: Log,
    /// The items that callbacks have seen with `peek`, if they peek.
    pub peeks: Option<Peeks>,
    /// The next item starts at `start`, and its match at `pos`. The gathered text is between the two.
    start: usize,
    pos: usize,
    /// How many of the layout's items have been yielded.
    yielded: usize,
    /// The span of the latest item, and where its own match starts.
    pub latest: Range<usize>,
    latest_match: usize,
    has_ended: bool,
}

impl Iterator for Run<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        self.layout.add_taken_text(self.start);
        while self.yielded == self.layout.items.len() {
            if self.has_ended || self.has_overflowed() {
                return None;
            } else if self.start < self.text.len() {
                self.take_match();
            } else {
                self.end();
            }
        }
        let (result, mut span) = self.layout.items[self.yielded].clone();
        self.yielded += 1;
        // An empty item is placed at the lexer's current position.
        if span.is_empty() {
            (span, self.latest_match) = (self.start..self.start, self.start);
        }
        self.latest = span.clone();
        Some((result, span))
    }
}

impl<'a> Run<'a> {
    pub fn has_overflowed(&self) -> bool {
        self.modes.has_overflowed
    }

    /// Returns whether the lexer has reached the items for the end of the input.
    pub fn is_at_end(&self) -> bool {
        self.has_ended
    }

    /// Models saving the state and resuming from it at the same position.
    pub fn resume(&mut self) {
        self.layout.add_taken_text(self.start);
        (self.latest, self.latest_match) = (self.start..self.start, self.start);
    }

    /// Models `bump`, `give_back` and `delegate` between two items.
    pub fn move_end(&mut self, end: usize) {
        if end != self.latest.end {
            self.layout.note_move(self.latest.end, end);
            (self.latest.end, self.start, self.pos) = (end, end, end);
        }
    }

    /// Models the mode methods between two items.
    pub fn change_mode(&mut self, change: Change) {
        self.modes.change(Some(change), self.latest_match);
    }

    fn end(&mut self) {
        let (definition, length) = (self.definition, self.text.len());
        let unclosed = self.modes.unclosed();
        let error = unclosed.map(|opener| (Err(ErrorKind::Unterminated), opener..length));
        self.layout.items.extend(error);
        self.layout.close();
        let end = definition.marked(Marker::End);
        let end = end.filter(|_| definition.end_after.allows(self.previous()));
        self.layout
            .items
            .extend(end.map(|end| (Ok(end), length..length)));
        self.has_ended = true;
    }

    fn previous(&self) -> Option<Variant> {
        let mut tokens = self
            .layout
            .items
            .iter()
            .filter_map(|(result, _)| result.ok());
        tokens.rfind(|&token| self.definition.variants[token] != Some(Marker::Comment))
    }

    fn take_match(&mut self) {
        let (definition, text, pos) = (self.definition, self.text, self.pos);
        let (mode, previous, search) = (
            self.modes.current(),
            self.previous(),
            Rc::clone(&self.search),
        );
        let is_active = |rule: &Rule, previous| {
            let is_in_mode = (rule.modes.iter()).any(|&own| definition.has_rules_of(mode, own));
            (is_in_mode || rule.modes.is_empty()) && rule.after.allows(previous)
        };
        let any_matches = |pos, previous| search.any_matches(pos, |rule| is_active(rule, previous));
        let (otherwise, unmatched) = (self.modes.otherwise(), definition.unmatched_in(mode));
        let needs_last_resort = (otherwise.is_some() || unmatched.is_some())
            && pos < text.len()
            && !any_matches(pos, previous);
        let (otherwise, unmatched) = (
            otherwise.filter(|_| needs_last_resort),
            unmatched.filter(|_| needs_last_resort),
        );
        let (found, end) = match otherwise {
            Some(own) if !own.reports => return self.modes.change(Some(own.change), pos),
            None if unmatched.is_some() => {
                let mut places = (pos + 1..text.len()).filter(|&end| text.is_char_boundary(end));
                let end = places.find(|&end| any_matches(end, unmatched));
                (Err(ErrorKind::Unexpected), end.unwrap_or(text.len()))
            }
            None if pos < text.len() => search.longest(pos, |rule| is_active(rule, previous)),
            _ => (Err(ErrorKind::Unterminated), pos),
        };
        let mut piece = Piece {
            rule: found.ok().map(|number| &definition.rules[number]),
            fate: Outcome::PutBack,
            span: self.start..end,
            matched_from: pos,
            matched_to: end,
        };
        // If the match opens or closes blocks, their tokens come first, and it is matched again later.
        self.layout.add(&piece);
        if self.layout.items.len() > self.yielded {
            return;
        }
        match found {
            Ok(number) => self.act(number, &mut piece),
            Err(kind) => piece.fate = Outcome::Yielded(unmatched.ok_or(kind)),
        }
        self.modes.change(otherwise.map(|own| own.change), pos);
        self.pass(&piece);
    }

    /// Advances past a piece whose outcome is known.
    fn pass(&mut self, piece: &Piece) {
        self.layout.add(piece);
        (self.pos, self.latest_match) = (piece.span.end, piece.matched_from);
        if piece.fate != Outcome::Gathered {
            self.start = self.pos;
        }
    }

    /// Runs the action of the rule that has matched `piece`.
    fn act(&mut self, number: usize, piece: &mut Piece) {
        let (rule, pos) = (&self.definition.rules[number], piece.matched_from);
        let (matched, rest) = (&self.text[piece.span.clone()], &self.text[piece.span.end..]);
        let before = self.modes.clone();
        let rejected = Outcome::Yielded(Err(ErrorKind::Rejected));
        piece.fate = match rule.variant {
            _ if rule.callback.is_some_and(|own| own.answer == Answer::Skip) => Outcome::Skipped,
            // The greedy group takes all of the match except the final `b;`.
            Some(_) if rule.matcher == CAPTURE && (piece.span.end - pos) % 2 == 1 => rejected,
            Some(variant) => Outcome::Yielded(Ok(variant)),
            None if rule.is_more => Outcome::Gathered,
            None => Outcome::Skipped,
        };
        let Some(callback) = rule.callback else {
            self.modes
                .change(rule.change.filter(|_| piece.fate != rejected), pos);
            return;
        };
        self.calls.push((number, piece.span.clone()));
        piece.span.end = piece.span.start + callback.shift.length(matched, rest);
        self.modes.change(callback.change, pos);
        self.modes.change(rule.change, pos);
        if let Some(mut peeks) = self.peeks.take() {
            let mut ahead = self.clone();
            ahead.pass(piece);
            let own_item = ahead.layout.items.get(ahead.yielded);
            ahead.yielded += usize::from(own_item.is_some_and(|(_, span)| !span.is_empty()));
            peeks.push(ahead.next().map(|(result, _)| result));
            self.peeks = Some(peeks);
        }
        piece.fate = match (callback.answer, is_odd(matched, rest)) {
            (Answer::SkipAtOdd, true) => Outcome::Skipped,
            (Answer::RejectAtOdd, true) => rejected,
            (Answer::SwapAtOdd(other), true) => Outcome::Yielded(Ok(other)),
            _ => piece.fate,
        };
        if piece.fate == rejected {
            self.modes = before;
        }
    }
}

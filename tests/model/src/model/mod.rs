//! What the reference manual says that a lexer yields.

mod layout;
mod matching;
mod modes;

use std::ops::Range;

use lexgen::ErrorKind;

use crate::callback::{is_odd, Log};
use crate::definition::{Answer, Definition, Marker, Rule, Variant, CAPTURE};
use layout::Layout;
use matching::Matchers;
use modes::Modes;

pub type Item = (Result<Variant, ErrorKind>, Range<usize>);

#[derive(Debug, PartialEq)]
pub struct Transcript {
    pub items: Vec<Item>,
    pub calls: Log,
}

/// A match or an error, with any text that was gathered before it.
struct Piece<'a> {
    rule: Option<&'a Rule>,
    fate: Fate,
    span: Range<usize>,
    /// Where the gathered text ends.
    matched_from: usize,
    /// Where it ended before any callback moved that.
    matched_to: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Yielded(Result<Variant, ErrorKind>),
    Skipped,
    Gathered,
    /// Its action has not run. It has opened or closed blocks, and the text is matched anew after
    /// their tokens.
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

    /// Returns `None` if the text fills the stack of modes, since the model has no `TooDeep`.
    pub fn lex(&self, text: &str) -> Option<Transcript> {
        let definition = self.definition;
        let (search, mut layout) = (self.matchers.on(text), Layout::new(definition, text));
        let (mut calls, mut modes) = (Log::new(), Modes::new(definition));
        // The next item starts at `start`, and its match at `pos`. Gathered text lies between.
        let (mut start, mut pos) = (0, 0);
        while start < text.len() {
            if modes.is_full() {
                return None;
            }
            let (mode, previous) = (modes.current(), self.previous(&layout.items));
            let is_active = |rule: &Rule| {
                let is_in_mode = rule
                    .modes
                    .iter()
                    .any(|&own| definition.has_rules_of(mode, own));
                (is_in_mode || rule.modes.is_empty()) && rule.after.admits(previous)
            };
            if pos < text.len()
                && modes.otherwise().is_some()
                && !search.any_matches(pos, is_active)
            {
                modes.change(modes.otherwise(), pos);
                continue;
            }
            let (found, end) = if pos < text.len() {
                search.longest(pos, is_active)
            } else {
                (Err(ErrorKind::Unterminated), pos)
            };
            let rule = found.ok().map(|number| &definition.rules[number]);
            let mut piece = Piece {
                rule,
                fate: Fate::PutBack,
                span: start..end,
                matched_from: pos,
                matched_to: end,
            };
            // A match that opens or closes blocks stays put back: their tokens now come before it.
            let item_count = layout.items.len();
            layout.add(&piece);
            if layout.items.len() > item_count {
                continue;
            }
            match found {
                Ok(number) => self.act(number, &mut piece, text, &mut modes, &mut calls),
                Err(kind) => piece.fate = Fate::Yielded(Err(kind)),
            }
            layout.add(&piece);
            pos = piece.span.end;
            if piece.fate != Fate::Gathered {
                start = pos;
            }
        }
        layout.items.extend(
            modes
                .unclosed()
                .map(|opener| (Err(ErrorKind::Unterminated), opener..text.len())),
        );
        let mut items = layout.close();
        let end = definition
            .marked(Marker::End)
            .filter(|_| definition.end_after.admits(self.previous(&items)));
        items.extend(end.map(|end| (Ok(end), text.len()..text.len())));
        Some(Transcript { items, calls })
    }

    fn previous(&self, items: &[Item]) -> Option<Variant> {
        let mut tokens = items.iter().filter_map(|(result, _)| result.ok());
        tokens.rfind(|&token| self.definition.variants[token] != Some(Marker::Comment))
    }

    /// Runs the action of the rule that has matched `piece`.
    fn act(
        &self,
        number: usize,
        piece: &mut Piece,
        text: &str,
        modes: &mut Modes<'a>,
        calls: &mut Log,
    ) {
        let (rule, pos) = (&self.definition.rules[number], piece.matched_from);
        let (matched, rest, before) = (
            &text[piece.span.clone()],
            &text[piece.span.end..],
            modes.clone(),
        );
        let rejected = Fate::Yielded(Err(ErrorKind::Rejected));
        piece.fate = match rule.variant {
            // The greedy group leaves one `b` and the `;`.
            Some(_) if rule.matcher == CAPTURE && (piece.span.end - pos) % 2 == 1 => rejected,
            Some(variant) => Fate::Yielded(Ok(variant)),
            None if rule.is_more => Fate::Gathered,
            None => Fate::Skipped,
        };
        if let Some(callback) = rule.callback {
            calls.push((number, piece.span.clone()));
            piece.span.end = piece.span.start + callback.shift.length(matched, rest);
            modes.change(callback.change, pos);
            piece.fate = match (callback.answer, is_odd(matched, rest)) {
                (Answer::Skip, _) | (Answer::SkipAtOdd, true) => Fate::Skipped,
                (Answer::RejectAtOdd, true) => rejected,
                (Answer::SwapAtOdd(other), true) => Fate::Yielded(Ok(other)),
                _ => piece.fate,
            };
        }
        modes.change(rule.change, pos);
        if piece.fate == rejected {
            *modes = before;
        }
    }
}

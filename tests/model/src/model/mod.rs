//! What the reference manual says that a lexer yields.

mod layout;
mod matching;

use std::ops::Range;

use lexgen::ErrorKind;

use crate::callback::Log;
use crate::definition::{Answer, Change, Definition, Marker, Mode, Rule, Variant};
use matching::Matchers;

pub type Item = (Result<Variant, ErrorKind>, Range<usize>);

#[derive(Debug, PartialEq)]
pub struct Transcript {
    pub items: Vec<Item>,
    pub calls: Log,
}

/// A match or an error, after its action has run.
struct Piece<'a> {
    rule: Option<&'a Rule>,
    /// `None` if it is skipped.
    result: Option<Result<Variant, ErrorKind>>,
    span: Range<usize>,
    /// Where it ended before any callback moved that.
    matched_to: usize,
}

/// The current mode is the last.
type Modes = Vec<Mode>;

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

    pub fn lex(&self, text: &str) -> Transcript {
        let (mut pieces, mut calls, mut modes) = (Vec::<Piece>::new(), Log::new(), vec![0]);
        loop {
            let start = pieces.last().map_or(0, |piece| piece.span.end);
            if start == text.len() {
                break;
            }
            let (found, end) = self.matchers.longest(text, start, modes[modes.len() - 1]);
            pieces.push(match found {
                Ok(rule) => self.act(rule, text, start..end, &mut modes, &mut calls),
                Err(kind) => Piece {
                    rule: None,
                    result: Some(Err(kind)),
                    span: start..end,
                    matched_to: end,
                },
            });
        }
        let mut items = layout::lay_out(self.definition, text, &pieces);
        let end = self.definition.marked(Marker::End);
        items.extend(end.map(|end| (Ok(end), text.len()..text.len())));
        Transcript { items, calls }
    }

    fn act(
        &self,
        number: usize,
        text: &str,
        span: Range<usize>,
        modes: &mut Modes,
        calls: &mut Log,
    ) -> Piece<'a> {
        let rule = &self.definition.rules[number];
        let (mut result, mut end, before) = (rule.variant.map(Ok), span.end, modes.clone());
        if let Some(callback) = rule.callback {
            calls.push((number, span.clone()));
            end = span.start
                + callback
                    .shift
                    .length(&text[span.clone()], &text[span.end..]);
            change(modes, callback.change);
            result = match (callback.answer, span.start % 2 == 1) {
                (Answer::Skip, _) | (Answer::SkipAtOdd, true) => None,
                (Answer::RejectAtOdd, true) => Some(Err(ErrorKind::Rejected)),
                (Answer::SwapAtOdd(other), true) => Some(Ok(other)),
                _ => result,
            };
        }
        change(modes, rule.change);
        if let Some(Err(_)) = result {
            *modes = before;
        }
        Piece {
            rule: Some(rule),
            result,
            span: span.start..end,
            matched_to: span.end,
        }
    }
}

fn change(modes: &mut Modes, change: Option<Change>) {
    match change {
        Some(Change::Push(mode)) => modes.push(mode),
        Some(Change::Pop) if modes.len() > 1 => _ = modes.pop(),
        Some(Change::Switch(mode)) => *modes.last_mut().unwrap() = mode,
        Some(Change::Pop) | None => {}
    }
}

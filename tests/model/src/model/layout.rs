//! Models indentation tracking, as a separate pass over the matches.

use std::ops::Range;

use lexgen::ErrorKind;

use super::{Item, Outcome, Piece};
use crate::definition::{After, Answer, Definition, Marker, MARK_AND_ONE_MORE};

const WHITESPACE: [char; 2] = [' ', '\t'];
const TAB_WIDTH: usize = 4;

#[derive(Clone, Default)]
struct Line {
    start: usize,
    /// Whether the line's `indent` or `dedent` tokens have been decided.
    is_entered: bool,
    /// Where the line's first content starts.
    content: Option<usize>,
}

#[derive(Clone)]
pub(super) struct Layout<'a> {
    definition: &'a Definition,
    text: &'a str,
    pub(super) items: Vec<Item>,
    /// The indentation of each open block, starting with the top level.
    blocks: Vec<usize>,
    brackets: usize,
    line: Line,
    /// Where the latest item ended before the parser moved its end.
    moved_from: Option<usize>,
}

fn item(piece: &Piece) -> Option<Item> {
    match piece.fate {
        Outcome::Yielded(result) => Some((result, piece.span.clone())),
        _ => None,
    }
}

impl<'a> Layout<'a> {
    pub(super) fn new(definition: &'a Definition, text: &'a str) -> Self {
        Self {
            definition,
            text,
            items: Vec::new(),
            blocks: vec![0],
            brackets: 0,
            line: Line::default(),
            moved_from: None,
        }
    }

    pub(super) fn note_move(&mut self, from: usize, to: usize) {
        if !self.line.is_entered {
            self.moved_from.get_or_insert(from);
        } else if to > from {
            self.line.content.get_or_insert(from);
        }
    }

    /// Treats the text that the parser has taken, up to `end`, as content of its line.
    /// Whole lines are ignored.
    pub(super) fn add_taken_text(&mut self, end: usize) {
        let has_layout = self.definition.marked(Marker::Indent).is_some();
        let Some(mut from) = self.moved_from.take().filter(|_| has_layout) else {
            return;
        };
        if end < from {
            let indentation_start = self.text[..end].trim_end_matches(WHITESPACE).len();
            self.line.start = self.line.start.min(indentation_start);
            return;
        }
        let last_break = self.text[from..end].rfind(['\r', '\n']);
        if let (Some(index), None) = (last_break, self.line.content) {
            from += index + 1;
            self.line.start = from;
        }
        if !self.text[from..end].trim_matches(WHITESPACE).is_empty() {
            self.enter_line(end..end);
            self.line.content.get_or_insert(from);
        }
    }

    /// Adds the last items, once the input has ended.
    pub(super) fn close(&mut self) {
        if self.line.content.is_some() {
            self.make(Marker::Newline, self.text.len());
        }
        for _ in 1..self.blocks.len() {
            self.make(Marker::Dedent, self.text.len());
        }
    }

    fn make(&mut self, marker: Marker, at: usize) {
        self.items
            .push((Ok(self.definition.marked(marker).unwrap()), at..at));
    }

    /// Processes a piece. Each match is passed in twice: as `Outcome::PutBack` before its action runs,
    /// and then with its real outcome.
    pub(super) fn add(&mut self, piece: &Piece) {
        if self.definition.marked(Marker::Indent).is_none() {
            return self.items.extend(item(piece));
        }
        if !self.line.is_entered && self.may_be_content(piece) {
            self.enter_line(piece.span.start..piece.matched_to);
        }
        let callback = piece.rule.and_then(|rule| rule.callback);
        if piece.fate != Outcome::PutBack && callback.is_some_and(|own| own.closes_brackets) {
            self.brackets = 0;
        }
        let marker = match piece.fate {
            Outcome::Yielded(Ok(variant)) => self.definition.variants[variant],
            Outcome::Yielded(Err(_)) => None,
            Outcome::Skipped => Some(Marker::Comment),
            Outcome::Gathered | Outcome::PutBack => return,
        };
        match marker {
            Some(Marker::Newline) => {
                if self.brackets == 0 && self.break_line(piece) {
                    self.items.extend(item(piece));
                } else if let Some(soft) = self.definition.marked(Marker::SoftNewline) {
                    self.items.push((Ok(soft), piece.span.clone()));
                }
            }
            Some(Marker::Comment) => {
                self.items.extend(item(piece));
                if self.brackets == 0 && self.takes_line_break(piece) && self.break_line(piece) {
                    self.make(Marker::Newline, piece.span.end);
                }
            }
            _ => {
                self.items.extend(item(piece));
                self.line.content.get_or_insert(piece.span.start);
                self.brackets += usize::from(marker == Some(Marker::Open));
                self.brackets = self
                    .brackets
                    .saturating_sub(usize::from(marker == Some(Marker::Close)));
            }
        }
    }

    /// Returns whether this piece triggers the decision on `indent` and `dedent`, if that is still open.
    fn may_be_content(&self, piece: &Piece) -> bool {
        piece.rule.is_none_or(|rule| {
            rule.variant.is_some()
                && !matches!(
                    self.definition.marker_of(rule),
                    Some(Marker::Comment | Marker::Newline)
                )
                && rule
                    .callback
                    .is_none_or(|callback| callback.answer != Answer::Skip)
        })
    }

    /// Returns whether this skipped text or comment ends its line.
    fn takes_line_break(&self, piece: &Piece) -> bool {
        let own_text = piece.matched_from.min(piece.span.end)..piece.span.end;
        let (Some(rule), text) = (piece.rule, &self.text[own_text]) else {
            return false;
        };
        let could_yield =
            rule.variant.is_some() && rule.callback.is_some_and(|own| own.answer != Answer::Skip);
        let joins_lines = text.trim_start_matches(WHITESPACE).starts_with('\\')
            || rule.matcher == MARK_AND_ONE_MORE
            || rule.is_more
            || rule.has_context()
            || rule.after != After::Anything
            || self.definition.marker_of(rule) == Some(Marker::Newline)
            || (could_yield && self.text[piece.span.clone()].trim().is_empty());
        text.trim_end_matches(WHITESPACE).ends_with('\n') && !joins_lines
    }

    /// Starts a new line, whose indentation includes any whitespace at the end of `piece`. Returns
    /// whether the old line had content.
    fn break_line(&mut self, piece: &Piece) -> bool {
        let line = Line {
            start: piece.span.start
                + self.text[piece.span.clone()]
                    .trim_end_matches(WHITESPACE)
                    .len(),
            ..Line::default()
        };
        std::mem::replace(&mut self.line, line).content.is_some()
    }

    /// Opens or closes blocks before `first`, the line's first content.
    fn enter_line(&mut self, first: Range<usize>) {
        self.line.is_entered = true;
        let start = &self.text[self.line.start..self.line.content.unwrap_or(first.end)];
        let blanks = start.chars().take_while(|c| WHITESPACE.contains(c));
        let width = blanks.fold(0, |width, blank| match blank {
            '\t' => (width / TAB_WIDTH + 1) * TAB_WIDTH,
            _ => width + 1,
        });
        let at = first.start;
        if width > self.blocks[self.blocks.len() - 1] {
            self.blocks.push(width);
            return self.make(Marker::Indent, at);
        }
        if !self.blocks.contains(&width) {
            self.items.push((Err(ErrorKind::Indentation), at..at));
        }
        let kept = self.blocks.iter().filter(|&&block| block < width).count();
        for _ in kept + 1..self.blocks.len() {
            self.make(Marker::Dedent, at);
        }
        self.blocks.truncate(kept);
        self.blocks.push(width);
    }
}

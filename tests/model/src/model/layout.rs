//! The layout, as a second pass over matches whose actions have all run.

use lexgen::ErrorKind;

use super::{Item, Piece};
use crate::definition::{Answer, Definition, Marker, MARK_AND_ONE_MORE};

const BLANKS: [char; 2] = [' ', '\t'];
const TAB_WIDTH: usize = 4;

#[derive(Default)]
struct Line {
    start: usize,
    /// Whether INDENT or DEDENT has been decided.
    is_entered: bool,
    /// Where its first content starts.
    content: Option<usize>,
}

struct Layout<'a> {
    definition: &'a Definition,
    text: &'a str,
    items: Vec<Item>,
    /// The width of each open block, the top level first.
    blocks: Vec<usize>,
    brackets: usize,
    line: Line,
}

pub(super) fn lay_out(definition: &Definition, text: &str, pieces: &[Piece]) -> Vec<Item> {
    if definition.marked(Marker::Indent).is_none() {
        return pieces.iter().filter_map(item).collect();
    }
    let mut layout = Layout {
        definition,
        text,
        items: Vec::new(),
        blocks: vec![0],
        brackets: 0,
        line: Line::default(),
    };
    pieces.iter().for_each(|piece| layout.add(piece));
    if layout.line.content.is_some() {
        layout.make(Marker::Newline, text.len());
    }
    for _ in 1..layout.blocks.len() {
        layout.make(Marker::Dedent, text.len());
    }
    layout.items
}

fn item(piece: &Piece) -> Option<Item> {
    Some((piece.result?, piece.span.clone()))
}

impl Layout<'_> {
    fn make(&mut self, marker: Marker, at: usize) {
        self.items
            .push((Ok(self.definition.marked(marker).unwrap()), at..at));
    }

    fn add(&mut self, piece: &Piece) {
        if !self.line.is_entered && self.may_be_content(piece) {
            self.enter_line(piece);
        }
        let marker = match piece.result {
            Some(Ok(variant)) => self.definition.variants[variant],
            Some(Err(_)) => None,
            None => Some(Marker::Comment),
        };
        match marker {
            Some(Marker::Newline) => {
                if self.brackets == 0 && self.break_line(piece) {
                    self.items.extend(item(piece));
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

    /// Whether the line's blocks are decided before this piece, if not earlier.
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

    /// Whether skipped text or a comment ends its line.
    fn takes_line_break(&self, piece: &Piece) -> bool {
        let (Some(rule), text) = (piece.rule, &self.text[piece.span.clone()]) else {
            return false;
        };
        let could_yield =
            rule.variant.is_some() && rule.callback.is_some_and(|own| own.answer != Answer::Skip);
        let joins_lines = text.trim_start_matches(BLANKS).starts_with('\\')
            || rule.matcher == MARK_AND_ONE_MORE
            || rule.has_context()
            || self.definition.marker_of(rule) == Some(Marker::Newline)
            || (could_yield && text.trim().is_empty());
        text.trim_end_matches(BLANKS).ends_with('\n') && !joins_lines
    }

    /// Starts a line with the blanks that end `piece`. Returns whether the old line had content.
    fn break_line(&mut self, piece: &Piece) -> bool {
        let line = Line {
            start: piece.span.start + self.text[piece.span.clone()].trim_end_matches(BLANKS).len(),
            ..Line::default()
        };
        std::mem::replace(&mut self.line, line).content.is_some()
    }

    fn enter_line(&mut self, first: &Piece) {
        self.line.is_entered = true;
        let start = &self.text[self.line.start..self.line.content.unwrap_or(first.matched_to)];
        let blanks = start.chars().take_while(|c| BLANKS.contains(c));
        let width = blanks.fold(0, |width, blank| match blank {
            '\t' => (width / TAB_WIDTH + 1) * TAB_WIDTH,
            _ => width + 1,
        });
        let at = first.span.start;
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

//! The *layout* tracks indentation and brackets. It produces `Indent`, `Dedent` and `Newline` tokens by
//! the rules of Python's language reference.
//!
//! **The problem.** These tokens depend on which matches are content, brackets and line breaks. That is
//! known only after a match's callback has run, because the callback can skip the match, choose another
//! token or move the end of the match. And a callback must run exactly once.
//!
//! **The idea.** The driver passes the [`Role`] of each match to the layout after the callback has run.
//! The layout uses the role to count brackets, to record that the line has content, and to suppress
//! line breaks that do not end a statement.
//!
//! Only `Indent` and `Dedent` cannot wait for a callback. They come before the line's first token, and
//! the lexer cannot store that token for later, because the lexer must stay `Clone`. So the layout
//! decides on them just before the line's first match that *may* be content. If any are *due* (waiting
//! to be yielded), the driver puts the match back, yields them, and scans the match again. That is safe
//! because a scan has no side effects. If the match's callback then skips it, the line has still had
//! its `Indent`.
//!
//! **An example.** On `"a\n  b"`:
//!
//! | Match | `LineState` before | What happens |
//! |---|---|---|
//! | `a` | `Measuring` | The width, 0, matches the current block, so `a` is yielded |
//! | `\n` | `Running` | The line had content, so `Newline` is yielded |
//! | The spaces | `Measuring` | They are skipped, and the width is 2 |
//! | `b` | `Measuring` | Width 2 opens a block, so `b` is put back |
//! | None | `ItemsDue` | `Indent` is yielded |
//! | `b` | `Running` | `b` is yielded |
//! | The end | `Running` | `Newline` and `Dedent` are yielded |
//!
//! **The invariant.** For each open block, one `Indent` has been yielded or is due, and one `Dedent`
//! will follow. A line gets one `Newline` if it has content, and none otherwise.

mod blocks;
mod width;

use core::mem::take;
use core::ops::Range;

use crate::contract::Role;
use crate::error::StateError;
use crate::text::{bom_length, BOM};
use blocks::{BlockChange, Blocks};
use width::{is_whitespace, trim_end, Width};

/// How much of the current line the layout has processed.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum LineState {
    /// The line has had only whitespace so far.
    #[default]
    Measuring,
    /// The indentation has ended, but no blocks have been opened or closed for the line yet.
    Measured,
    /// The line's blocks have been opened or closed, and some of the resulting items are still due.
    ItemsDue,
    /// Nothing is left to do before the line break.
    Running,
}

/// An item that the layout produces.
#[derive(Clone, Copy)]
pub(crate) enum LayoutItem {
    Newline,
    Indent,
    Dedent,
    Error(StateError),
}

/// The source, and how to measure its tabs.
#[derive(Clone, Copy)]
pub(crate) struct Lines<'a> {
    pub(crate) bytes: &'a [u8],
    /// The option `tab_width`. If it is not set, tab stops are 8 columns apart, and it is an error if
    /// the block structure depends on that width.
    pub(crate) tab_width: Option<u16>,
}

impl Lines<'_> {
    /// Removes a leading byte-order mark from `span`, because the mark takes no column.
    #[inline(always)]
    fn without_bom(self, span: Range<usize>) -> Range<usize> {
        if span.start >= BOM.len() {
            return span;
        }
        span.start.max(bom_length(self.bytes)).min(span.end)..span.end
    }
}

/// The open blocks and brackets, and the state of the current line.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Layout {
    stage: LineState,
    /// Whether the line has content, and so must end with a `Newline`.
    has_content: bool,
    /// Whether a `Newline` is due because a comment or a skip has consumed the previous line's line
    /// break.
    is_newline_due: bool,
    /// The items that are due before the line's first token.
    due: BlockChange,
    width: Width,
    /// How many bytes the parser has moved the end of the latest item by. See [`Self::apply_move`].
    moved_by: isize,
    /// How many brackets are open. A line break between brackets does not end the line.
    pub(crate) brackets: usize,
    pub(crate) blocks: Blocks,
}

impl Layout {
    /// Returns whether the start of the line has been handled, so that an ordinary token only needs to
    /// be recorded as content.
    #[inline(always)]
    pub(crate) fn is_idle(&self) -> bool {
        self.stage == LineState::Running
    }

    #[inline(always)]
    fn is_entered(&self) -> bool {
        matches!(self.stage, LineState::ItemsDue | LineState::Running)
    }

    /// Adds the whitespace at the start of `span` to the line's width, unless the line's indentation
    /// has already ended.
    #[inline(always)]
    pub(crate) fn measure(&mut self, lines: Lines<'_>, span: Range<usize>) {
        if self.stage == LineState::Measuring {
            let Range { start, end } = lines.without_bom(span);
            let is_all_whitespace = self.width.add(lines.bytes, start, end, lines.tab_width);
            if !is_all_whitespace {
                self.stage = LineState::Measured;
            }
        }
    }

    /// Opens or closes blocks for the current line, unless that is already done. `span` holds text that
    /// may be the line's first content.
    #[inline(always)]
    pub(crate) fn enter_line(&mut self, lines: Lines<'_>, span: Range<usize>) {
        if !self.is_entered() {
            self.measure(lines, span);
            self.stage = LineState::Running;
            if let Some(change) = self.blocks.enter_line(self.width) {
                (self.stage, self.due) = (LineState::ItemsDue, change);
            }
        }
    }

    /// Records content, which may be a bracket.
    #[inline(always)]
    pub(crate) fn add_content(&mut self, role: Role) {
        self.brackets = (self.brackets)
            .saturating_add(usize::from(role == Role::Open))
            .saturating_sub(usize::from(role == Role::Close));
        self.has_content = true;
        // The line is still being measured if the callback of a comment or a skip rule produced this
        // content, for example as an error. Blocks are then opened or closed before the next token.
        if self.stage == LineState::Measuring {
            self.stage = LineState::Measured;
        }
    }

    /// Records a match of a `newline` rule. Returns whether its token should be yielded.
    #[inline(always)]
    pub(crate) fn add_line_break(&mut self, lines: Lines<'_>, span: Range<usize>) -> bool {
        if self.brackets > 0 {
            return false;
        }
        self.start_line(Width::at_end_of(&lines.bytes[span], lines.tab_width));
        take(&mut self.has_content)
    }

    /// Records a comment or skipped text, which may end its line.
    #[inline(always)]
    pub(crate) fn add_trivia(&mut self, lines: Lines<'_>, span: Range<usize>, ends_line: bool) {
        if ends_line {
            self.is_newline_due |= self.add_line_break(lines, span);
        } else {
            self.measure(lines, span);
        }
    }

    #[inline(always)]
    fn start_line(&mut self, width: Width) {
        (self.stage, self.width) = (LineState::Measuring, width);
    }

    /// Returns the item that must be yielded before the next match, if any.
    #[inline(always)]
    pub(crate) fn next_due(&self) -> Option<LayoutItem> {
        if self.is_newline_due {
            return Some(LayoutItem::Newline);
        }
        if self.stage != LineState::ItemsDue {
            return None;
        }
        Some(match self.due.error {
            Some(error) => LayoutItem::Error(error),
            None if self.due.indent => LayoutItem::Indent,
            None => LayoutItem::Dedent,
        })
    }

    /// Records that `item`, which was [due](Self::next_due), has been yielded.
    #[inline(always)]
    pub(crate) fn remove_due(&mut self, item: LayoutItem) {
        match item {
            LayoutItem::Newline => self.is_newline_due = false,
            LayoutItem::Error(_) => self.due.error = None,
            LayoutItem::Indent => self.due.indent = false,
            LayoutItem::Dedent => self.due.dedents -= 1,
        }
        if self.due == BlockChange::default() && self.stage == LineState::ItemsDue {
            self.stage = LineState::Running;
        }
    }

    /// Returns the next item at the end of the input: a `Newline` if the last line has content, and
    /// then a `Dedent` for each open block.
    #[inline]
    pub(crate) fn close(&mut self) -> Option<LayoutItem> {
        if self.has_content {
            self.has_content = false;
            self.start_line(Width::default());
            return Some(LayoutItem::Newline);
        }
        self.blocks.below_top()?;
        self.blocks.pop();
        Some(LayoutItem::Dedent)
    }

    /// Records that the parser has moved the end of the latest item by `bytes`.
    #[inline(always)]
    pub(crate) fn record_move(&mut self, bytes: isize) {
        if self.is_entered() {
            self.has_content |= bytes > 0;
        } else {
            self.moved_by += bytes;
        }
    }

    /// Applies the moves that [`Self::record_move`] recorded at the start of a line. `end` is the new
    /// end of the latest item.
    ///
    /// The moves are applied only when lexing continues, so that a parser can take a line in several
    /// steps.
    #[inline(always)]
    pub(crate) fn apply_move(&mut self, lines: Lines<'_>, end: usize) {
        if self.moved_by != 0 {
            self.apply_real_move(lines, end);
        }
    }

    #[cold]
    fn apply_real_move(&mut self, lines: Lines<'_>, end: usize) {
        let Ok(length) = usize::try_from(take(&mut self.moved_by)) else {
            // Indentation that was given back will be measured again.
            if self.stage == LineState::Measuring {
                self.width = Width::at_end_of(&lines.bytes[..end], lines.tab_width);
            }
            return;
        };
        let mut taken = lines.without_bom(end - length..end);
        // The layout ignores whole lines that the parser takes.
        let last_break = lines.bytes[taken.clone()].iter().rposition(is_line_break);
        if let (Some(index), false) = (last_break, self.has_content) {
            self.start_line(Width::default());
            taken.start += index + 1;
        }
        if is_indentation(&lines.bytes[taken.clone()]) {
            self.measure(lines, taken);
        } else {
            self.enter_line(lines, taken);
            self.add_content(Role::Content);
            if self.is_newline_due {
                self.stage = LineState::ItemsDue;
            }
        }
    }

    /// Initializes the layout for a lexer that continues where another one stopped. `end` is that
    /// offset, and may be in the middle of a line.
    pub(crate) fn take_over(&mut self, lines: Lines<'_>, end: usize) {
        let text = &lines.bytes[lines.without_bom(0..end)];
        if trim_end(text).last().is_none_or(is_line_break) {
            self.start_line(Width::at_end_of(text, lines.tab_width));
        } else {
            (self.stage, self.has_content) = (LineState::Running, true);
        }
    }

    /// Returns a copy with the width cleared if it no longer matters, so that layouts that will behave
    /// the same compare equal.
    pub(crate) fn canonical(&self) -> Self {
        let width = if self.is_entered() {
            Width::default()
        } else {
            self.width
        };
        Self { width, ..*self }
    }

    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self {
            blocks: self.blocks.shallow_copy(),
            ..*self
        }
    }
}

/// Returns whether `text` consists only of spaces, tabs and form feeds.
pub(crate) fn is_indentation(text: &[u8]) -> bool {
    trim_end(text).is_empty()
}

fn is_line_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// Returns whether the comment or skipped text `bytes[span]` ends its line. It does if it ends with a
/// line break, unless it is a line continuation that starts with a backslash.
pub(crate) fn ends_line(bytes: &[u8], span: Range<usize>) -> bool {
    let text = trim_end(&bytes[span.clone()]);
    let has_break = match text.last() {
        Some(b'\n') => true,
        // If this CR is part of a CRLF, the `newline` rule will still match the LF.
        Some(b'\r') => (bytes.get(span.start + text.len())).is_some_and(|&next| next != b'\n'),
        _ => false,
    };
    has_break && text.iter().find(|byte| !is_whitespace(byte)) != Some(&b'\\')
}

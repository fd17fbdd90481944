//! The layout: INDENT, DEDENT and NEWLINE, by the rules of Python's language reference.
//!
//! **The problem.** These tokens depend on which matches are content, brackets and line breaks. But
//! a callback can skip its match, swap its token and move its end, so that is known only after the
//! rule's action has run. And an action must run exactly once.
//!
//! **The idea.** The layout is a filter behind the actions. It is told the [`Role`] of what each one
//! gave, and counts brackets, notes that the line has content, and drops needless line breaks.
//!
//! Only INDENT and DEDENT cannot wait for that. They come before the line's first token, and a
//! lexer, which must stay `Clone`, has no place to hold a token back. So they are decided just before
//! the action of the line's first match that *may* be content. If any are due, the match is put
//! back, they are yielded, and the match is scanned again. A scan has no effect, so that is safe.
//! If the match's callback then skips it, the line has had its INDENT all the same.
//!
//! **An example.** On `"a\n  b"`:
//!
//! | Match | Stage before | What happens |
//! |---|---|---|
//! | `a` | `Measuring` | Width 0 is the innermost block's, so the action runs: `a` |
//! | `\n` | `Running` | The line had content: NEWLINE |
//! | the blanks | `Measuring` | They are skipped, and the width is 2 |
//! | `b` | `Measuring` | Width 2 opens a block, so `b` is put back |
//! | none | `Announcing` | INDENT |
//! | `b` | `Running` | The action runs: `b` |
//! | the end | `Running` | NEWLINE, then DEDENT |
//!
//! **The invariant.** Each open block has had its INDENT, or has it due, and gets one DEDENT. A line
//! gets one NEWLINE if it has content, and else none.
//!
//! This module knows nothing of token types; `lexer::layout` ties it to a lexer's actions.

mod blocks;

use core::ops::Range;

use crate::contract::Role;
use crate::error::Fault;
use blocks::{BlockChange, Blocks, Width};

/// How far the layout has come with the current line.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
enum Stage {
    /// The line has had only blanks so far.
    #[default]
    Measuring,
    /// Something else has ended its indentation, and its blocks are not decided yet.
    Measured,
    /// Its blocks are done with, for a callback that has given no content so far.
    Entered,
    /// Nothing is left to do before its line break.
    Running,
    /// Its blocks are opened or closed, and the tokens that say so are not all yielded.
    Announcing,
    /// Trivia has taken the line break before it, and that line's NEWLINE is not yielded yet.
    AfterTakenBreak,
}

/// An item that the layout makes.
#[derive(Clone, Copy)]
pub(crate) enum LayoutItem {
    Newline,
    Indent,
    Dedent,
    Error(Fault),
}

/// The source, and how to measure its tabs.
#[derive(Clone, Copy)]
pub(crate) struct Lines<'a> {
    pub(crate) bytes: &'a [u8],
    /// Without one, tabs stop every 8 columns, and it is an error if that width matters.
    pub(crate) tab_width: Option<u16>,
}

/// The state of the layout.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Indentation {
    stage: Stage,
    /// Whether the line is to end with a NEWLINE.
    has_content: bool,
    width: Width,
    /// What is still to be yielded while [`Stage::Announcing`].
    due: BlockChange,
    /// How many brackets are open. Inside them, a line break ends no line.
    pub(crate) brackets: usize,
    blocks: Blocks,
}

impl Indentation {
    /// Whether content needs nothing of the layout here.
    #[inline(always)]
    pub(crate) fn is_idle(&self) -> bool {
        self.stage == Stage::Running
    }

    /// Whether [`Self::next_due`] must come before the next match.
    #[inline(always)]
    pub(crate) fn has_due(&self) -> bool {
        matches!(self.stage, Stage::Announcing | Stage::AfterTakenBreak)
    }

    #[inline(always)]
    pub(crate) fn has_due_error(&self) -> bool {
        self.due.fault.is_some()
    }

    /// Adds the blanks that `span` starts with to the line's width, if it has had nothing else.
    #[inline(always)]
    pub(crate) fn measure(&mut self, lines: Lines<'_>, span: Range<usize>) {
        if self.stage == Stage::Measuring
            && !self
                .width
                .add(lines.bytes, span.start, span.end, lines.tab_width)
        {
            self.stage = Stage::Measured;
        }
    }

    /// Decides the line's blocks, if they are not yet, before a match that may be content. Returns
    /// whether its action may run; if not, items are due.
    #[inline(always)]
    pub(crate) fn admit(&mut self, lines: Lines<'_>, span: Range<usize>) -> bool {
        if !matches!(self.stage, Stage::Measuring | Stage::Measured) {
            return true;
        }
        self.measure(lines, span);
        let Some(change) = self.blocks.enter_line(self.width) else {
            self.stage = Stage::Entered;
            return true;
        };
        (self.stage, self.due) = (Stage::Announcing, change);
        false
    }

    /// [`Self::admit`] for a match that is sure to be content, and so need not be [noted](Self::note).
    #[inline(always)]
    pub(crate) fn admit_content(&mut self, lines: Lines<'_>, span: Range<usize>) -> bool {
        self.has_content = true;
        let is_admitted = self.admit(lines, span);
        if is_admitted {
            self.stage = Stage::Running;
        }
        is_admitted
    }

    /// Takes note of a match whose action has run. Returns whether it is to be yielded.
    #[inline(always)]
    pub(crate) fn note(&mut self, role: Role, lines: Lines<'_>, span: Range<usize>) -> bool {
        match role {
            Role::Content | Role::Open | Role::Close => self.note_content(role),
            Role::TriviaWithBreak if self.brackets == 0 => {
                if self.break_line(lines, span) {
                    self.stage = Stage::AfterTakenBreak;
                }
            }
            Role::Trivia | Role::TriviaWithBreak => self.measure(lines, span),
            Role::LineBreak => return self.brackets == 0 && self.break_line(lines, span),
        }
        true
    }

    /// [`Self::note`] for content or a bracket.
    #[inline(always)]
    pub(crate) fn note_content(&mut self, role: Role) {
        self.brackets = self
            .brackets
            .saturating_add(usize::from(role == Role::Open))
            .saturating_sub(usize::from(role == Role::Close));
        self.has_content = true;
        self.stage = match self.stage {
            // The callback of a comment or a skip has made content, such as an error. The
            // blocks come before the next token.
            Stage::Measuring | Stage::Measured => Stage::Measured,
            _ => Stage::Running,
        };
    }

    /// Starts a line after `span`, a line break and perhaps the new line's blanks. Returns whether
    /// the old line had content.
    #[inline(always)]
    fn break_line(&mut self, lines: Lines<'_>, span: Range<usize>) -> bool {
        (self.stage, self.width) = (Stage::Measuring, Width::default());
        let text = &lines.bytes[span];
        if text.last().is_some_and(is_blank) {
            self.width
                .add_any_blanks(&text[without_blanks(text).len()..], lines.tab_width);
        }
        core::mem::take(&mut self.has_content)
    }

    /// The next item that [is due](Self::has_due).
    #[inline(always)]
    pub(crate) fn next_due(&mut self) -> LayoutItem {
        if self.stage == Stage::AfterTakenBreak {
            self.stage = Stage::Measuring;
            return LayoutItem::Newline;
        }
        let item = match self.due.fault.take() {
            Some(fault) => LayoutItem::Error(fault),
            None if self.due.opened => LayoutItem::Indent,
            None => {
                self.due.closed -= 1;
                LayoutItem::Dedent
            }
        };
        if self.due.closed == 0 {
            self.stage = if self.has_content {
                Stage::Running
            } else {
                Stage::Entered
            };
        }
        item
    }

    /// At the end of the input, ends the last line and then each open block.
    #[inline]
    pub(crate) fn close(&mut self) -> Option<LayoutItem> {
        if core::mem::take(&mut self.has_content) {
            (self.stage, self.width) = (Stage::Measuring, Width::default());
            Some(LayoutItem::Newline)
        } else {
            self.blocks.close().then_some(LayoutItem::Dedent)
        }
    }

    /// Takes over from another lexer, which has read `span` and may be in the middle of a line.
    pub(crate) fn take_over(&mut self, lines: Lines<'_>, span: Range<usize>) {
        if let None | Some(b'\n' | b'\r') = without_blanks(&lines.bytes[span.clone()]).last() {
            self.break_line(lines, span);
        } else {
            (self.stage, self.has_content) = (Stage::Running, true);
        }
    }

    /// A copy without what its stage no longer needs, so that layouts that will go on alike are equal.
    pub(crate) fn canonical(&self) -> Self {
        let needs_width = matches!(
            self.stage,
            Stage::Measuring | Stage::Measured | Stage::AfterTakenBreak
        );
        Self {
            width: if needs_width {
                self.width
            } else {
                Width::default()
            },
            due: if self.stage == Stage::Announcing {
                self.due
            } else {
                BlockChange::default()
            },
            ..*self
        }
    }

    #[inline(always)]
    pub(crate) fn is_shallow(&self) -> bool {
        self.blocks.is_shallow()
    }

    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self {
            blocks: self.blocks.shallow_copy(),
            ..*self
        }
    }
}

#[inline]
fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

/// `text` without the blanks at its end.
fn without_blanks(text: &[u8]) -> &[u8] {
    let last = text.iter().rposition(|byte| !is_blank(byte));
    &text[..last.map_or(0, |last| last + 1)]
}

/// Whether the trivia `bytes[span]` ends with a line break, and is no backslash continuation.
pub(crate) fn ends_line(bytes: &[u8], span: Range<usize>) -> bool {
    let text = without_blanks(&bytes[span.clone()]);
    let has_break = match text.last() {
        Some(b'\n') => true,
        // The LF of a CRLF is still there for the `newline` rule.
        Some(b'\r') => bytes
            .get(span.start + text.len())
            .is_some_and(|&next| next != b'\n'),
        _ => false,
    };
    has_break && text.iter().find(|byte| !is_blank(byte)) != Some(&b'\\')
}

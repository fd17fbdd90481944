//! The layout: INDENT, DEDENT and NEWLINE, by Python's rules.
//!
//! Each match runs its action exactly once, and the layout then goes by the item that the action
//! gave: it counts brackets, notes that the line has content, and drops needless line breaks.
//!
//! Only INDENT and DEDENT cannot wait for that. They come before the line's first token, and a
//! lexer has no place to hold a token back. So they are decided just before the action of the
//! line's first match that may be content. If any are due, the match is put back, they are yielded,
//! and the match is scanned again. On `"a\n  b"`:
//!
//! | Match | Stage before | What happens |
//! |---|---|---|
//! | `a` | `Measuring` | Width 0 is the innermost block's, so the action runs: `a` |
//! | `\n` | `Running` | The line had content: NEWLINE |
//! | `b` | `Measuring` | Width 2 opens a block, so `b` is put back: INDENT |
//! | `b` | `Running` | The action runs: `b` |
//! | the end | `Running` | NEWLINE, then DEDENT |

use core::ops::Range;

use super::action::Item;
use super::advance::error_waits;
use super::blocks::{BlockChange, Blocks, Width};
use super::cursor::Part;
use super::{ActionId, Cursor, Feed, Memory, Rules};
use crate::Lexer;

/// What an item means for the layout.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Content,
    Open,
    Close,
    LineBreak,
    /// A comment or skipped text.
    Trivia,
    /// Trivia that ends its line if it ends with a line break.
    TriviaWithBreak,
}

impl Role {
    #[inline(always)]
    pub(super) const fn is_content(self) -> bool {
        matches!(self, Self::Content | Self::Open | Self::Close)
    }
}

/// The plain tokens of the variants marked `newline`, `indent` and `dedent`.
#[derive(Clone, Copy)]
pub struct LayoutTokens {
    pub newline: ActionId,
    pub indent: ActionId,
    pub dedent: ActionId,
}

/// How far the layout has come with the current line.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    /// The line has had only blanks so far.
    #[default]
    Measuring,
    /// A comment has ended its indentation.
    Measured,
    /// Its blocks are announced, for a callback that has given no content so far.
    Entered,
    /// Nothing is left to do before its line break.
    Running,
    /// Its blocks are opened or closed, and the tokens that say so are not all yielded.
    Announcing,
    /// Trivia has taken the line break before it, and that line's NEWLINE is not yielded yet.
    AfterTakenBreak,
}

#[derive(Clone, Copy, Default)]
pub struct Indentation {
    stage: Stage,
    /// Whether the line is to end with a NEWLINE.
    has_content: bool,
    width: Width,
    /// What is still to be yielded while [`Stage::Announcing`].
    due: BlockChange,
    brackets: usize,
    blocks: Blocks,
}

/// An [`Indentation`], or `()` for a lexer that has none.
pub trait Layout: Part {
    fn get(&mut self) -> Option<&mut Indentation>;

    /// Whether a plain token needs nothing of the layout here.
    fn is_idle(&self) -> bool;

    /// Whether an item is due before the next match.
    fn is_announcing(&self) -> bool;
}

impl Layout for () {
    #[inline(always)]
    fn get(&mut self) -> Option<&mut Indentation> {
        None
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        true
    }

    #[inline(always)]
    fn is_announcing(&self) -> bool {
        false
    }
}

impl Layout for Indentation {
    #[inline(always)]
    fn get(&mut self) -> Option<&mut Indentation> {
        Some(self)
    }

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.stage == Stage::Running
    }

    #[inline(always)]
    fn is_announcing(&self) -> bool {
        matches!(self.stage, Stage::Announcing | Stage::AfterTakenBreak)
    }
}

impl Part for Indentation {
    #[inline(always)]
    fn is_shallow(&self) -> bool {
        self.blocks.is_shallow()
    }

    #[inline(always)]
    fn shallow_copy(&self) -> Self {
        Self {
            blocks: self.blocks.shallow_copy(),
            ..*self
        }
    }
}

impl Indentation {
    #[inline(always)]
    fn measure(&mut self, bytes: &[u8], text: Range<usize>, tab: Option<u16>) {
        if self.stage == Stage::Measuring && !self.width.add(bytes, text.start, text.end, tab) {
            self.stage = Stage::Measured;
        }
    }

    /// Readies the line for a match that may be content. Returns whether its action may run.
    #[inline(always)]
    fn enter_line(&mut self, bytes: &[u8], text: Range<usize>, tab: Option<u16>) -> bool {
        if !matches!(self.stage, Stage::Measuring | Stage::Measured) {
            return true;
        }
        self.measure(bytes, text, tab);
        let Some(change) = self.blocks.enter_line(self.width) else {
            self.stage = Stage::Entered;
            return true;
        };
        (self.stage, self.due) = (Stage::Announcing, change);
        false
    }

    /// Starts a line after `text`, a line break and perhaps the new line's blanks. Returns whether
    /// the old line had content.
    #[inline(always)]
    fn break_line(&mut self, text: &[u8], tab: Option<u16>) -> bool {
        (self.stage, self.width) = (Stage::Measuring, Width::default());
        if text.last().is_some_and(is_blank) {
            self.width
                .add_any_blanks(&text[without_blanks(text).len()..], tab);
        }
        core::mem::take(&mut self.has_content)
    }

    #[inline(always)]
    fn note_content(&mut self, role: Role) {
        self.brackets = (self.brackets + usize::from(role == Role::Open))
            .saturating_sub(usize::from(role == Role::Close));
        self.has_content = true;
        self.stage = match self.stage {
            Stage::Measuring | Stage::Measured => Stage::Measured,
            _ => Stage::Running,
        };
    }
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t' | b'\x0C')
}

/// `text` without the blanks at its end.
fn without_blanks(text: &[u8]) -> &[u8] {
    &text[..text
        .iter()
        .rposition(|byte| !is_blank(byte))
        .map_or(0, |last| last + 1)]
}

/// Whether the trivia `bytes[span]` ends with a line break, and is no backslash continuation.
fn ends_line(bytes: &[u8], span: Range<usize>) -> bool {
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

/// Sets the layout of a lexer that takes over from another, on a line that may have begun.
pub(crate) fn join_line<M: Memory>(
    bytes: &[u8],
    first_offset: usize,
    cursor: &mut Cursor<M>,
    tab: Option<u16>,
) {
    let Some(layout) = cursor.memory.layout_mut().get() else {
        return;
    };
    let before = &bytes[first_offset.min(cursor.end)..cursor.end];
    if matches!(without_blanks(before).last(), None | Some(b'\n' | b'\r')) {
        layout.break_line(before, tab);
    } else {
        (layout.stage, layout.has_content) = (Stage::Running, true);
    }
}

/// A lexer's indentation, and its tokens.
#[inline(always)]
fn layout_of<'a, 's, T: Rules<'s>>(
    memory: &'a mut T::__Memory,
) -> Option<(&'a mut Indentation, LayoutTokens)> {
    match (memory.layout_mut().get(), T::LAYOUT) {
        (Some(layout), Some(tokens)) => Some((layout, tokens)),
        _ => None,
    }
}

/// Deals with a match before which the line has had no content. Returns its `action`; or, if the
/// line's blocks must come first, puts it back and returns the first of their items. The scan began
/// at `before`, and may have dropped blanks.
#[inline(never)]
pub(super) fn begin_line<'s, T: Rules<'s>>(
    action: ActionId,
    bytes: &[u8],
    before: usize,
    cursor: &mut Cursor<T::__Memory>,
    feed: &mut impl Feed,
) -> ActionId {
    let Some(layout) = cursor.memory.layout_mut().get() else {
        return action;
    };
    let effect = || T::EFFECTS.get(action.wrapping_sub(T::CALLBACKS) as usize);
    let is_content = action < T::SLICES
        || T::is_scan_error(action)
        || effect().is_some_and(|effect| effect.role.is_content());
    if !is_content {
        // A callback may yet change its match, and an effect is noted when it is applied.
        let end = if action == T::SKIP {
            cursor.end
        } else {
            cursor.start
        };
        layout.measure(bytes, before..end, T::__TAB_WIDTH);
        return action;
    }
    layout.has_content = true;
    if layout.enter_line(bytes, before..cursor.end, T::__TAB_WIDTH) {
        layout.stage = Stage::Running;
        return action;
    }
    cursor.end = cursor.start;
    announce::<T>(bytes, cursor, feed)
}

/// Whether a callback that may give content may run now. If not, its match is put back.
#[inline(always)]
pub(super) fn admits_callback<'s, T: Rules<'s>>(lexer: &mut Lexer<'s, T>) -> bool {
    #[inline(never)]
    fn at_line_start<'s, T: Rules<'s>>(bytes: &[u8], cursor: &mut Cursor<T::__Memory>) -> bool {
        let admits = cursor.memory.layout_mut().get().is_none_or(|layout| {
            layout.enter_line(bytes, cursor.start..cursor.end, T::__TAB_WIDTH)
        });
        if !admits {
            cursor.end = cursor.start;
        }
        admits
    }
    lexer.cursor.memory.layout().is_idle() || at_line_start::<T>(lexer.bytes(), &mut lexer.cursor)
}

/// Takes note of what a callback gave. Returns whether it is to be yielded.
#[inline(always)]
pub(super) fn note_item<'s, T: Rules<'s>>(
    lexer: &mut Lexer<'s, T>,
    item: &Item<'s, T>,
    trivia: Role,
) -> bool {
    let role = match item {
        Some(Ok(token)) if token.role() != Role::Trivia => token.role(),
        Some(Err(_)) => Role::Content,
        _ => trivia,
    };
    (role == Role::Content && lexer.cursor.memory.layout().is_idle())
        || note::<T>(role, lexer.bytes(), &mut lexer.cursor)
}

/// Takes note of the current match. Returns whether it is to be yielded.
#[inline]
pub(super) fn note<'s, T: Rules<'s>>(
    role: Role,
    bytes: &[u8],
    cursor: &mut Cursor<T::__Memory>,
) -> bool {
    let Some(layout) = cursor.memory.layout_mut().get() else {
        return true;
    };
    let span = cursor.start..cursor.end;
    match role {
        Role::Content | Role::Open | Role::Close => layout.note_content(role),
        Role::TriviaWithBreak if layout.brackets == 0 && ends_line(bytes, span.clone()) => {
            if layout.break_line(&bytes[span], T::__TAB_WIDTH) {
                layout.stage = Stage::AfterTakenBreak;
            }
        }
        Role::Trivia | Role::TriviaWithBreak => layout.measure(bytes, span, T::__TAB_WIDTH),
        Role::LineBreak => {
            return layout.brackets == 0 && layout.break_line(&bytes[span], T::__TAB_WIDTH);
        }
    }
    true
}

/// The next of the items that are due before a line's first token.
#[inline]
pub(super) fn announce<'s, T: Rules<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<T::__Memory>,
    feed: &mut impl Feed,
) -> ActionId {
    cursor.start = cursor.end;
    let has_fault =
        layout_of::<T>(&mut cursor.memory).is_some_and(|(layout, _)| layout.due.fault.is_some());
    if has_fault && error_waits::<T>(bytes, cursor, feed) {
        return T::STARVED;
    }
    let Some((layout, tokens)) = layout_of::<T>(&mut cursor.memory) else {
        return T::SKIP;
    };
    if layout.stage == Stage::AfterTakenBreak {
        layout.stage = Stage::Measuring;
        return tokens.newline;
    }
    let due = &mut layout.due;
    let action = match due.fault.take() {
        Some(fault) => fault.action(),
        None if due.opened => tokens.indent,
        None => {
            due.closed -= 1;
            tokens.dedent
        }
    };
    if due.closed == 0 {
        layout.stage = if layout.has_content {
            Stage::Running
        } else {
            Stage::Entered
        };
    }
    action
}

/// At the end of the input, ends the last line and then each open block.
#[inline(always)]
pub(super) fn close<'s, T: Rules<'s>>(cursor: &mut Cursor<T::__Memory>) -> Option<ActionId> {
    let (layout, tokens) = layout_of::<T>(&mut cursor.memory)?;
    layout.stage = Stage::Measured;
    if core::mem::take(&mut layout.has_content) {
        Some(tokens.newline)
    } else {
        layout.blocks.close().then_some(tokens.dedent)
    }
}

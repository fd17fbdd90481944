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
//! | `b` | `Entered` | The action runs: `b` |
//! | the end | `Running` | NEWLINE, then DEDENT |

use super::action::{fail, Item};
use super::advance::{act, end_of_input, Rules, Scanned};
use super::blocks::{BlockChange, Blocks, Width};
use super::cursor::Part;
use super::{ActionId, Cursor, Feed, Memory};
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
}

/// A token type with the markers `newline`, `indent` and `dedent`.
pub trait Indented<'s>: Rules<'s, __Memory: Memory<Layout = Indentation>> {
    /// Without one, tabs stop every 8 columns, and it is an error if that width matters.
    const TAB_WIDTH: Option<u16>;
    const NEWLINE: Self;
    const INDENT: Self;
    const DEDENT: Self;

    fn role(&self) -> Role;

    /// Whether `action` gives content for sure. One with a callback finds that out by itself.
    fn is_content(action: ActionId) -> bool;
}

/// How far the layout has come with the current line.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Stage {
    /// The line has had only blanks so far.
    #[default]
    Measuring,
    /// A comment has ended its indentation.
    Measured,
    /// Its blocks are opened or closed, and the tokens that say so are not all yielded.
    Announcing,
    /// They are, but no content has come since.
    Entered,
    /// Nothing is left to do before its line break.
    Running,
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
    const IS_ABSENT: bool;

    /// Whether a plain token needs nothing of the layout here.
    fn is_idle(&self) -> bool;

    /// Readies the line for a match that may be content, and returns whether its action may run.
    fn admit_content(&mut self, bytes: &[u8], start: usize, end: usize, tab: Option<u16>) -> bool;
}

impl Layout for () {
    const IS_ABSENT: bool = true;

    #[inline(always)]
    fn is_idle(&self) -> bool {
        true
    }

    #[inline(always)]
    fn admit_content(&mut self, _: &[u8], _: usize, _: usize, _: Option<u16>) -> bool {
        true
    }
}

impl Layout for Indentation {
    const IS_ABSENT: bool = false;

    #[inline(always)]
    fn is_idle(&self) -> bool {
        self.stage == Stage::Running
    }

    #[inline(always)]
    fn admit_content(&mut self, bytes: &[u8], start: usize, end: usize, tab: Option<u16>) -> bool {
        if !matches!(self.stage, Stage::Measuring | Stage::Measured) {
            return true;
        }
        self.measure(bytes, start, end, tab);
        let Some(change) = self.blocks.enter_line(self.width) else {
            self.stage = Stage::Entered;
            return true;
        };
        (self.stage, self.due) = (Stage::Announcing, change);
        false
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
    fn measure(&mut self, bytes: &[u8], start: usize, end: usize, tab: Option<u16>) {
        if self.stage == Stage::Measuring && !self.width.add(bytes, start, end, tab) {
            self.stage = Stage::Measured;
        }
    }

    /// Takes note of an item, or of skipped text. Returns whether the item is to be yielded.
    #[inline(always)]
    fn note(
        &mut self,
        role: Role,
        bytes: &[u8],
        start: usize,
        end: usize,
        tab: Option<u16>,
    ) -> bool {
        match role {
            Role::Trivia => self.measure(bytes, start, end, tab),
            Role::LineBreak if self.brackets > 0 => return false,
            Role::LineBreak => {
                (self.stage, self.width) = (Stage::Measuring, Width::default());
                return core::mem::take(&mut self.has_content);
            }
            Role::Content | Role::Open | Role::Close => {
                self.brackets = (self.brackets + usize::from(role == Role::Open))
                    .saturating_sub(usize::from(role == Role::Close));
                self.has_content = true;
                self.stage = match self.stage {
                    Stage::Measuring | Stage::Measured => Stage::Measured,
                    _ => Stage::Running,
                };
            }
        }
        true
    }
}

/// The next item, wherever in a line the lexer stands. It starts with the match `scanned`, if any.
#[inline(never)]
pub fn resume_indented<'s, T: Indented<'s>>(
    lexer: &mut Lexer<'s, T>,
    feed: &mut impl Feed,
    mut scanned: Scanned,
) -> Item<'s, T> {
    let bytes = lexer.bytes();
    loop {
        let action = match scanned.take() {
            Some(action) => action,
            None if lexer.cursor.memory.layout().stage == Stage::Announcing => {
                return announce(lexer)
            }
            None => match scan_line_start::<T>(bytes, &mut lexer.cursor, feed) {
                Some(action) => action,
                None => continue,
            },
        };
        if action == T::STARVED {
            return None;
        }
        if action == T::END {
            return close_all(lexer);
        }
        let item = act(lexer, action);
        let role = match &item {
            Some(Ok(token)) => token.role(),
            Some(Err(_)) => Role::Content,
            None => Role::Trivia,
        };
        let Cursor { start, end, memory } = &mut lexer.cursor;
        let is_yielded = memory
            .layout_mut()
            .note(role, bytes, *start, *end, T::TAB_WIDTH);
        if is_yielded && item.is_some() {
            return item;
        }
    }
}

/// Scans a match, or puts it back and gives `None` if the line's blocks must come first.
#[inline(always)]
fn scan_line_start<'s, T: Indented<'s>>(
    bytes: &[u8],
    cursor: &mut Cursor<T::__Memory>,
    feed: &mut impl Feed,
) -> Option<ActionId> {
    let before = cursor.end;
    let action = T::scan(bytes, cursor, feed);
    let layout = cursor.memory.layout_mut();
    if !T::is_content(action) {
        // The scan may have dropped blanks. The match itself is measured after its action.
        layout.measure(bytes, before, cursor.start, T::TAB_WIDTH);
    } else if !layout.admit_content(bytes, before, cursor.end, T::TAB_WIDTH) {
        cursor.end = cursor.start;
        return None;
    }
    Some(action)
}

/// The next of the items that are due before a line's first token.
#[inline(always)]
fn announce<'s, T: Indented<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    lexer.cursor.start = lexer.cursor.end;
    let Indentation { stage, due, .. } = lexer.cursor.memory.layout_mut();
    let fault = due.fault.take();
    if fault.is_none() && !due.opened {
        due.closed -= 1;
    }
    if due.closed == 0 {
        *stage = Stage::Entered;
    }
    match fault {
        Some(fault) => fail(lexer, fault.cause()),
        None if due.opened => Some(Ok(T::INDENT)),
        None => Some(Ok(T::DEDENT)),
    }
}

/// At the end of the input, ends the last line and then each open block.
#[cold]
fn close_all<'s, T: Indented<'s>>(lexer: &mut Lexer<'s, T>) -> Item<'s, T> {
    let layout = lexer.cursor.memory.layout_mut();
    layout.stage = Stage::Measured;
    if core::mem::take(&mut layout.has_content) {
        Some(Ok(T::NEWLINE))
    } else if layout.blocks.close() {
        Some(Ok(T::DEDENT))
    } else {
        end_of_input(lexer)
    }
}

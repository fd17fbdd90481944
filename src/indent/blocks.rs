//! The open blocks of an indented text, and how a line's indentation is measured against them.

use crate::error::{Fault, MAX_INDENT_DEPTH};
use crate::scan::bytes::WINDOW;
use crate::scan::vector::{ByteTest, ConstRun, Run};
use crate::stack::Stack;

/// How many enclosing blocks a copy of a lexer always has room for.
const SHALLOW_DEPTH: usize = 8;

const DEFAULT_TAB_WIDTH: u16 = 8;

/// An indentation, measured twice as Python does. Where the two measures order two lines
/// differently, the structure would depend on the width of a tab.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Width {
    columns: u16,
    /// With each tab as one column, unless the grammar gives their width.
    narrow: u16,
}

struct Spaces;

impl ConstRun<1> for Spaces {
    const RUN: Run<1> = Run::over([ByteTest::new(0, b' ', b' ')]);
}

impl Width {
    /// Adds the blanks at the start of `bytes[start..end]`. Returns whether that was all of it.
    #[inline(always)]
    pub(crate) fn add(&mut self, bytes: &[u8], start: usize, end: usize, tab: Option<u16>) -> bool {
        // Most indentation is spaces, which one vector counts without a mispredicted branch. The
        // bound keeps a lexer linear that takes a long row of spaces one at a time.
        let reach = bytes.len().min(end.saturating_add(WINDOW));
        let after_spaces = Spaces::skip(&bytes[..reach], start).min(end);
        let spaces = u16::try_from(after_spaces - start).unwrap_or(u16::MAX);
        self.columns = self.columns.saturating_add(spaces);
        self.narrow = self.narrow.saturating_add(spaces);
        match &bytes[after_spaces..end] {
            [] => true,
            rest @ [b'\t' | b'\x0C', ..] => self.add_any_blanks(rest, tab),
            _ => false,
        }
    }

    #[inline(never)]
    pub(crate) fn add_any_blanks(&mut self, text: &[u8], tab: Option<u16>) -> bool {
        let tab_width = tab.unwrap_or(DEFAULT_TAB_WIDTH);
        for &byte in text {
            let step = match byte {
                b' ' => 1,
                b'\t' => tab_width - self.columns % tab_width,
                b'\x0C' => {
                    *self = Self::default();
                    continue;
                }
                _ => return false,
            };
            self.columns = self.columns.saturating_add(step);
            self.narrow = self
                .narrow
                .saturating_add(if tab.is_some() { step } else { 1 });
        }
        true
    }
}

/// What a line does to the blocks.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct BlockChange {
    pub(crate) fault: Option<Fault>,
    pub(crate) opened: bool,
    pub(crate) closed: u8,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(crate) struct Blocks {
    /// The width of the innermost block, which at first is the top level.
    innermost: Width,
    enclosing: Stack<Width, SHALLOW_DEPTH, { MAX_INDENT_DEPTH - SHALLOW_DEPTH }>,
}

impl Blocks {
    #[inline(always)]
    pub(crate) fn is_shallow(&self) -> bool {
        self.enclosing.is_shallow()
    }

    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self {
            innermost: self.innermost,
            enclosing: self.enclosing.shallow_copy(),
        }
    }

    /// Opens or closes blocks for a line of this width, unless it stays in the innermost one.
    #[inline(always)]
    pub(crate) fn enter_line(&mut self, width: Width) -> Option<BlockChange> {
        if width == self.innermost {
            return None;
        }
        let mut change = BlockChange::default();
        if width.columns > self.innermost.columns {
            change.fault = self.open(width).err();
            change.opened = change.fault.is_none();
            return Some(change);
        }
        while let Some(outer) = self
            .enclosing
            .top()
            .filter(|outer| width.columns <= outer.columns)
        {
            self.enclosing.pop();
            self.innermost = outer;
            change.closed += 1;
        }
        if width.columns != self.innermost.columns {
            // The block takes this width, so that one slip is one error and the tokens stay paired.
            self.innermost = width;
            change.fault = Some(Fault::InconsistentDedent);
        } else if width.narrow != self.innermost.narrow {
            change.fault = Some(Fault::AmbiguousTabs);
        }
        Some(change)
    }

    #[inline(always)]
    fn open(&mut self, width: Width) -> Result<(), Fault> {
        if self.enclosing.is_full() || width.columns == u16::MAX {
            return Err(Fault::IndentedTooDeep);
        }
        if width.narrow <= self.innermost.narrow {
            return Err(Fault::AmbiguousTabs);
        }
        self.enclosing.push(self.innermost);
        self.innermost = width;
        Ok(())
    }

    /// Closes the innermost block, unless that is the top level.
    pub(crate) fn close(&mut self) -> bool {
        let outer = self.enclosing.pop();
        self.innermost = outer.unwrap_or(self.innermost);
        outer.is_some()
    }
}

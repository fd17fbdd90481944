//! The stack of open indented blocks, and how each new line changes it.

use super::width::Width;
use crate::error::{StateError, MAX_INDENT_DEPTH};
use crate::state::stack::Stack;

/// How many enclosing blocks fit in a shallow copy of the stack.
const SHALLOW_DEPTH: usize = 8;

/// The indentation of each open block. The bottom entry is the top level of the text.
pub(super) type Blocks = Stack<Width, SHALLOW_DEPTH, { MAX_INDENT_DEPTH - SHALLOW_DEPTH }>;

/// The items that a line's indentation produces. They are yielded in the order of the fields.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct BlockChange {
    pub(super) error: Option<StateError>,
    pub(super) indent: bool,
    pub(super) dedents: u8,
}

impl Blocks {
    /// Opens or closes blocks for a line that is indented by `width`. Returns `None` if the line stays
    /// in the current block.
    #[inline(always)]
    pub(super) fn enter_line(&mut self, width: Width) -> Option<BlockChange> {
        if width == self.top {
            return None;
        }
        let mut change = BlockChange::default();
        if width.columns > self.top.columns {
            change.error = self.open(width).err();
            change.indent = change.error.is_none();
            return Some(change);
        }
        while (self.below_top()).is_some_and(|outer| width.columns <= outer.columns) {
            self.pop();
            change.dedents += 1;
        }
        if width.columns != self.top.columns {
            // The block adopts this width, so that a bad line causes only one error and each `Indent`
            // keeps its `Dedent`.
            self.top = width;
            change.error = Some(StateError::InconsistentDedent);
        } else if width.narrow != self.top.narrow {
            change.error = Some(StateError::AmbiguousTabs);
        }
        Some(change)
    }

    #[inline(always)]
    fn open(&mut self, width: Width) -> Result<(), StateError> {
        if self.is_full() || width.columns == u16::MAX {
            return Err(StateError::IndentedTooDeep);
        }
        if width.narrow <= self.top.narrow {
            return Err(StateError::AmbiguousTabs);
        }
        self.push(width).map_err(|_| StateError::IndentedTooDeep)
    }
}

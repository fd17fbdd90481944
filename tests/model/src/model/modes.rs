//! The mode stack, with the offset at which each mode was entered.

use crate::definition::{Change, Definition, Mode, Otherwise};

/// Slightly less than the capacity of a lexer's mode stack, because one match can push two modes.
const LIMIT: usize = 250;

/// Each mode with the offset of the match that entered it. The current mode is the last.
#[derive(Clone)]
pub struct Modes<'a> {
    definition: &'a Definition,
    stack: Vec<(Mode, usize)>,
    /// Whether the stack has ever reached `LIMIT`.
    pub has_overflowed: bool,
}

impl<'a> Modes<'a> {
    pub fn new(definition: &'a Definition) -> Self {
        Self {
            definition,
            stack: vec![(0, 0)],
            has_overflowed: false,
        }
    }

    pub fn current(&self) -> Mode {
        self.stack[self.stack.len() - 1].0
    }

    /// Applies the mode change of the match at `offset`.
    pub fn change(&mut self, change: Option<Change>, offset: usize) {
        match change {
            Some(Change::Push(mode)) => self.stack.push((mode, offset)),
            Some(Change::Pop) if self.stack.len() > 1 => _ = self.stack.pop(),
            Some(Change::Switch(mode)) => {
                let (left, opener) = self.stack.pop().unwrap();
                let is_still_open = self.definition.must_close.contains(&left);
                self.stack
                    .push((mode, if is_still_open { opener } else { offset }));
            }
            Some(Change::Pop) | None => {}
        }
        self.has_overflowed |= self.stack.len() >= LIMIT;
    }

    /// Returns the current mode's `otherwise`, unless it has none, or it would pop and no mode is saved.
    pub fn otherwise(&self) -> Option<Otherwise> {
        let own = (self.definition.otherwise.iter()).find(|own| own.mode == self.current())?;
        (self.stack.len() > 1 || matches!(own.change, Change::Switch(_))).then_some(*own)
    }

    /// Returns the offset at which the outermost pushed mode that must be closed was entered.
    pub fn unclosed(&self) -> Option<usize> {
        let mut pushed = self.stack[1..].iter();
        pushed
            .find(|(mode, _)| self.definition.must_close.contains(mode))
            .map(|&(_, opener)| opener)
    }
}

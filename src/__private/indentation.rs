//! INDENT, DEDENT and NEWLINE, by Python's rules.
//!
//! This works on action ids, before any callback runs. So when a line's first match must wait for
//! an INDENT or a DEDENT, it is simply scanned again afterwards, and no token has to be held back.

use super::{ActionId, Cursor, Feed, Parts};
use crate::error::Cause;

pub const MAX_INDENT_DEPTH: usize = 100;

/// What a match means for the layout.
#[derive(Clone, Copy)]
pub enum Role {
    Content,
    /// Comments and skipped text, and a scan that is starved.
    Ignored,
    LineBreak,
    Open,
    Close,
    End,
}

/// The parts of a grammar that the layout needs.
pub struct Layout {
    /// Without one, tabs stop every 8 columns, and it is an error if that width matters.
    pub tab_width: Option<u16>,
    pub role: fn(ActionId) -> Role,
    pub newline: ActionId,
    pub indent: ActionId,
    pub dedent: ActionId,
}

/// An indentation measured twice: with real tab stops, and with tabs as single columns.
#[derive(Clone, Copy, Default)]
struct Width {
    columns: u16,
    narrow: u16,
}

#[derive(Clone, Copy)]
enum Line {
    /// The line has had only blanks so far.
    Measuring,
    Measured,
    HasContent,
}

#[derive(Clone, Copy)]
pub struct Indentation {
    line: Line,
    width: Width,
    brackets: usize,
    dedents_due: u8,
    depth: u8,
    /// The widths of the open blocks up to `depth`; the first is that of the top level.
    blocks: [Width; MAX_INDENT_DEPTH + 1],
}

impl Default for Indentation {
    fn default() -> Self {
        Self {
            line: Line::Measuring,
            width: Width::default(),
            brackets: 0,
            dedents_due: 0,
            depth: 0,
            blocks: [Width::default(); MAX_INDENT_DEPTH + 1],
        }
    }
}

type LaidOut<M, F> = Cursor<Parts<M, F, Indentation>>;

impl Layout {
    /// The next action, with the layout's own actions put in and needless line breaks left out.
    #[inline]
    pub fn next<M, F: Copy, Input: Feed>(
        &self,
        bytes: &[u8],
        cursor: &mut LaidOut<M, F>,
        feed: &mut Input,
        scan: impl Fn(&[u8], &mut LaidOut<M, F>, &mut Input) -> ActionId,
    ) -> Result<ActionId, Cause> {
        loop {
            let state = &mut cursor.memory.indentation;
            if state.dedents_due > 0 {
                state.dedents_due -= 1;
                cursor.start = cursor.end;
                return Ok(self.dedent);
            }

            let (before, facts) = (cursor.end, cursor.memory.facts);
            let action = scan(bytes, cursor, feed);
            let state = &mut cursor.memory.indentation;
            if matches!(state.line, Line::Measuring) {
                // Only what the scan has passed: to read on could be quadratic, if a blank ends lines.
                state.measure(&bytes[before..cursor.end], self.tab_width);
            }
            let has_content = matches!(state.line, Line::HasContent);
            match (self.role)(action) {
                Role::Ignored => return Ok(action),
                Role::LineBreak if state.brackets > 0 => {}
                Role::LineBreak => {
                    (state.line, state.width) = (Line::Measuring, Width::default());
                    if has_content {
                        return Ok(action);
                    }
                }
                Role::End if has_content => {
                    state.line = Line::Measured;
                    return Ok(self.newline);
                }
                Role::End if state.depth > 0 => {
                    state.dedents_due = core::mem::take(&mut state.depth)
                }
                Role::End => return Ok(action),
                role => {
                    state.line = Line::HasContent;
                    if !has_content {
                        let indents = state.enter_line();
                        if indents != Ok(false) || state.dedents_due > 0 {
                            // Facts from past the match would be of no use to its second scan.
                            (cursor.end, cursor.memory.facts) = (cursor.start, facts);
                            if indents? {
                                return Ok(self.indent);
                            }
                            continue;
                        }
                    }
                    state.brackets = match role {
                        Role::Open => state.brackets + 1,
                        Role::Close => state.brackets.saturating_sub(1),
                        _ => state.brackets,
                    };
                    return Ok(action);
                }
            }
        }
    }
}

impl Indentation {
    /// Adds the blanks at the start of `text` to the line's width.
    fn measure(&mut self, text: &[u8], tab_width: Option<u16>) {
        let Width { columns, narrow } = &mut self.width;
        for &byte in text {
            let tab = tab_width.unwrap_or(8);
            let step = match byte {
                b' ' => 1,
                b'\t' => tab - *columns % tab,
                b'\x0C' => {
                    (*columns, *narrow) = (0, 0);
                    0
                }
                _ => {
                    self.line = Line::Measured;
                    return;
                }
            };
            *columns = columns.saturating_add(step);
            *narrow = narrow.saturating_add(if tab_width.is_some() {
                step
            } else {
                step.min(1)
            });
        }
    }

    /// Opens or closes blocks for the measured line. Returns whether it opened one.
    fn enter_line(&mut self) -> Result<bool, Cause> {
        let width = self.width;
        let mut depth = usize::from(self.depth);
        if width.columns > self.blocks[depth].columns {
            if depth == MAX_INDENT_DEPTH || width.columns == u16::MAX {
                return Err(Cause::IndentedTooDeep);
            }
            if width.narrow <= self.blocks[depth].narrow {
                return Err(Cause::AmbiguousTabs);
            }
            self.blocks[depth + 1] = width;
            self.depth += 1;
            return Ok(true);
        }
        while depth > 0 && width.columns <= self.blocks[depth - 1].columns {
            depth -= 1;
            self.depth -= 1;
            self.dedents_due += 1;
        }
        let block = self.blocks[depth];
        if width.columns != block.columns {
            // The block takes this width, so that one slip is one error and the tokens stay paired.
            self.blocks[depth] = width;
            Err(Cause::InconsistentDedent)
        } else if width.narrow != block.narrow {
            Err(Cause::AmbiguousTabs)
        } else {
            Ok(false)
        }
    }
}

//! Merges the changes of one message into a single edit.
//!
//! A formatter or a "replace all" sends thousands of changes at once, and the positions in each change
//! refer to the result of the previous change. A rope finds a position and replaces a range in
//! logarithmic time, whereas a `String` would need a new line index for each change.

use std::ops::Range;

use lsp_types::{Position, TextDocumentContentChangeEvent};
use ropey::Rope;

use super::Failure;

/// Returns the byte range of `text` that `changes` replace, and the replacement text.
pub fn merge(
    text: &str,
    changes: Vec<TextDocumentContentChangeEvent>,
) -> Result<(Range<usize>, String), Failure> {
    let mut rope = Rope::from_str(text);
    // The number of unchanged bytes at the start and at the end of the text.
    let (mut head, mut tail) = (text.len(), text.len());
    for change in changes {
        let characters = match change.range {
            Some(range) if range.end < range.start => {
                return Err("the range ends before it starts".into());
            }
            Some(range) => char_index(&rope, range.start)..char_index(&rope, range.end),
            None => 0..rope.len_chars(),
        };
        head = head.min(rope.char_to_byte(characters.start));
        tail = tail.min(rope.len_bytes() - rope.char_to_byte(characters.end));
        rope.remove(characters.clone());
        rope.insert(characters.start, &change.text);
    }
    // If `changes` is empty, `head` and `tail` both cover the whole text. They must not overlap.
    let tail = tail.min(text.len() - head);
    let inserted = rope.byte_slice(head..rope.len_bytes() - tail);
    Ok((head..text.len() - tail, inserted.into()))
}

/// Converts `position` to a character index. A column past the end of its line is clamped to the end of
/// that line, and a line past the last one is clamped to the end of the text.
fn char_index(rope: &Rope, position: Position) -> usize {
    let Some(line) = rope.get_line(position.line as usize) else {
        return rope.len_chars();
    };
    let backwards = line.chars_at(line.len_chars()).reversed();
    let line_break = backwards.take_while(|c| matches!(c, '\r' | '\n')).count();
    let column = (position.character as usize).min(line.len_utf16_cu() - line_break);
    rope.line_to_char(position.line as usize) + line.utf16_cu_to_char(column)
}

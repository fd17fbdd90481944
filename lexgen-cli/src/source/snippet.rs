//! Showing a line of source code with carets under a span.

use proc_macro2::Span;
use unicode_width::UnicodeWidthStr;

use crate::escape;

/// How many characters of a long line are shown on each side of the span's start.
const REACH: usize = 100;

pub fn underlined(text: &str, span: Span) -> Vec<String> {
    let (start, end) = (span.start(), span.end());
    let Some(line) = text.lines().nth(start.line.saturating_sub(1)) else {
        return Vec::new();
    };
    let line: Vec<char> = line.chars().collect();
    let first = start.column.min(line.len());
    let (left, right) = (first.saturating_sub(REACH), line.len().min(first + REACH));
    let last = if end.line == start.line {
        end.column.clamp(first, right)
    } else {
        right
    };
    let shown = |part: &[char]| escape::line(&String::from_iter(part).replace('\t', "    "));
    let cut = |is_cut| if is_cut { "…" } else { "" };
    let before = cut(left > 0).to_owned() + &shown(&line[left..first]);
    let marked = shown(&line[first..last]);
    let after = shown(&line[last..right]) + cut(right < line.len());

    let number = start.line.to_string();
    let margin = " ".repeat(number.len());
    let (indent, carets) = (
        " ".repeat(before.width()),
        "^".repeat(marked.width().max(1)),
    );
    vec![
        format!("  {number} | {before}{marked}{after}"),
        format!("  {margin} | {indent}{carets}"),
    ]
}

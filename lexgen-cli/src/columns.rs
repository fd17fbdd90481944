//! Formatting text in aligned columns.

use unicode_width::UnicodeWidthStr;

const GAP: usize = 2;

/// Returns the display width of each column of `rows`.
pub fn widths(rows: &[Vec<String>]) -> Vec<usize> {
    let count = rows.iter().map(Vec::len).max().unwrap_or(0);
    let widest = |column| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells.map(|cell: &String| cell.width()).max().unwrap_or(0)
    };
    (0..count).map(widest).collect()
}

/// Formats one row. Cells that have no entry in `widths` are not padded.
pub fn row(cells: &[String], widths: &[usize]) -> String {
    let mut line = String::new();
    for (column, cell) in cells.iter().enumerate() {
        let room = widths.get(column).map(|w| w.saturating_sub(cell.width()));
        line += cell;
        line.extend(std::iter::repeat_n(' ', room.unwrap_or(0) + GAP));
    }
    line.truncate(line.trim_end_matches(' ').len());
    line
}

pub fn aligned(rows: &[Vec<String>]) -> impl Iterator<Item = String> + '_ {
    let widths = widths(rows);
    rows.iter().map(move |cells| row(cells, &widths))
}

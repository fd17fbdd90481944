//! Prints results as Markdown tables, which are also readable in a terminal.

/// Prints a table under a title. The first column is aligned left and the others right.
pub fn print(title: &str, header: &[&str], rows: &[Vec<String>]) {
    let header: Vec<String> = header.iter().map(|&cell| cell.into()).collect();
    let widths: Vec<usize> = (0..header.len())
        .map(|column| {
            let cells = rows
                .iter()
                .chain([&header])
                .filter_map(|row| row.get(column));
            cells.map(|cell| cell.chars().count()).fold(3, usize::max)
        })
        .collect();
    let mut rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    for dashes in &mut rule[1..] {
        dashes.pop();
        dashes.push(':');
    }

    println!("\n{title}\n");
    for row in [&header, &rule].into_iter().chain(rows) {
        for (column, &width) in widths.iter().enumerate() {
            let cell = row.get(column).map_or("", String::as_str);
            match column {
                0 => print!("| {cell:<width$} |"),
                _ => print!(" {cell:>width$} |"),
            }
        }
        println!();
    }
}

/// Formats a ratio, or returns an empty string for `None`.
pub fn times(ratio: Option<f64>) -> String {
    ratio.map_or(String::new(), |ratio| format!("{ratio:.2}×"))
}

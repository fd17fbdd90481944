//! Escaping the user's text, so that it is shown literally in a terminal, JSON, DOT and Mermaid.

/// Whether `c` can be printed as it is. That excludes control, format and unassigned characters, and
/// unusual whitespace.
pub fn is_visible(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // `escape_debug` escapes a combining mark only at the start of a string, so put a letter first.
    String::from_iter(['a', c]).escape_debug().count() == 2
}

fn push_visibly(shown: &mut String, c: char) {
    if is_visible(c) {
        shown.push(c);
    } else {
        shown.extend(c.escape_debug());
    }
}

/// Escapes line breaks and all other invisible characters, so that `text` cannot control a terminal.
pub fn line(text: &str) -> String {
    let mut shown = String::new();
    text.chars().for_each(|c| push_visibly(&mut shown, c));
    shown
}

/// Like [`line()`], but keeps line feeds.
pub fn lines(text: &str) -> String {
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// Returns `bytes` in quotes, with Rust's escapes.
pub fn quoted(bytes: &[u8]) -> String {
    let mut shown = String::from('"');
    for chunk in bytes.utf8_chunks() {
        for c in chunk.valid().chars() {
            if matches!(c, '"' | '\\') {
                shown.push('\\');
            }
            push_visibly(&mut shown, c);
        }
        shown.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    shown + "\""
}

/// Returns `text` as a JSON string. It escapes more than JSON requires, as the output may go to a
/// terminal.
pub fn json(text: &str) -> String {
    let mut shown = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => shown.extend(c.escape_debug()),
            _ if is_visible(c) => shown.push(c),
            _ => {
                for unit in c.encode_utf16(&mut [0; 2]) {
                    shown += &format!("\\u{unit:04x}");
                }
            }
        }
    }
    shown + "\""
}

/// Joins `lines` into a DOT string. `\` and `&` are escaped, because Graphviz expands backslash
/// sequences and HTML entities.
pub fn dot(lines: &[String]) -> String {
    let escape = |text: &String| {
        let text = line(text).replace('\\', r"\\");
        text.replace('"', "\\\"").replace('&', "&amp;")
    };
    let lines: Vec<String> = lines.iter().map(escape).collect();
    format!("\"{}\"", lines.join(r"\n"))
}

/// Joins `lines` into a Mermaid string. Mermaid interprets HTML and Markdown in strings, so
/// punctuation is written as numeric entities.
pub fn mermaid(lines: &[String]) -> String {
    let escape = |text: &String| {
        let mut shown = String::new();
        for word in line(text).split_inclusive(' ') {
            for (index, c) in word.chars().enumerate() {
                let is_in_range = c == '-' && index > 0;
                if c.is_ascii_punctuation() && !is_in_range {
                    shown += &format!("#{};", u32::from(c));
                } else {
                    shown.push(c);
                }
            }
        }
        // Mermaid treats `\n` as a line break even if the backslash is an entity. An invisible word
        // joiner between the two characters prevents that.
        shown.replace("#92;n", "#92;#8288;n")
    };
    let lines: Vec<String> = lines.iter().map(escape).collect();
    format!("\"{}\"", lines.join("<br>"))
}

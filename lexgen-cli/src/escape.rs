//! Keeping users' text text: in a terminal, in JSON, in DOT and in Mermaid.

/// Whether `c` shows as itself: it is no control, format, unassigned or unusual blank character.
pub fn is_visible(c: char) -> bool {
    if c.is_ascii() {
        return !c.is_ascii_control();
    }
    // After a letter, `escape_debug` lets combining marks be.
    String::from_iter(['a', c]).escape_debug().count() == 2
}

fn push_visibly(shown: &mut String, c: char) {
    if is_visible(c) {
        shown.push(c);
    } else {
        shown.extend(c.escape_debug());
    }
}

/// `text` on one line, with nothing that acts on a terminal.
pub fn line(text: &str) -> String {
    let mut shown = String::new();
    text.chars().for_each(|c| push_visibly(&mut shown, c));
    shown
}

/// As [`line`], but it keeps line feeds.
pub fn lines(text: &str) -> String {
    text.split('\n').map(line).collect::<Vec<_>>().join("\n")
}

/// `bytes` in quotes, with Rust's escapes.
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

/// A JSON string. JSON lines go to terminals too, so it escapes more than JSON asks for.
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

/// A DOT string. Graphviz expands backslashes and HTML entities in it.
pub fn dot(lines: &[String]) -> String {
    let escape = |text: &String| {
        let text = line(text).replace('\\', r"\\");
        text.replace('"', "\\\"").replace('&', "&amp;")
    };
    let lines: Vec<String> = lines.iter().map(escape).collect();
    format!("\"{}\"", lines.join(r"\n"))
}

/// A Mermaid string. Mermaid reads HTML and Markdown in it, so punctuation goes by number.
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
        // Even by number, `\n` would break the line. A word joiner between the two is invisible.
        shown.replace("#92;n", "#92;#8288;n")
    };
    let lines: Vec<String> = lines.iter().map(escape).collect();
    format!("\"{}\"", lines.join("<br>"))
}

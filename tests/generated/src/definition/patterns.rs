//! Stock patterns of real languages, and random ones.

use super::Draft;

pub const BLANKS: &[&str] = &[
    r"[ \t\r\n]+",
    r"[ \t\r\n]+",
    r"[ \t\n\f]+",
    r"[ \t]+",
    r"[ \t\r\n,]+",
    r"[ \t\r\n]",
    r"[\t\n]+",
    r"[\x00-\x20]+",
    r"[ \x{feff}]+",
    r" ",
    r" +",
    r"\n",
    r"\s+",
    r"\s",
    r" {1,3}",
    r"(  )+",
    r"\n[ \t]*",
    r" [\t\n]*",
    r"( |\\\n)+",
    r"([ \t]|\r?\n)+",
    r"([ \n]|#[^\n]*)+",
];

/// Rules that start with whitespace, or that test for it.
pub const NEAR_BLANKS: &[&str] = &[
    r"\r?\n",
    r"\n+",
    r"\n *",
    r" +;",
    r" x",
    r"  ",
    r" ",
    r"\t",
    r"[ \t]*\n",
    r"[ a]+b",
    r"(?m)^ +",
    r"(?m) +$",
    r"(?m)^#[a-z]*",
    r"(?m)^[ \t]*#",
    r"(?-u:\b)[0-9]+",
    r"^ ",
];

pub const COMMENTS: &[&str] = &[
    r"//[^\n]*",
    r"#.*",
    r"--[^\r\n]*\n?",
    r"/\*([^*]|\*+[^*/])*\*+/",
    r"(?s)/\*.*?\*/",
    r"(?s)<!--.*?-->",
    r"##(#?[^#])*##",
];

pub const STRINGS: &[&str] = &[
    r#""([^"\\]|\\.)*""#,
    r#""([^"\\\n]|\\(?s:.))*""#,
    r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
    r#"(L|u8)?"[^"]*""#,
    r#"(?s)""".*?""""#,
    r"'([^']|'')*'",
    r"'([^'\\]|\\.)'",
    r"`[^`]+`",
];

pub const NUMBERS: &[&str] = &[
    r"[0-9]+",
    r"[0-9][0-9_]*",
    r"0[xX][0-9a-fA-F]+",
    r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?",
    r"[0-9]+\.[0-9]*|\.[0-9]+",
    r"[0-9]+(\.[0-9]+)+",
    r"\.?[0-9]([a-z0-9.]|e[+-])*",
];

pub const IDENTIFIERS: &[&str] = &[
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_][a-zA-Z0-9_]*",
    r"[a-zA-Z_$][a-zA-Z0-9_$]*",
    r"[a-zA-Z]+",
    r"[a-z][a-z0-9]*",
    r"[a-zA-Z](_?[a-zA-Z0-9])*",
    r"[a-zA-Z_][a-zA-Z_]*[?!]?",
    r"[a-zA-Z_]{1,9}",
    r"[^\x00-\x20()]+",
    r"[^ ()]+",
    r"(?i)[a-z_]+",
    r"[a-zA-Z_\x{80}-\x{10ffff}]+",
    r"[a-zA-Z_é-ſ][a-zA-Z0-9_é-ſ]*",
];

pub const WIDE_CLASSES: &[&str] = &[
    r"\p{Greek}",
    r"\p{Cyrillic}",
    r"[\p{Greek}a-z]",
    r"\d",
    r"\s",
    r"[^\s\d]",
    r"[^\x00-\x7f]",
    r"[^é\n]",
    r"[\x{80}-\x{7ff}]",
    r"[\x{800}-\x{ffff}a]",
    r"[\x{10000}-\x{10ffff}]",
    r"[\x{d7ff}-\x{e000}]",
    r"[é中😀]",
    r"(?i:σ)",
    r"\x{feff}",
    "é",
    "→",
    "😀",
    "a",
];

pub const ANCHORS_BEFORE: &[&str] = &[
    "^",
    "(?m:^)",
    "(?mR:^)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{start-half})",
];

pub const ANCHORS_AFTER: &[&str] = &[
    "$",
    "(?m:$)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{end})",
    r"(?-u:\b{end-half})",
];

pub const GREEDY: &[&str] = &["*", "+", "+", "?", "{2}", "{1,3}", "{2,}"];
pub const LAZY: &[&str] = &["*?", "+?", "*?", "??", "{1,3}?", "+", "*"];

impl Draft {
    /// A pattern with `size` atoms.
    pub fn pattern(&mut self, atoms: &[&str], quantifiers: &[&str], size: usize) -> String {
        let pattern = if size == 1 {
            self.pick(atoms).to_owned()
        } else {
            let split = self.rng.usize(1..size);
            let left = self.pattern(atoms, quantifiers, split);
            let right = self.pattern(atoms, quantifiers, size - split);
            if self.one_in(3) {
                format!("({left}|{right})")
            } else {
                left + &right
            }
        };
        if self.one_in(3) {
            format!("({pattern}){}", self.pick(quantifiers))
        } else {
            pattern
        }
    }

    /// A greedy pattern of at most `most` atoms.
    pub fn greedy(&mut self, atoms: &[&str], most: usize) -> String {
        let size = self.rng.usize(1..=most);
        self.pattern(atoms, GREEDY, size)
    }

    /// Returns a class of up to `most` ranges. Some ranges have a twin that differs in one bit, as upper
    /// and lower case do.
    pub fn class(&mut self, most: usize) -> String {
        let top: u8 = if self.definition.utf8 { 0x7F } else { 0xFF };
        let mut ranges = String::new();
        for _ in 0..self.rng.usize(1..=most) {
            let low = if self.one_in(8) {
                self.pick(&[0, 0x7F, top, top / 2 + 1])
            } else {
                self.rng.u8(..=top)
            };
            let width = self.pick(&[0, 0, 1, 2, 9, 25, 140]) / (1 + most as u8 / 6);
            let high = low.saturating_add(width).min(top);
            ranges += &format!(r"\x{low:02x}-\x{high:02x}");
            let bit = self.pick(&[0x20, 0x20, 0x01, 0x04, 0x10, 0x40]);
            if self.one_in(3) && low ^ bit <= high ^ bit {
                ranges += &format!(r"\x{:02x}-\x{:02x}", low ^ bit, high ^ bit);
            }
        }
        let negation = if self.one_in(3) { "^" } else { "" };
        let flags = if self.definition.utf8 { "" } else { "-u" };
        format!("(?{flags}:[{negation}{ranges}])")
    }
}

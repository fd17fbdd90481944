//! Lexer definitions as plain data. The build script writes them as enums, and the model reads them.

// The build script and the tests each use a part.
#![allow(dead_code)]

mod draw;
mod render;

/// A mode, by its place in `modes(…)`.
pub type Mode = usize;

/// A variant, by its place in the enum.
pub type Variant = usize;

/// Without a context it takes a line break only right after its mark, as a continuation does.
pub const MARK_AND_ONE_MORE: Matcher = Matcher::Lazy("(?s)<.+?");

#[derive(Default)]
pub struct Definition {
    pub mode_count: usize,
    /// The marker of each variant.
    pub variants: Vec<Option<Marker>>,
    /// Skips first, then in the order of their variants.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    End,
    Newline,
    Indent,
    Dedent,
    Open,
    Close,
    Comment,
}

#[derive(Clone)]
pub struct Rule {
    pub matcher: Matcher,
    /// `None` for a skip.
    pub variant: Option<Variant>,
    pub priority: i32,
    pub followed_by: Option<&'static str>,
    pub not_followed_by: Option<&'static str>,
    pub modes: Vec<Mode>,
    pub change: Option<Change>,
    pub callback: Option<Callback>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Matcher {
    Token(&'static str),
    Greedy(&'static str),
    /// A pattern whose order of preference is from short to long.
    Lazy(&'static str),
    Nested(&'static str, &'static str),
}

#[derive(Clone, Copy, Debug)]
pub enum Change {
    Push(Mode),
    Pop,
    Switch(Mode),
}

/// It logs its call, moves the end of its match, perhaps changes the mode, and answers.
#[derive(Clone, Copy, Debug)]
pub struct Callback {
    pub shift: Shift,
    pub change: Option<Change>,
    pub answer: Answer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shift {
    Stay,
    BumpCharacter,
    BumpBlanks,
    BumpOverLineBreak,
    GiveBackCharacter,
    GiveBackBlanks,
}

/// Those that have a choice make the unusual one for a match at an odd offset.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Answer {
    Accept,
    Skip,
    SkipAtOdd,
    RejectAtOdd,
    SwapAtOdd(Variant),
}

impl Definition {
    pub fn marked(&self, marker: Marker) -> Option<Variant> {
        self.variants.iter().position(|&own| own == Some(marker))
    }

    pub fn marker_of(&self, rule: &Rule) -> Option<Marker> {
        self.variants[rule.variant?]
    }
}

impl Rule {
    pub fn has_context(&self) -> bool {
        self.followed_by.is_some() || self.not_followed_by.is_some()
    }
}

//! Lexer definitions as plain data. The build script writes them as enums, and the model reads them.

// The build script and the tests each use only part of this module.
#![allow(dead_code)]

pub mod capturing;
mod draw;
mod render;

pub use lexgen_test_common::render::Change;

/// A mode's index in `modes(…)`.
pub type Mode = usize;

/// A variant's index in the enum.
pub type Variant = usize;

/// Matches `<` and one more character, unless a trailing context extends it. So it can match a line
/// break only directly after the `<`, like a line continuation.
pub const MARK_AND_ONE_MORE: Matcher = Matcher::Lazy("(?s)<.+?");

/// A pattern whose group fills a field. The field fails to parse if the group's length is odd.
pub const CAPTURE: Matcher = Matcher::Greedy("(?<even>[abé]*)b+;");

#[derive(Default)]
pub struct Definition {
    pub mode_count: usize,
    /// Pairs of a mode and one that it includes.
    pub includes: Vec<(Mode, Mode)>,
    pub must_close: Vec<Mode>,
    pub otherwise: Vec<Otherwise>,
    /// The modes of the variant marked `unmatched`.
    pub unmatched_modes: Vec<Mode>,
    /// Whether the enum has `ignore(case)`. If so, every rule except the literal `a` turns it off.
    pub ignores_case: bool,
    /// The `after` or `not_after` of the variant marked `end`.
    pub end_after: After,
    /// The marker of each variant.
    pub variants: Vec<Option<Marker>>,
    /// The skip and `more` rules come first, then the other rules in the order of their variants.
    pub rules: Vec<Rule>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Marker {
    End,
    Error,
    Newline,
    SoftNewline,
    Indent,
    Dedent,
    Open,
    Close,
    Comment,
    Unmatched,
}

#[derive(Clone, Copy)]
pub struct Otherwise {
    pub mode: Mode,
    pub change: Change,
    /// Whether the option has `unterminated`, and so reports an error.
    pub reports: bool,
}

#[derive(Clone)]
pub struct Rule {
    pub matcher: Matcher,
    /// `None` for a skip rule or a `more` rule.
    pub variant: Option<Variant>,
    pub is_more: bool,
    pub after: After,
    pub priority: i32,
    pub followed_by: Option<&'static str>,
    pub not_followed_by: Option<&'static str>,
    /// Empty for `mode = _`.
    pub modes: Vec<Mode>,
    pub change: Option<Change>,
    pub callback: Option<Callback>,
}

#[derive(Clone, Default, PartialEq)]
pub enum After {
    #[default]
    Anything,
    AnyOf(Vec<Variant>),
    NoneOf(Vec<Variant>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Matcher {
    Token(&'static str),
    Greedy(&'static str),
    /// A pattern that prefers shorter matches to longer ones.
    Lazy(&'static str),
    Nested(&'static str, &'static str),
}

/// A callback. It logs its call, moves the end of its match, may change the mode, and
/// returns its `answer`.
#[derive(Clone, Copy, Debug)]
pub struct Callback {
    pub shift: Shift,
    pub change: Option<Change>,
    /// Whether it sets the bracket depth to 0.
    pub closes_brackets: bool,
    pub answer: Answer,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shift {
    Stay,
    BumpCharacter,
    BumpWhitespace,
    BumpOverLineBreak,
    /// Uses `delegate` to let another lexer consume up to two letters.
    Delegate,
    GiveBackCharacter,
    GiveBackWhitespace,
}

/// What a callback returns. The `AtOdd` variants skip, reject or swap a match only if
/// `callback::is_odd` holds for it.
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

    /// Returns whether `mode` is `other`, or includes it directly or indirectly.
    pub fn has_rules_of(&self, mode: Mode, other: Mode) -> bool {
        let mut included = self.includes.iter().filter(|pair| pair.0 == mode);
        mode == other || included.any(|pair| self.has_rules_of(pair.1, other))
    }

    /// Returns the variant marked `unmatched`, if it applies in `mode`.
    pub fn unmatched_in(&self, mode: Mode) -> Option<Variant> {
        let has_it = (self.unmatched_modes.iter()).any(|&own| self.has_rules_of(mode, own));
        self.marked(Marker::Unmatched).filter(|_| has_it)
    }

    pub fn ignores_case(&self, rule: &Rule) -> bool {
        self.ignores_case && rule.matcher == Matcher::Token("a") && !rule.has_context()
    }

    pub fn has_field(&self, variant: Variant) -> bool {
        self.rules
            .iter()
            .any(|rule| rule.variant == Some(variant) && rule.matcher == CAPTURE)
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

impl After {
    pub fn allows(&self, previous: Option<Variant>) -> bool {
        match self {
            Self::Anything => true,
            Self::AnyOf(list) => previous.is_some_and(|token| list.contains(&token)),
            Self::NoneOf(list) => previous.is_none_or(|token| !list.contains(&token)),
        }
    }
}

//! The defaults in which `#[derive(Lexer)]` and `#[derive(Logos)]` differ. All else is shared.

/// Which derive a definition is written for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Dialect {
    /// `#[derive(Lexer)]`, with `#[lexer(…)]`.
    Lexer,
    /// `#[derive(Logos)]`, with `#[logos(…)]` and the defaults of the logos crate.
    Logos,
}

pub(crate) struct Defaults {
    pub(crate) derive: &'static str,
    pub(crate) attribute: &'static str,
    pub(crate) crate_name: &'static str,
    /// Whether a rule's default priority grows with the length of its shortest match.
    pub(crate) priority_by_length: bool,
    /// Whether a rule may never win, or match the empty text (which then is no match).
    pub(crate) accepts_idle_rules: bool,
    pub(crate) lazy_is_greedy: bool,
    pub(crate) keep_bom: bool,
}

impl Dialect {
    pub(crate) fn defaults(self) -> &'static Defaults {
        match self {
            Self::Lexer => &Defaults {
                derive: "Lexer",
                attribute: "lexer",
                crate_name: "lexgen",
                priority_by_length: false,
                accepts_idle_rules: false,
                lazy_is_greedy: false,
                keep_bom: false,
            },
            Self::Logos => &Defaults {
                derive: "Logos",
                attribute: "logos",
                crate_name: "logos",
                priority_by_length: true,
                accepts_idle_rules: true,
                lazy_is_greedy: true,
                keep_bom: true,
            },
        }
    }
}

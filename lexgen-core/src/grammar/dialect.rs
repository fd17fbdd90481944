//! The differences between `#[derive(Lexer)]` and `#[derive(Logos)]`. The two share everything else.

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
    /// Whether `crate_name` may refer to `lexgen-logos`. The root of that crate lacks some names that
    /// generated code needs, so the code must use its `__private::runtime` module.
    pub(crate) may_be_facade: bool,
    /// Whether a rule's default priority grows with the length of its shortest match.
    pub(crate) priority_by_length: bool,
    /// Whether, at equal priority, a rule with literals beats one with classes.
    pub(crate) ties_by_specificity: bool,
    /// Whether a rule is allowed even if it can never win or can match the empty string. An empty match
    /// is then ignored.
    pub(crate) allows_unreachable_rules: bool,
    pub(crate) lazy_is_greedy: bool,
    /// Whether a `(?x)` that is in effect at `(?&name)` also applies inside the subpattern, as the
    /// other flags do.
    pub(crate) subpatterns_inherit_verbose: bool,
    pub(crate) keep_bom: bool,
    /// Whether a `b"…"` literal that can match invalid UTF-8 changes the source type to `[u8]`.
    pub(crate) infers_bytes: bool,
    /// Whether an undeclared lifetime in `type T = …` stands for the source's lifetime.
    pub(crate) types_infer_lifetimes: bool,
    /// Whether the error type defaults to `()`, and the lexer builds its errors with `Default`.
    pub(crate) errors_by_default: bool,
    /// Whether a closure's body may be several statements without braces.
    pub(crate) closures_take_statements: bool,
    /// The trait that the derive implements.
    pub(crate) token_trait: &'static str,
    /// Whether the derive implements only `token_trait`, without inherent constructors, token names or
    /// support for streams.
    pub(crate) trait_only: bool,
    /// Whether a variant's named fields are filled from the groups of its pattern.
    pub(crate) has_captures: bool,
    /// The attributes that declare a rule.
    pub(crate) rule_attributes: &'static [&'static str],
    /// The options of the enum. The next two fields list the markers of a variant and the arguments of
    /// a rule.
    pub(crate) enum_keys: &'static [&'static str],
    pub(crate) variant_keys: &'static [&'static str],
    pub(crate) rule_keys: &'static [&'static str],
}

impl Dialect {
    pub(crate) fn defaults(self) -> &'static Defaults {
        match self {
            Self::Lexer => &Defaults {
                derive: "Lexer",
                attribute: "lexer",
                crate_name: "lexgen",
                may_be_facade: false,
                priority_by_length: false,
                ties_by_specificity: false,
                allows_unreachable_rules: false,
                lazy_is_greedy: false,
                subpatterns_inherit_verbose: false,
                keep_bom: false,
                infers_bytes: false,
                types_infer_lifetimes: false,
                errors_by_default: false,
                closures_take_statements: false,
                token_trait: "Lex",
                trait_only: false,
                has_captures: true,
                rule_attributes: &["token", "regex", "nested"],
                enum_keys: &[
                    "skip",
                    "subpattern",
                    "extras",
                    "error",
                    "utf8",
                    "modes",
                    "must_close",
                    "more",
                    "otherwise",
                    "ignore",
                    "kind",
                    "keep_bom",
                    "display",
                    "tab_width",
                    "size_limit",
                    "crate",
                    "lifetime",
                    "type",
                ],
                variant_keys: &[
                    "name",
                    "error",
                    "end",
                    "newline",
                    "indent",
                    "dedent",
                    "open",
                    "close",
                    "comment",
                    "soft_newline",
                    "unmatched",
                    "mode",
                ],
                rule_keys: &[
                    "callback",
                    "priority",
                    "ignore",
                    "followed_by",
                    "not_followed_by",
                    "mode",
                    "push",
                    "pop",
                    "switch",
                    "after",
                    "not_after",
                    "name",
                    "allow_unreachable",
                ],
            },
            Self::Logos => &Defaults {
                derive: "Logos",
                attribute: "logos",
                crate_name: "logos",
                may_be_facade: true,
                priority_by_length: true,
                ties_by_specificity: true,
                allows_unreachable_rules: true,
                lazy_is_greedy: true,
                subpatterns_inherit_verbose: true,
                keep_bom: true,
                infers_bytes: true,
                types_infer_lifetimes: true,
                errors_by_default: true,
                closures_take_statements: true,
                token_trait: "Logos",
                trait_only: true,
                has_captures: false,
                rule_attributes: &["token", "regex"],
                enum_keys: &[
                    "skip",
                    "subpattern",
                    "extras",
                    "error",
                    "utf8",
                    "source",
                    "export_dir",
                    "size_limit",
                    "crate",
                    "lifetime",
                    "type",
                ],
                variant_keys: &[],
                rule_keys: &[
                    "callback",
                    "priority",
                    "ignore",
                    "allow_greedy",
                    "followed_by",
                    "not_followed_by",
                ],
            },
        }
    }
}

//! Captures into named fields. `tests/model` also compares random patterns with `regex-automata`.

use lexgen::Lexer;

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", subpattern name = "(?<name>[a-zé]+)")]
enum Token<'s> {
    #[regex("(?&name):")]
    Label { name: &'s str },
    #[regex(r"(?<value>[0-9]+(\.[0-9]+)?)(?<unit>[a-z]+)?")]
    Length { value: f64, unit: Option<&'s str> },
    #[regex("#(?<level>[0-9]+)(-(?<last>[0-9]+))?")]
    #[regex("%(?<level>[0-9])")]
    Heading { level: u8, last: Option<u8> },
    #[regex("<(?<key>.*?)=(?<rest>.*?)>", not_followed_by = "!")]
    Tag { key: String, rest: &'s str },
    #[regex(r"\$(?<ignored>[a-z])")]
    Plain(&'s str),
}

#[test]
fn fields_get_their_groups() {
    assert_eq!(items::<Token>("é:"), r#"Label { name: "é" }@0..3"#);
    assert_eq!(
        items::<Token>("1.5em 2"),
        r#"Length { value: 1.5, unit: Some("em") }@0..5 Length { value: 2.0, unit: None }@6..7"#
    );
}

#[test]
fn each_rule_of_a_variant_has_its_own() {
    assert_eq!(
        items::<Token>("#1-2%3"),
        "Heading { level: 1, last: Some(2) }@0..4 Heading { level: 3, last: None }@4..6"
    );
}

#[test]
fn a_text_that_does_not_parse_is_rejected() {
    assert_eq!(
        items::<Token>("#256 #1-256"),
        "<invalid Heading>@0..4 <invalid Heading>@5..11"
    );
}

#[test]
fn a_lazy_rule_splits_the_text_that_its_context_chose() {
    assert_eq!(
        items::<Token>("<a=b>!=c>"),
        r#"Tag { key: "a", rest: "b>!=c" }@0..9"#
    );
}

#[test]
fn groups_mean_nothing_on_other_variants() {
    assert_eq!(items::<Token>("$x"), r#"Plain("$x")@0..2"#);
}

#[test]
fn bytes_are_borrowed_or_parsed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, error = ())]
    enum Raw<'s> {
        #[regex(b"(?<size>[^:]+):(?<body>[^;]*);")]
        Record { size: u8, body: &'s [u8] },
    }
    let records: Vec<_> = Raw::lexer(b"7:\xFF;\xFF:;").collect();
    assert_eq!(
        records,
        [
            Ok(Raw::Record {
                size: 7,
                body: b"\xFF"
            }),
            Err(())
        ]
    );
}

#[test]
fn a_rule_that_is_never_active_may_have_fields() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Idle {
        #[lexer(comment)]
        #[token("#")]
        Comment,
        #[regex("(?<n>[0-9]+)x", after = Comment, allow_unreachable)]
        #[regex("x(?<n>[0-9]+)")]
        Number { n: u32 },
        #[regex("(?<a>[a-c]+)(?<d>d+)", after = Comment, allow_unreachable)]
        Never { a: String, d: String },
    }
    assert_eq!(items::<Idle>("#x12"), "Comment@0..1 Number { n: 12 }@1..4");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(subpattern number = "(?<digits>[0-9]+)", subpattern pair = "(?&number),(?&number)")]
#[lexer(skip r"#(?&pair)|(?P<space> )(?P<space> )?")]
enum Repeated<'s> {
    #[regex("(?&pair);(?&pair)")]
    Pairs,
    #[regex(r"(?x) ( ?<a[0]>x) ( ?<a[0]>y) [(?<a>)]")]
    Verbose(&'s str),
    #[token(
        "@",
        followed_by = "(?&pair)",
        not_followed_by = "(?&number),(?&number);"
    )]
    At,
    #[regex("(?<name>[a-c])=(?&pair)", followed_by = "(?<name> )|(?<name>$)")]
    Point { name: char },
    #[regex("(?&number)")]
    Number { digits: u8 },
}

#[test]
fn groups_that_fill_no_field_may_share_a_name() {
    assert_eq!(
        items::<Repeated>("1,2;3,4 #5,6 xy< b=7,8 9"),
        r#"Pairs@0..7 Verbose("xy<")@13..16 Point { name: 'b' }@17..22 Number { digits: 9 }@23..24"#
    );
    assert_eq!(Repeated::lexer("@1,2").next(), Some(Ok(Repeated::At)));
}

#[test]
fn two_groups_cannot_fill_one_field() {
    let item = r#"#[lexer(subpattern n = "(?<low>[0-9])(?<other>x)")]
        enum Token { #[regex("(?<other>y)(?&n)-(?&n)")] Range { low: u8 } }"#;
    let errors =
        lexgen_core::Grammar::from_enum(item.parse().unwrap(), lexgen_core::Dialect::Lexer);
    let messages: Vec<String> = errors
        .unwrap_err()
        .iter()
        .map(ToString::to_string)
        .collect();
    let expected = [
        "bad pattern in `Range`: two groups would fill the field `low`",
        "    (?<other>y)(?&n)-(?&n)",
        "                     ^^^^^",
        "help: rename one of them, or write a separate rule for each alternative",
    ];
    assert_eq!(messages, [expected.join("\n")]);
}

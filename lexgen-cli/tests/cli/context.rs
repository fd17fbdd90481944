//! `after`, `more`, `otherwise` and `must_close` in each command.

use crate::support::{squeezed, Project};

const LEXER: &str = r#"
#[derive(Lexer)]
#[lexer(modes(Code, Text, After), must_close(Text), otherwise(mode = After, pop))]
#[lexer(skip " +", more("@", name = "attribute"))]
enum Token<'s> {
    #[regex("[a-z]+")] Name,
    #[regex("/[a-z]/", not_after = Name)] Regex,
    #[token("/", after = Name)] Slash,
    #[token("'", push = Text, name = "string")] #[token("'", mode = Text, pop)] Quote,
    #[token("!", push = After)] Bang,
    #[token("?", mode = After)] Query,
    #[regex(concat!("=", "(?<value>[0-9]+)"))] Set { value: &'s str },
}"#;

#[test]
fn tokens_follows_them() {
    let run = Project::new(LEXER).feed("tokens", "/a/b/@d!?e=1'");
    let rows = [
        "AT SPAN MODE TOKEN TEXT",
        r#"1:1 0..3 Code Regex "/a/""#,
        r#"1:4 3..4 Code Name "b""#,
        r#"1:5 4..5 Code Slash "/""#,
        r#"1:6 5..7 Code Name "@d""#,
        r#"1:8 7..8 Code Bang "!""#,
        r#"1:9 8..9 After Query "?""#,
        r#"1:10 9..10 Code Name "e""#,
        r#"1:11 10..12 Code Set "=1""#,
        r#"1:13 12..13 Code Quote "'""#,
        r#"1:14 13..13 Text (error) "" unterminated string"#,
    ];
    assert_eq!(squeezed(&run.says(1, "1 lexical error").stdout), rows);
    Project::new(LEXER)
        .feed("tokens", "a @")
        .says(1, "at 1:3: unterminated attribute");
}

#[test]
fn explain_names_the_rule_that_the_previous_token_rules_out() {
    let account = squeezed(&Project::new(LEXER).feed("explain", "a/b/").ok());
    let line = r#"`Regex` ("/[a-z]/") matches "/b/" is not active after the previous token"#;
    assert!(account.iter().any(|own| own == line), "{account:#?}");
}

#[test]
fn explain_credits_no_rule_with_gathered_text() {
    let account = squeezed(&Project::new(LEXER).feed("explain", "@d").ok());
    let lines = [
        r#""@d" at 0..2 in mode `Code` is `Name`"#,
        r#"`Name` ("[a-z]+") matches "d" wins: the only match"#,
    ];
    assert_eq!(account, lines);
}

#[test]
fn graph_has_a_start_for_each_situation() {
    let graph = Project::new(LEXER).run("graph").ok();
    for label in [
        "Code after Name",
        "Code not after Name",
        r"After\nif pushed",
        "otherwise",
    ] {
        assert!(graph.contains(label), "{label} is not in {graph}");
    }
}

#[test]
fn after_on_a_variant_needs_the_end_marker() {
    let rust = r#"#[derive(Lexer)] enum Token { #[lexer(after = A)] #[token("a")] A }"#;
    Project::new(rust)
        .run("check")
        .says(1, "`after` does not belong here");
}

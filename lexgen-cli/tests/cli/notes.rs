//! The notes that `check` prints for enums that compile. Each test also tries a similar, correct enum.

use crate::support::Project;

fn notes(options: &str, variants: &str) -> String {
    let rust = format!("#[derive(Lexer)] #[lexer({options})] enum Token {{ {variants} }}");
    let run = Project::new(rust).run("check");
    assert_eq!(run.status, 0, "{run:?}");
    run.stderr
}

#[track_caller]
fn assert_note(options: &str, variants: &str, parts: &[&str]) {
    let notes = notes(options, variants);
    assert_eq!(notes.matches(": note: ").count(), 1, "{notes}");
    assert!(parts.iter().all(|part| notes.contains(part)), "{notes}");
}

#[track_caller]
fn assert_quiet(options: &str, variants: &str) {
    assert_eq!(notes(options, variants), "");
}

#[test]
fn a_rule_takes_a_longer_match_from_an_opener() {
    let comment = r#"skip(nested("/*", "*/"))"#;
    let parts = ["`Operator`", r#"in "/** */", it matches "/**""#];
    assert_note(comment, r#"#[regex("[-+*/]+")] Operator"#, &parts);
    assert_quiet(comment, r#"#[regex("[-+*/]")] Operator"#);
    assert_quiet(
        comment,
        r#"#[nested("/**", "*/")] Doc, #[regex(r"/\*![^*]*\*/")] Inner"#,
    );
    assert_quiet(
        "",
        r#"#[nested("begin", "end")] Block, #[regex("[a-z]+")] Name"#,
    );
}

#[test]
fn nothing_enters_a_mode() {
    let rules = r#"#[token("a")] A, #[token("b", mode = Two, push = Two)] B"#;
    assert_note("modes(One, Two)", rules, &["no rule enters the mode `Two`"]);
    assert_quiet("modes(One, Two)", r#"#[token("a", push = Two)] A"#);
    assert_quiet("modes(One: Two, Two)", r#"#[token("b", mode = Two)] B"#);
    assert_quiet(
        "modes(One, Two)",
        r#"#[token("a", |lex| lex.switch_mode(TokenMode::Two))] A"#,
    );
    assert_quiet(
        "modes(One, Two)",
        &format!("{rules} }} mod code {{ use TokenMode::*;"),
    );
    let parser = "} fn parse(lexer: &mut Lexer<Token>) { lexer.push_mode(TokenMode::Two);";
    assert_quiet("modes(One, Two)", &format!("{rules} {parser}"));
}

#[test]
fn a_token_looks_like_a_regex() {
    let token = |text: &str| format!("#[token({text:?})] A");
    assert_note(
        "",
        &token("[a-z]+"),
        &["looks like a regex", r#"and not "a""#],
    );
    for text in [
        r"\d+",
        r"\s*",
        "[0-9]",
        r"\r?\n",
        "[abc]+",
        "//.*",
        "true|false",
        r#""[^"]*""#,
        r"\p{L}",
    ] {
        assert_note("", &token(text), &["looks like a regex"]);
    }
    for text in [
        "[]", "[[", ".*", "...", "||", "|>", "a|b", r"\n", r"\(", r"\par", "[x]", "**=", "(*)",
        "[<-]",
    ] {
        assert_quiet("", &token(text));
    }
}

#[test]
fn must_close_on_a_mode_that_is_only_switched_to() {
    let options = "modes(Code, Text), must_close(Text)";
    let parts = ["`must_close(Text)` does nothing", r#""<" ends in it"#];
    assert_note(options, r#"#[token("<", switch = Text)] A"#, &parts);
    assert_quiet(options, r#"#[token("<", push = Text)] A"#);
    let below_a_push = r#"#[token("(", push = Code)] A, #[token("<", switch = Text)] B"#;
    assert_quiet(options, below_a_push);
}

#[test]
fn not_after_names_a_variant_that_is_never_the_previous_token() {
    let rules = |other: &str| format!(r#"#[token("x", not_after = Other)] X, {other} Other"#);
    let parts = ["`not_after = Other` does nothing", r#"matches in "ax""#];
    assert_note("", &rules("#[lexer(error)]"), &parts);
    assert_note("", &rules(r#"#[lexer(comment)] #[token("a")]"#), &parts);
    assert_quiet("", &rules(r#"#[lexer(error)] #[token("a")]"#));
}

#[test]
fn a_skip_drops_gathered_text_after_otherwise() {
    let options = |report: &str| {
        format!(
            r#"modes(Code, Text), skip r"\s+", more("'", push = Text), more("[^'\n]+", mode = Text),
            otherwise(mode = Text, pop {report})"#
        )
    };
    let string = r#"#[token("'", mode = Text, pop)] String"#;
    assert_note(&options(""), string, &[r#"in "'\n", "'" gives neither"#]);
    assert_quiet(&options(r#", unterminated = "string""#), string);
}

#[test]
fn a_lazy_rule_swallows_its_context() {
    let rules = r#"#[regex("(?s).+?", followed_by = r"\{\{|\z")] Text, #[token("{{")] Open"#;
    assert_note("", rules, &[r#"in "{{a{{", it matches "{{a""#, "unmatched"]);
    assert_quiet("", r#"#[regex("[^{]+?", followed_by = r"\{|\z")] Text"#);
    assert_quiet("", r#"#[regex("'.*?", followed_by = "'")] Text"#);
}

#[test]
fn the_examples_have_no_notes() {
    let examples = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples");
    let mut command = Project::of("").program(env!("CARGO_BIN_EXE_lexgen"));
    let output = command
        .current_dir(examples)
        .args(["check", "."])
        .output()
        .unwrap();
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    assert!(String::from_utf8_lossy(&output.stdout).contains("token.rs"));
}

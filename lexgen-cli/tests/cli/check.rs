//! `check` and `expand`.

use lexgen_core::Dialect;

use crate::support::{Project, RICH, SMALL};

const FAULTY: &str = "#[derive(Lexer)]
enum Token {
\t/* 名\x1b */ #[regex(\"[0-9]*\")]
    Digits,
    #[token(\"a\", priorty = 1)]
    A,
}";

#[test]
fn every_mistake_has_its_file_line_and_column() {
    let run = Project::new(FAULTY).run("check");
    let run = run.says(1, "lexer.rs:3:19: error: ");
    let run = run.says(1, "can match the empty string");
    let run = run.says(1, "lexer.rs:5:18: error: ");
    let snippet = "  3 |     /* 名\\u{1b} */ #[regex(\"[0-9]*\")]\n    |                            ^^^^^^^^\n";
    assert_eq!(run.says(1, snippet).stdout, "");
}

#[test]
fn every_command_reports_the_mistakes() {
    let project = Project::new(FAULTY);
    for command in ["tokens", "explain a", "graph", "table", "expand"] {
        let run = project.run(command).says(1, "`Token` has 2 mistakes");
        assert_eq!(run.says(1, "lexer.rs:3:19").stdout, "");
    }
}

#[test]
fn an_item_of_the_wrong_shape_is_a_mistake() {
    let run = Project::new("#[derive(Lexer)]\nstruct Token;").run("check");
    run.says(
        1,
        "lexer.rs:2:8: error: `Lexer` can be derived for an enum only",
    );
    let run = Project::new("#[derive(Lexer)]\nenum Token { A B }").run("check");
    run.says(1, "lexer.rs:2:16: error: expected `,`");
    let run = Project::new("\n#[derive(Lexer)]").run("check");
    run.says(1, "lexer.rs:2:1: error: ");
}

#[test]
fn one_bad_file_does_not_hide_the_others() {
    let project = Project::new(FAULTY)
        .with("plain.rs", "")
        .with("good.rs", SMALL);
    let run = project.run("check plain.rs good.rs");
    let run = run.says(1, "mistakes in 1 of 2 enums");
    assert_eq!(run.stdout, "good.rs:3:6: ok: `Token`\n");
    let run = project.run("check missing.rs good.rs");
    assert!(run.says(2, "cannot read missing.rs").stdout.contains("ok"));
}

#[test]
fn a_note_names_the_rules_that_run_from_tables() {
    let rules = r#"#[regex("[a-z]{1,2000}")] Word, #[regex("[0-9]+")] Number,
        #[token("!", followed_by = "[ab]{300}")] Bang"#;
    let run = Project::of(rules).run("check");
    let run = run.says(0, "note: some matches of `Word` are lexed from tables");
    let run = run.says(0, "note: some matches of `Bang` are lexed from tables");
    let run = run.says(0, "the trailing context is too large");
    assert_eq!(run.stdout, "lexer.rs:1:23: ok: `Token`\n");
    assert_eq!(Project::new(RICH).run("check").stderr, "");
}

#[test]
fn expand_prints_the_code_of_the_derive() {
    let item = &RICH[RICH.find("#[derive").unwrap()..];
    let derived = lexgen_core::derive(item.parse().unwrap(), Dialect::Lexer);
    let printed = Project::new(RICH).run("expand").ok();
    assert!(syn::parse_file(&printed).is_ok());
    assert!(printed.contains("\n    impl<"));

    // Formatting adds and drops punctuation, an empty `where`, and the `r` of a doc string.
    let words = |code: proc_macro2::TokenStream| {
        let code = code.to_string();
        let words = code.split(|c: char| !c.is_alphanumeric());
        let words = words.filter(|word| !["", "where", "r"].contains(word));
        Vec::from_iter(words.map(str::to_owned))
    };
    assert_eq!(words(printed.parse().unwrap()), words(derived));
}

#[test]
fn a_directory_is_searched_for_token_enums() {
    let project = Project::new(SMALL)
        .with("app/Cargo.toml", "")
        .with("app/src/target/deep.rs", SMALL)
        .with("app/src/not_rust.rs", "\"")
        .with("app/src/notes.txt", FAULTY)
        .with("app/target/built.rs", FAULTY)
        .with("app/.hidden/old.rs", FAULTY);
    let listed = project.run("check app").ok().replace('\\', "/");
    let expected = "lexer.rs:3:6: ok: `Token`\napp/src/target/deep.rs:3:6: ok: `Token`\n";
    assert_eq!(listed, expected);
    let project = project.with("app/bad.rs", FAULTY);
    project.run("check app").says(1, "in 1 of 3 enums");
}

//! Escaping of the user's text in the output. Each run also asserts that no control
//! character is printed.

use crate::support::Project;

const NAMES: &str = r##"
#[derive(Lexer)]
#[lexer(skip(" \u{7}", name = "one\u{1b}[2J\ntwo\u{202e}"))]
enum Token {
    #[regex("<[a-z]*>", name = "three\u{9b}\nfour")]
    Tag,
    #[cfg(feature = "five\u{1b}\nsix")]
    Absent,
}"##;

const SKIP: &str = r"one\u{1b}[2J\ntwo\u{202e}";
const TAG: &str = r"three\u{9b}\nfour";

#[test]
fn names_are_escaped_in_tables_and_graphs() {
    let project = Project::new(NAMES);
    for stage in ["nfa", "dfa", "minimal"] {
        let table = project.run(&format!("table --stage {stage}")).ok();
        assert!(table.contains(SKIP), "{table}");
    }
    let dot = project.run("graph").ok();
    assert!(dot.contains(&SKIP.replace('\\', r"\\")), "{dot}");
    let mermaid = project.run("graph -f mermaid").ok();
    assert!(mermaid.contains("one#92;u#123;1b#125;"), "{mermaid}");
}

#[test]
fn names_are_escaped_in_tokens_and_explanations() {
    let project = Project::new(NAMES);
    let tokens = project.feed("tokens --skips", " \u{7}<a").says(1, TAG);
    assert!(tokens.stdout.contains(TAG), "{tokens:?}");
    let json = project.feed("tokens --skips -f json", " \u{7}");
    assert_eq!(json.field("name"), "one\u{1b}[2J\ntwo\u{202e}");
    let explanation = project.feed("explain", " \u{7}<a").ok();
    assert!(
        explanation.contains(SKIP) && explanation.contains(TAG),
        "{explanation}"
    );
}

#[test]
fn no_name_breaks_the_line_of_a_message() {
    let project = Project::new(NAMES);
    project.run("check").says(0, r"`feature=five\u{1b}\nsix`");
    project
        .run("table --only a\nb")
        .says(2, SKIP)
        .says(2, r"`a\nb`");
    project.run("table --mode a\nb").says(2, r"`a\nb`");
    project.run("check --enum a\nb").says(2, r"`a\nb`");
    let broken = Project::new(NAMES.replace(r#"" \u{7}""#, r#""(\u{7}""#));
    broken
        .run("check")
        .says(1, &format!("bad pattern in `{SKIP}`"));
}

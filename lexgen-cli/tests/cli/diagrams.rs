//! `graph` and `table`.

use crate::support::{squeezed, Project, RICH, SMALL};

/// Builds a lexer whose only rule is `class`, and returns the label that `table` prints for its edge.
fn label(options: &str, class: &str) -> String {
    let rust = format!("#[derive(Lexer)] {options} enum T {{ #[regex(r#\"{class}\"#)] A }}");
    let lines = squeezed(&Project::new(rust).run("table").ok());
    let in_legend = lines.last().unwrap().strip_prefix("#1 ");
    let in_header = lines[5]
        .strip_prefix("STATE ")
        .unwrap()
        .strip_suffix(" ACCEPTS");
    in_legend.or(in_header).unwrap().to_owned()
}

#[test]
fn sets_have_short_names() {
    let cases = [
        ("[a-z0-9_]", "0-9 _ a-z"),
        (r#"[^"]"#, "not \""),
        (r"[ \t\n\x1B]", r"\t \n \x1B ␣"),
        ("[+,-]", "+ , -"),
        ("[./0-9]", ". / 0-9"),
        ("[!-~]", "!-~"),
        ("(?s).", "any"),
        (r"[^\x00-\x7F]", "non-ASCII"),
        (r"[α-ω\u{301}\u{202e}]", "U+0301 α-ω U+202E"),
        ("[ε␣]", "U+03B5 U+2423"),
        (r"[\u{D7FE}\u{D7FF}]", "U+D7FE U+D7FF"),
        (r"\W", r"not \w"),
        (r"[\p{XID_Start}_--i]", r"\p{XID_Start} _ except i"),
        (
            r"[a\u{100}\u{102}\u{104}\u{106}\u{108}\u{10a}\u{10c}-\u{10f}]",
            "a Ā Ă … (8 more)",
        ),
    ];
    for (class, expected) in cases {
        assert_eq!(label("", class), expected);
    }
    let bytes = "#[lexer(utf8 = false)]";
    assert_eq!(label(bytes, r"(?-u)[\xC0-\xDF]"), r"\xC0-\xDF");
    assert_eq!(label(bytes, r"(?-u)[^\n]"), r"not \n");
}

#[test]
fn the_table_of_a_textbook_pattern() {
    let table = Project::of(r#"#[regex("(a|b)*abb")] Abb"#)
        .run("table")
        .ok();
    let lines = squeezed(&table);
    assert_eq!(lines[3], "minimal DFA 4");
    let rows = [
        "STATE a b ACCEPTS",
        "> 0 1 0",
        "1 1 2",
        "2 1 3",
        "3 1 0 Abb",
    ];
    assert_eq!(lines[5..], rows);
}

#[test]
fn counts_graphs_and_tables_agree_at_each_stage() {
    let project = Project::of(r#"#[regex("ax|bx")] A"#);
    let counts = squeezed(&project.run("table --counts").ok());
    assert_eq!(counts, ["STAGE STATES", "NFA 7", "DFA 4", "minimal DFA 3"]);
    for (stage, count) in [("nfa", 7), ("dfa", 4), ("minimal", 3)] {
        let graph = project.run(&format!("graph -f mermaid -s {stage}")).ok();
        assert_eq!(graph.lines().filter(|l| l.ends_with("))")).count(), count);
        let table = project.run(&format!("table -s {stage}")).ok();
        assert_eq!(table.lines().count(), 6 + count);
    }
}

#[test]
fn modes_anchors_and_contexts_are_shown() {
    let project = Project::new(RICH);
    let table = project.run("table").ok();
    for words in [
        r"Code at the start or after \n",
        r"Code after any but \n",
        "Real not before .",
        "Call before ␣ if its context holds; Call before (; Name not before (",
    ] {
        assert!(table.contains(words), "{table}");
    }
    assert!(project.run("graph -s nfa").ok().contains("at (?m:^)"));
    let quoted = project.run("graph --mode Quoted").ok();
    assert!(
        quoted.contains("Piece") && !quoted.contains("Name"),
        "{quoted}"
    );
}

#[test]
fn only_keeps_the_named_rules() {
    let project = Project::new(SMALL);
    let table = squeezed(&project.run("table --only If,skip").ok());
    assert_eq!(table[3], "minimal DFA 4");
    project.run("graph --only Iff").says(2, "no rule for `Iff`");
    let other_mode = Project::new(RICH).run("table --only Piece --mode Code");
    assert_eq!(squeezed(&other_mode.ok())[3], "minimal DFA 1");
}

#[test]
fn punctuation_stays_text_in_dot_and_mermaid() {
    let project = Project::of(r#"#[regex(r"[\x22&<\\`|]")] _A_"#);
    let dot = project.run("graph").ok();
    assert!(
        dot.contains(r#"0 -> 1 [label=" \" &amp; < \\ ` | "];"#),
        "{dot}"
    );
    let mermaid = [
        "flowchart LR",
        "start0>start] --> s0",
        r#"s0(("0"))"#,
        r##"s0 -->|"#34; #38; #60; #92; #96; #124;"| s1"##,
        r#"s1((("1<br>#95;A#95;")))"#,
    ];
    assert_eq!(squeezed(&project.run("graph -f mermaid").ok()), mermaid);
}

#[test]
fn mermaid_gets_no_line_break_for_a_line_feed() {
    let graph = Project::of(r#"#[token("\n")] A"#).run("graph -f mermaid");
    assert!(graph.ok().contains("|\"#92;#8288;n\"|"));
}

use crate::support::{squeezed, Project, RICH, SMALL};

/// Runs the command `line`, and asserts that each output line ends with the matching entry of `rows`. In
/// an entry of the form `start … end`, the line must also begin with `start`.
#[track_caller]
fn assert_explains(project: &Project, line: &str, rows: &[&str]) {
    let lines = squeezed(&project.run(line).ok());
    let lines = Vec::from_iter(lines.into_iter().take_while(|line| !line.is_empty()));
    assert_eq!(lines.len(), rows.len(), "{lines:#?}");
    for (line, row) in lines.iter().zip(rows) {
        let (name, rest) = row.split_once(" … ").unwrap_or(("", row));
        assert!(line.starts_with(name) && line.ends_with(rest), "{lines:#?}");
    }
}

#[test]
fn it_names_each_way_to_win() {
    let (small, rich) = (Project::new(SMALL), Project::new(RICH));
    let by_length = [
        r#""if8" at 0..3 is `Ident`"#,
        r#"`Ident` … matches "if8" wins: the longest match"#,
        r#"`If` … matches "if" loses: shorter"#,
    ];
    assert_explains(&small, "explain if8", &by_length);
    let by_kind = [
        "is `If`",
        "`If` … wins: a token beats a regex",
        "`Ident` … loses: as long, but a regex",
    ];
    assert_explains(&small, "explain if", &by_kind);
    let by_priority = [
        "in mode `Code` is `Call`",
        "`Call` … wins: the higher priority",
        "`Name` … loses: as long, but priority 0 is below 2",
    ];
    assert_explains(&rich, "explain f(", &by_priority);
    let by_order = [
        "is `Decimal`",
        "`Decimal` … wins: the earlier rule",
        "`Hex` … loses: as long, but a later rule",
        r#"`Real` … no match its trailing context refuses "1.""#,
    ];
    assert_explains(&rich, "explain 1..", &by_order);
}

#[test]
fn it_tells_how_far_a_rule_read() {
    let small = Project::new(SMALL);
    let fallback = [
        r#""3" at 0..1 is `Number`"#,
        r#"wins: the only match; reads "3." and stops at "é""#,
    ];
    assert_explains(&small, "explain 3.é", &fallback);
    let rich = Project::new(RICH);
    let nested = ["is skipped", "then goes on to find its closer"];
    assert_explains(&rich, "explain /*/**/*/x", &nested);

    let long = small.feed("explain", format!("\"{}", "é".repeat(100))).ok();
    assert!(long.contains("is an error: unterminated `Text`"), "{long}");
    assert!(
        long.contains("é\"…\"éééééééé\" and stops at the end"),
        "{long}"
    );
}

#[test]
fn it_points_to_a_rule_of_another_mode() {
    let rows = [
        r#""-" at 0..1 in mode `Code` is an error: unexpected character"#,
        r#"`Piece` … matches "-1" is not active in this mode"#,
    ];
    assert_explains(&Project::new(RICH), "explain -1", &rows);
    let rows = ["in mode `Quoted` is `Piece`", "wins: the only match"];
    assert_explains(&Project::new(RICH), "explain -m Quoted -1", &rows);
}

#[test]
fn an_empty_text_or_a_file_name_is_remarked_on() {
    let project = Project::new(SMALL);
    project.run("explain").says(2, "the text is empty");
    project.run("explain lexer.rs").says(0, "on standard input");
}

#[test]
fn it_explains_a_tie_in_the_logos_dialect() {
    let rust = r#"#[derive(Logos)] enum Token { #[regex("[a-z]+")] Word, #[regex("x+")] Xs }"#;
    let rows = [
        "is `Xs`",
        "`Xs` … wins: a literal beats a class",
        "`Word` … loses: as long, but with a class for a literal",
    ];
    assert_explains(&Project::new(rust), "explain xx", &rows);
}

#[test]
fn a_tie_with_an_explicit_priority_is_not_put_down_to_literals() {
    let rust = r#"#[derive(Logos)] enum Token {
        #[regex("[a-z]+")] Word, #[regex("[a-f]+", priority = 2)] Hex }"#;
    let rows = [
        "is `Hex`",
        "`Hex` … wins: by the priorities of logos 0.13, its explicit priority 2 is above the default priority 1",
        "`Word` … but by the priorities of logos 0.13, its default priority 1 is below the explicit priority 2",
    ];
    assert_explains(&Project::new(rust), "explain ab", &rows);
}

#[test]
fn a_tie_can_be_lost_by_ignoring_case() {
    let rust = r#"#[derive(Logos)] enum Token {
        #[token("ab", ignore(case))] Either, #[regex("ab")] Lower }"#;
    let rows = [
        "is `Lower`",
        "`Lower` … wins: a literal beats a class or a case-insensitive letter",
        "`Either` … but with a class or a case-insensitive letter for a literal",
    ];
    assert_explains(&Project::new(rust), "explain ab", &rows);
}

#[test]
fn keywords_that_share_only_a_prefix_are_folded() {
    let keywords = ["in", "insert", "into", "index", "inner"]
        .map(|word| format!("#[token({word:?})] {word}_,"));
    let project = Project::of(&format!(
        r#"#[regex("[a-z]+")] Name, {}"#,
        keywords.concat()
    ));
    let rows = [
        "is `insert_`",
        "`insert_` … wins: a token beats a regex",
        "`Name` … loses: as long, but a regex",
        "4 keywords share only a prefix with it: `in_`, `into_`, `index_`, …",
    ];
    assert_explains(&project, "explain insert", &rows);
    assert_eq!(project.run("explain --all insert").ok().lines().count(), 7);
}

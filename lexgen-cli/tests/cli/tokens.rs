use std::io::{BufRead, BufReader};

use serde_json::json;

use crate::support::{squeezed, Project, RICH, SMALL};

#[test]
fn a_table_has_positions_spans_and_errors() {
    let run = Project::new(SMALL).feed("tokens", "if \"é\" @\n3.x");
    let run = run.says(1, "2 lexical errors in standard input, the first at 1:8");
    let rows = [
        "AT SPAN TOKEN TEXT",
        r#"1:1 0..2 If "if""#,
        r#"1:4 3..7 Text "\"é\"""#,
        r#"1:8 8..9 (error) "@" unexpected character"#,
        r#"2:1 10..11 Number "3""#,
        r#"2:2 11..12 (error) "." unexpected character"#,
        r#"2:3 12..13 Ident "x""#,
    ];
    assert_eq!(squeezed(&run.stdout), rows);
}

#[test]
fn it_reads_a_file_and_says_that_callbacks_do_not_run() {
    let project = Project::of(r#"#[regex("[0-9]+", |_| None)] Int(u8)"#).with("input", "999");
    let run = project.run("tokens input -f json");
    let token = json!({
        "kind": "token", "name": "Int", "text": "999", "start": 0, "end": 3, "line": 1, "column": 1
    });
    assert_eq!(run.says(0, "callbacks do not run").json(), [token]);
}

#[test]
fn json_with_skips_gives_back_every_character() {
    let mut text = String::from_iter(('\0'..='\u{17f}').chain("\u{202e}\u{e0001}🦀".chars()));
    text += "\"e\u{301}\" /* unclosed";
    for rust in [SMALL, RICH] {
        let lines = Project::new(rust)
            .feed("tokens -f json --skips", &text)
            .json();
        let pieces = lines.iter().map(|line| line["text"].as_str().unwrap());
        assert_eq!(String::from_iter(pieces), text);
    }
}

#[test]
fn control_characters_are_escaped() {
    let table = Project::new(SMALL).feed("tokens", "\"\x1b[2J\u{9b}\u{202e}\x7f\r\\\"");
    assert!(table
        .ok()
        .contains(r#""\"\u{1b}[2J\u{9b}\u{202e}\u{7f}\r\\\"""#));
    let missing = Project::new(SMALL).run("tokens no\x1b[2J");
    missing.says(2, r"cannot read no\u{1b}[2J");
}

#[test]
fn modes_are_followed_and_can_be_chosen() {
    let project = Project::new(RICH);
    let run = project.feed("tokens -f json", "a\"b\"c");
    assert_eq!(run.field("name"), "Name Open Piece Close Name");
    assert_eq!(run.field("mode"), "Code Code Quoted Quoted Code");
    let run = project.feed("tokens -f json --mode Quoted", "a b");
    assert_eq!(run.field("name"), "Piece");
    let unknown = project.run("tokens --mode Text");
    unknown.says(2, "no mode `Text`\nhelp: its modes are `Code`, `Quoted`");
    let none = Project::new(SMALL).run("tokens --mode Text");
    none.says(2, "declares no modes");
}

#[test]
fn a_lexer_over_bytes_gets_the_file_as_it_is() {
    let rust = r#"#[derive(Lexer)] #[lexer(utf8 = false)]
        enum Token { #[regex(b"[\x80-\xFF]+")] High, #[token("a")] A }"#;
    let project = Project::new(rust);
    let run = project.feed("tokens -f json", b"\xFF\xFEa\0");
    let run = run.says(1, "starts like UTF-16");
    assert_eq!(run.field("bytes"), "[255,254] null null");
    assert_eq!(run.field("column"), "1 3 4");
    assert!(project.feed("tokens", b"\x89").ok().contains(r#""\x89""#));
    let converted = project.feed("tokens -f json --encoding utf-16le", b"\xFF\xFEa\0");
    assert_eq!(converted.field("name"), "A");
}

#[test]
fn a_closed_pipe_leaves_the_exit_status_true() {
    for (ending, status) in [("", 0), ("@", 1)] {
        let project = Project::new(SMALL).with("input", "if ".repeat(20_000) + ending);
        let mut child = project.command("tokens input").spawn().unwrap();
        drop(child.stderr.take());
        let mut reader = BufReader::new(child.stdout.take().unwrap());
        reader.read_line(&mut String::new()).unwrap();
        drop(reader);
        assert_eq!(child.wait().unwrap().code(), Some(status));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    let full = std::fs::File::options().write(true).open("/dev/full");
    let project = Project::new(SMALL);
    let output = project
        .command("table")
        .stdout(full.unwrap())
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("cannot write the output"));
}

#[test]
fn errors_call_a_rule_by_its_name() {
    let variants = r#"#[lexer(name = "string")] #[regex("'[^']*'")] Str,
                      #[regex("[0-9]", not_followed_by = "'", name = "digit")] Digit"#;
    let lines = Project::of(variants).feed("tokens -f json", "1'a").json();
    let messages: Vec<_> = lines.iter().map(|line| &line["message"]).collect();
    assert_eq!(messages, ["invalid digit", "unterminated string"]);
}

#[test]
fn inline_text_is_lexed_and_rows_with_a_callback_are_marked() {
    let project = Project::of(r#"#[token("-")] Minus, #[regex("[0-9]", lexgen::parse)] Digit(u8)"#);
    let rows = squeezed(&project.run("tokens --text -1").ok());
    assert_eq!(
        rows[1..],
        [r#"1:1 0..1 Minus "-""#, r#"1:2 1..2 Digit "1" (callback)"#]
    );
    project.run("tokens --text ?").says(1, "in the text");
    project
        .run("tokens input.txt --text 1")
        .says(2, "cannot be used with");
}

#[test]
fn unmatched_text_defaults_and_unterminated_modes_are_followed() {
    let project = Project::new(
        r#"#[derive(Lexer)]
        #[lexer(modes(Text, Tag), ignore(case), kind = Kind, otherwise(mode = Tag, pop, unterminated = "tag"))]
        enum Token {
            #[lexer(unmatched)] Text,
            #[token("{{", push = Tag)] Open,
            #[lexer(mode = Tag)] #[token("if")] If,
        }"#,
    );
    let run = project.feed("tokens --format json", "a{b{{IF!");
    assert_eq!(run.field("text"), "a{b {{ IF  !");
    assert_eq!(run.field("name"), "Text Open If null Text");
    run.says(1, "1:8: unterminated tag");
    assert!(project
        .run("explain a{b")
        .ok()
        .contains("no rule matches here"));
    for command in ["graph", "table", "expand", "table --only Text"] {
        assert!(project.run(command).ok().contains("Text"));
    }
}

#[test]
fn unmatched_text_has_no_class_for_the_surrogates() {
    let project = Project::of(
        r#"#[lexer(unmatched)] Text, #[regex(r"[\x{80}-\x{d7ff}]")] Low, #[regex(r"[\x{e000}-\x{e001}]x")] High"#,
    );
    let run = project.feed("tokens --format json", "a\u{d7ff}\u{e000}x\u{e000}\u{e002}");
    assert_eq!(run.field("name"), "Text Low High Text");
    for command in ["table", "graph", "graph --stage nfa"] {
        assert!(project.run(command).ok().contains("Text"));
    }
}

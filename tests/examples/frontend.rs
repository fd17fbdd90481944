use crate::program::{with_arguments, with_input};

#[track_caller]
fn assert_prints(source: &str, expected: &str) {
    let run = with_input("frontend", source);
    assert_eq!(
        (run.code, &*run.stderr, run.stdout.trim_end()),
        (0, "", expected)
    );
}

/// Runs the example on `source`, and returns each error as `line:column: message`.
#[track_caller]
fn errors(source: &str) -> Vec<String> {
    let run = with_input("frontend", source);
    assert_eq!(run.code, 1, "{}", run.stderr);
    let messages = run
        .stderr
        .lines()
        .filter_map(|line| line.strip_prefix("error: "));
    let places = run
        .stderr
        .lines()
        .filter_map(|line| line.split_once("--> <stdin>:"));
    places
        .zip(messages)
        .map(|((_, place), message)| format!("{place}: {message}"))
        .collect()
}

#[test]
fn the_sample_runs() {
    let expected = "27 reaches 1 in 111 steps\n\"√2\" is about 1.414213562373095\n";
    assert_eq!(with_arguments("frontend", &[]).stdout, expected);
}

#[test]
fn operators() {
    assert_prints(
        "print 1 + 2 * 3 - 4 - 5, -(7 / 2) % 2, 7 / 2.0, 1e2;",
        "-2 -1 3.5 100.0",
    );
    assert_prints(
        r#"print "a\t" + "b", "a" < "b", 1 == 1.0;"#,
        "a\tb true true",
    );
    assert_prints(
        "print true || false && false, !true && 1 / 0 == 0;",
        "true false",
    );
}

#[test]
fn blocks_have_their_own_variables() {
    let source = "let a = 1; let b = 1;
                  if a > 1 { b = 2; } else if a >= 1 { let a = 5; b = a; } else { b = 3; }
                  print a, b;";
    assert_prints(source, "1 5");
}

#[test]
fn errors_are_snippets_with_carets() {
    let run = with_arguments("frontend", &["examples/frontend/errors.txt"]);
    let guide = include_str!("../../docs/guide.md").replace("\r\n", "\n");
    assert_eq!(run.stderr.matches("error: ").count(), 3);
    assert!(guide.contains(run.stderr.trim_end()), "{}", run.stderr);
}

#[test]
fn each_mistake_is_reported_once() {
    let source = r#"let a = 9223372036854775808 + 1e999;
let b = "\q"
while a < { a = @; }
if a { b = ; print 1 } else { 2; }
} print a
print b /* /* */"#;
    let expected = [
        "1:9: invalid 64-bit integer",
        "1:31: invalid real number",
        "2:9: invalid string",
        "3:11: expected an expression, found `{`",
        "3:17: unexpected character `@`",
        "4:12: expected an expression, found `;`",
        "4:22: expected `;`, found `}`",
        "4:31: expected a statement, found 64-bit integer",
        "5:1: expected a statement, found `}`",
        "6:1: expected `;`, found `print`",
        "6:9: unterminated comment",
    ];
    assert_eq!(errors(source), expected);
    let source = "if ( { a = 1; } else if b { } else { }\nif a { if b {";
    let expected = [
        "1:6: expected an expression, found `{`",
        "2:14: expected `}`, found the end of the file",
    ];
    assert_eq!(errors(source), expected);
}

#[test]
fn positions_are_the_same_however_the_file_was_saved() {
    let expected = [
        "1:3: expected `=`, found `;`",
        "2:5: expected a name, found `;`",
    ];
    for source in ["a ;\nlet ;", "\u{feff}a ;\r\nlet ;\r\n", "a ;\rlet ;\r"] {
        assert_eq!(errors(source), expected, "{source:?}");
    }
}

#[test]
fn a_failing_program_stops_at_the_cause() {
    for (source, expected) in [
        ("print 1 + 1 / 0;", "1:11: division by zero"),
        (
            "if true { let a = 1; } a = 2;",
            "1:24: `a` has not been declared with `let`",
        ),
        ("while 1 { }", "1:7: expected a boolean, found an integer"),
        ("print -true;", "1:7: expected a number, found a boolean"),
        (
            "print 1 < \"2\";",
            "1:7: cannot compare an integer with a string",
        ),
        (
            "print 4294967296 * 4294967296;",
            "1:7: the result does not fit in a 64-bit integer",
        ),
    ] {
        assert_eq!(errors(source), [expected]);
    }
}

#[test]
fn long_programs_run_and_deep_ones_are_refused() {
    assert_prints(&format!("print 0{};", "+1".repeat(50_000)), "50000");
    assert_prints(
        &format!("print {}1{};", "(0+1*".repeat(99), ")".repeat(99)),
        "1",
    );
    for opener in ["(", "-", "!"] {
        let source = format!("print {}", opener.repeat(50_000));
        assert_eq!(errors(&source), ["1:107: nested more than 100 levels deep"]);
    }
    let errors = errors(&"if true {\n".repeat(50_000));
    assert_eq!(errors[0], "101:4: nested more than 100 levels deep");
}

//! Input and output, which all the examples share.

use crate::program::{start, with_arguments, with_input, Run};

const EXAMPLES: [&str; 8] = [
    "c",
    "flex",
    "frontend",
    "go",
    "interpolation",
    "javascript",
    "python",
    "rust",
];

#[test]
fn every_sample_is_free_of_errors() {
    for example in EXAMPLES {
        let run = with_arguments(example, &[]);
        assert_eq!((run.code, &*run.stderr), (0, ""), "{example}");
        assert!(run.stdout.lines().count() > 1, "{example}");
    }
}

#[test]
fn a_row_has_position_span_kind_and_text() {
    let rows = "1:1     3..5        Ident           \"é\"\n\
                2:3     9..10       Semi            \";\"\n";
    assert_eq!(with_input("c", "\u{feff}é\r\n  ;").stdout, rows);
}

#[test]
fn a_file_is_read_by_its_path() {
    let file = with_arguments("c", &["examples/c/sample.c"]);
    assert_eq!(file.stdout, with_arguments("c", &[]).stdout);
}

#[test]
fn bad_arguments_are_explained() {
    for (arguments, code, start) in [
        (&["missing.c"][..], 2, "cannot read missing.c: "),
        (&["examples"], 2, "cannot read examples: "),
        (&["a.c", "b.c"], 2, "usage: cargo run --example c [FILE]"),
        (&["--help"], 0, "usage: cargo run --example c [FILE]"),
    ] {
        let run = with_arguments("c", arguments);
        assert_eq!(run.code, code, "{arguments:?}");
        assert!(run.stderr.starts_with(start), "{}", run.stderr);
    }
}

#[test]
fn other_encodings_are_named() {
    for (bytes, start) in [
        (&b"\xFF\xFEa\0"[..], "<stdin> looks like UTF-16"),
        (b"\0a\0b", "<stdin> looks like UTF-16"),
        (b"\xFF\xFE\0\0a\0\0\0", "<stdin> looks like UTF-32"),
        (b"\n// caf\xE9", "<stdin>:2:7: byte 0xE9 is not valid UTF-8"),
    ] {
        let run = with_input("c", bytes);
        assert_eq!((run.code, &*run.stdout), (2, ""));
        assert!(run.stderr.starts_with(start), "{}", run.stderr);
    }
}

#[test]
fn control_characters_never_reach_the_terminal() {
    for example in EXAMPLES {
        let text = "print \"\x1B[2J\u{9b}\x07\";";
        for run in [
            with_input(example, text),
            with_input(example, format!("{text} \x1B")),
            with_arguments(example, &[text]),
        ] {
            let output = run.stdout + &run.stderr;
            assert!(output.contains("[2J"), "{output:?}");
            assert!(
                !output.contains(|c: char| c.is_control() && c != '\n'),
                "{output:?}"
            );
        }
    }
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    let long = "x ".repeat(100_000);
    for (example, input) in [("c", &*long), ("frontend", "while true { print 1; }")] {
        let mut child = start(example, input);
        drop(child.stdout.take());
        let run = Run::from(child.wait_with_output().unwrap());
        assert_eq!((run.code, &*run.stderr), (0, ""), "{example}");
    }
}

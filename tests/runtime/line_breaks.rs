//! Rules other than a plain `newline` rule that match line breaks or the whitespace after them.

use lexgen::Lexer;

use crate::items;

/// The items of a text, with these options and this pattern for the `newline` variant.
macro_rules! lex {
    ($text:literal, $newline:literal, $($options:tt)*) => {{
        #[derive(Lexer, Debug)]
        #[lexer(skip "[ \t]+", $($options)*)]
        enum Token {
            #[regex("[a-z.]+")]
            W,
            #[lexer(comment)]
            #[regex("--[^\n]*\n")]
            C,
            #[lexer(newline)]
            #[regex($newline)]
            N,
            #[lexer(indent)]
            In,
            #[lexer(dedent)]
            Out,
        }
        items::<Token>($text)
    }};
}

const BLOCK: &str = "W N In W N Out W N";

#[test]
fn a_line_break_may_take_the_next_blanks() {
    assert_eq!(lex!("a\n  b\nc\n", r"\n[ \t]*",), BLOCK);
    assert_eq!(lex!("a\n     \n  b\n \nc\n", r"(\n *)+",), BLOCK);
    assert_eq!(lex!("a\n   b\nc\n", r"\n ?",), BLOCK);
}

#[test]
fn a_comment_that_takes_its_line_break_ends_the_line() {
    assert_eq!(lex!("a\n# x\n  b\nc\n", "\n", skip "#[^\n]*\n"), BLOCK);
    assert_eq!(lex!("a # x\n  b # y\nc\n", "\n", skip "#[^\n]*\n *"), BLOCK);
    assert_eq!(
        lex!("a # x\r  b\rc\r", "\r\n?|\n", skip "#[^\r\n]*(\r\n?|\n)"),
        BLOCK
    );
    assert_eq!(
        lex!("a -- x\n  b\n -- y\nc", "\n",),
        "W C N In W N C Out W N"
    );
}

#[test]
fn a_callback_decides_whether_a_comment_takes_its_line_break() {
    fn to_end<'s, T: lexgen::Lex<'s, Source = str>>(lexer: &mut Lexer<'s, T>) {
        lexer.bump(lexer.remainder().find('\n').map_or(0, |at| at + 1));
    }
    assert_eq!(lex!("a # x\n  b\nc\n", "\n", skip("#", to_end)), BLOCK);
    assert_eq!(
        lex!(
            "a # x\n  b\nc\n",
            "\n",
            skip("#.*\n", |lex| lex.give_back(1))
        ),
        BLOCK
    );
}

#[test]
fn blanks_that_take_a_carriage_return_end_the_line_once() {
    assert_eq!(
        lex!(
            "a \r\n  b \rc\r\n",
            "\r\n?|\n",
            skip("[ \t]+\r", priority = 1)
        ),
        BLOCK
    );
}

#[test]
fn continuations_join_lines() {
    let joined = "W W N W N";
    assert_eq!(lex!("a \\\n  b\nc", "\n", skip r"\\\n"), joined);
    assert_eq!(lex!("a \\ # x\n  b\nc", "\n", skip r"\\ *(#.*)?\n"), joined);
    assert_eq!(lex!("a &\n  b\nc", "\n", skip r"& *\n"), joined);
    assert_eq!(lex!("a /*\n*/  b\nc", "\n", skip r"(?s)/\*.*?\*/"), joined);
    assert_eq!(
        lex!("a\n  .b\nc", "\n", skip(r"\n *", followed_by = r"\.")),
        joined
    );
    assert_eq!(
        lex!(
            "a +\n  b\nc",
            "\n",
            modes(Code, Sum),
            skip(r"\+", push = Sum),
            skip(r"\s+", mode = Sum, pop)
        ),
        joined
    );
}

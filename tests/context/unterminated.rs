//! `otherwise(…, unterminated = "name")`.

use lexgen::Lexer;

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, Tag), skip " +", must_close(Tag))]
#[lexer(more("'", push = Text, name = "quote"), more("[^'\n]+", mode = Text))]
#[lexer(otherwise(mode = Text, pop, unterminated = "string"))]
#[lexer(otherwise(mode = Tag, switch = Code, unterminated = "tag"))]
enum Token {
    #[token("'", mode = Text, pop)]
    String,
    #[token("<", push = Tag)]
    Open,
    #[regex("[a-z]+")]
    Word,
    #[lexer(newline)]
    #[token("\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

#[test]
fn the_error_covers_the_gathered_text_and_leaves_the_line_break() {
    assert_eq!(
        items::<Token>("'a\n 'b'\n"),
        "<unterminated string>@0..2 Newline@2..3 Indent@4..4 String@4..7 Newline@7..8 Dedent@8..8"
    );
}

#[test]
fn without_gathered_text_the_error_is_empty() {
    assert_eq!(
        items::<Token>("<a\n"),
        "Open@0..1 <unterminated tag>@1..1 Word@1..2 Newline@2..3"
    );
}

//! `soft_newline`, the bracket depth, and indentation combined with `after` and `must_close`.

use lexgen::stream::Stream;
use lexgen::Lexer;

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text), must_close(Text))]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("doc", after = Indent)]
    Doc,
    #[lexer(comment)]
    #[regex(" +")]
    Blank,
    #[token("'", push = Text, name = "string")]
    #[token("'", mode = Text, pop)]
    Quote,
    #[lexer(open)]
    #[token("(")]
    Open,
    #[lexer(close)]
    #[token(")")]
    Close,
    #[lexer(newline)]
    #[token("\n")]
    Newline,
    #[lexer(soft_newline)]
    Nl,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

#[test]
fn soft_newlines_make_the_layout_lossless() {
    assert_eq!(
        items::<Token>("a(\n b)\n\n"),
        "Word@0..1 Open@1..2 Nl@2..3 Blank@3..4 Word@4..5 Close@5..6 Newline@6..7 Nl@7..8"
    );
}

#[test]
fn the_layouts_tokens_are_previous_tokens() {
    assert_eq!(
        items::<Token>("doc\n doc"),
        "Word@0..3 Newline@3..4 Blank@4..5 Indent@5..5 Doc@5..8 Newline@8..8 Dedent@8..8"
    );
}

#[test]
fn an_open_mode_is_reported_before_the_last_line_ends() {
    assert_eq!(
        items::<Token>("'"),
        "Quote@0..1 <unterminated string>@1..1 Newline@1..1"
    );
}

#[test]
fn a_parser_can_give_up_on_a_bracket() {
    use Token::*;
    let mut lexer = Token::lexer("((\na\n b");
    assert_eq!((lexer.nth(3), lexer.bracket_depth()), (Some(Ok(Word)), 2));
    lexer.set_bracket_depth(0);
    assert_eq!(
        lexer.flatten().collect::<Vec<_>>(),
        [Newline, Blank, Indent, Word, Newline, Dedent]
    );

    let (mut stream, mut tokens) = (Stream::<Token>::new(), Vec::new());
    for chunk in ["(\n", "\n"] {
        stream.push(chunk);
        stream.drain(|item, _| tokens.extend(item)).unwrap();
        stream.set_bracket_depth(stream.bracket_depth().saturating_sub(1));
    }
    assert_eq!(tokens, [Open, Nl, Newline]);
}

#[test]
fn a_comment_that_takes_a_lone_cr_ends_its_line_at_every_chunk_size() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"#[^\r\n]*[\r\n]")]
    enum Token {
        #[regex("[a-z]")]
        Word,
        #[lexer(newline)]
        #[regex("\r\n|\r|\n")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    assert_eq!(
        items::<Token>("a#c\rb"),
        "Word@0..1 Newline@4..4 Word@4..5 Newline@5..5"
    );
    assert_eq!(
        items::<Token>("a#c\r\nb"),
        "Word@0..1 Newline@4..5 Word@5..6 Newline@6..6"
    );
}

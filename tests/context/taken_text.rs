//! How indentation treats a byte-order mark, and text that the parser takes with `bump` or `delegate`.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[lexer(newline)]
    #[token("\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

use Token::{Dedent, Indent, Name, Newline};

/// Takes `count` tokens, calls `bump` with each of `bumps`, and returns the remaining tokens.
fn rest(text: &str, count: usize, bumps: &[usize]) -> Vec<Token> {
    let mut lexer = Token::lexer(text);
    lexer.by_ref().take(count).for_each(drop);
    bumps.iter().for_each(|&length| lexer.bump(length));
    let resumed = Token::lexer(text).resume(lexer.span().end, &lexer.state());
    let tokens: Vec<_> = lexer.map(Result::unwrap).collect();
    assert_eq!(resumed.flatten().collect::<Vec<_>>(), tokens);
    tokens
}

#[test]
fn whitespace_after_taken_text_is_no_indentation() {
    assert_eq!(rest("a\n1 b", 2, &[1]), [Name, Newline]);
}

#[test]
fn a_line_of_taken_text_has_its_newline_and_its_blocks() {
    assert_eq!(rest("a\n1\nb", 2, &[1]), [Newline, Name, Newline]);
    assert_eq!(
        rest("a\n 1\nb", 2, &[2]),
        [Indent, Newline, Dedent, Name, Newline]
    );
    assert_eq!(rest("a\n b\n1 c", 5, &[1]), [Dedent, Name, Newline]);
}

#[test]
fn whole_lines_give_no_tokens_however_they_are_taken() {
    for bumps in [&[6][..], &[3, 3], &[2, 1, 2, 1], &[7]] {
        assert_eq!(
            rest("a\n b\n12\n34\n c", 5, bumps),
            [Name, Newline, Dedent],
            "{bumps:?}"
        );
    }
}

#[test]
fn delegate_takes_text_as_bump_does() {
    #[derive(Lexer)]
    enum Label {
        #[regex("[0-9]+")]
        Number,
    }
    let mut lexer = Token::lexer("10 a");
    lexer.delegate::<Label, _>(|label| label.next());
    assert_eq!(lexer.flatten().collect::<Vec<_>>(), [Name, Newline]);
}

#[test]
fn indentation_that_the_parser_gives_back_counts_once() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +")]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[lexer(newline)]
        #[regex("\n *")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    let mut lexer = Token::lexer("  a\n  b");
    assert_eq!(lexer.nth(2), Some(Ok(Token::Newline)));
    lexer.give_back(2);
    assert_eq!(lexer.next(), Some(Ok(Token::Name)));
}

#[test]
fn a_skipped_byte_order_mark_takes_no_column() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip br"[ \x80-\xFF]")]
    enum Bytes {
        #[regex("[a-z]+")]
        Name,
        #[lexer(newline)]
        #[token("\n")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    use Bytes::{Dedent, Indent, Name, Newline};
    let text = "\u{FEFF}  a\n  b".as_bytes();
    let expected = [Indent, Name, Newline, Name, Newline, Dedent];
    assert_eq!(Bytes::lexer(text).flatten().collect::<Vec<_>>(), expected);

    let (mut stream, mut tokens) = (lexgen::stream::Stream::<Bytes>::new(), Vec::new());
    for byte in text.chunks(1) {
        stream.push(byte);
        stream.drain(|item, _| tokens.push(item.unwrap())).unwrap();
    }
    assert_eq!(tokens, expected[..3]);
}

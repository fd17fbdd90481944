//! `delegate`.

use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +", modes(Code, Block), extras = u8)]
enum Outer {
    #[regex("[a-z]+", mode = _)]
    Word,
    #[token("'", push = Block)]
    Quote,
    #[lexer(newline)]
    #[token("\n", mode = _, pop)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

#[derive(Lexer, Debug, PartialEq)]
enum Inner<'s> {
    #[regex("[^']+")]
    Text(&'s str),
    #[token("'")]
    Quote,
}

#[test]
fn modes_blocks_and_extras_outlast_it() {
    use Outer::*;
    let mut lexer = Outer::lexer_with_extras("a\n  'x\ny'b\n  c\n", 7);
    assert_eq!(lexer.nth(3), Some(Ok(Quote)));
    let inner = lexer.delegate::<Inner, _>(|inner| {
        let text = (inner.next(), inner.span());
        inner.next();
        text
    });
    assert_eq!(inner, (Some(Ok(Inner::Text("x\ny"))), 5..8));
    assert_eq!(
        (lexer.slice(), lexer.mode(), lexer.extras),
        ("'x\ny'", OuterMode::Block, 7)
    );
    assert_eq!(
        lexer.flatten().collect::<Vec<_>>(),
        [Word, Newline, Word, Newline, Dedent]
    );
}

#[test]
fn a_lexer_that_takes_nothing_changes_nothing() {
    let mut lexer = Outer::lexer("a");
    assert_eq!(
        lexer.delegate::<Inner, _>(|inner| inner.peek()),
        Some(Ok(Inner::Text("a")))
    );
    assert_eq!(lexer.next(), Some(Ok(Outer::Word)));
}

#[test]
#[should_panic = "delegate: the other lexer has left this one's text"]
fn a_lexer_over_another_text_is_refused() {
    Outer::lexer("a").delegate::<Inner, _>(|inner| *inner = Inner::lexer("other"));
}

//! Modes that include others, `mode = _`, `must_close` and `otherwise`.

use lexgen::{ErrorKind, Lexer};

use crate::items;

#[test]
fn a_mode_has_the_rules_of_those_that_it_includes() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(Query: Words, Text: Words, Words: Digits, Digits), skip(" +", mode = _))]
    enum Token {
        #[token("AND")]
        And,
        #[regex("[A-Za-z]+", mode = Words)]
        Word,
        #[regex("[0-9]+", mode = Digits)]
        Number,
        #[token("[", mode = _, push = Text)]
        Open,
        #[token("]", mode = Text, pop)]
        Close,
    }
    assert_eq!(
        items::<Token>("AND [1 AND]"),
        "And@0..3 Open@4..5 Number@5..6 Word@7..10 Close@10..11"
    );
    assert_eq!(items::<Token>("]"), "<unexpected character `]`>@0..1");
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, Note), must_close(Text, Note), skip " +")]
#[lexer(skip(r"/\*", push = Note, name = "comment"), skip(r"\*/", mode = Note, pop), skip(".", mode = Note))]
enum Nesting {
    #[token("'", push = Text, name = "string")]
    Open,
    #[token("'", mode = Text, pop)]
    Close,
    #[token("{", mode = Code | Text, push = Code)]
    Brace,
    #[token("}", pop)]
    Unbrace,
    #[token("`", |lex| lex.push_mode(NestingMode::Text), name = "template")]
    Tick,
    #[lexer(end)]
    End,
}

#[test]
fn an_open_mode_is_one_error_before_the_end_token() {
    assert_eq!(
        items::<Nesting>(" /* b"),
        "<unterminated comment>@5..5 End@5..5"
    );
    assert_eq!(
        items::<Nesting>("`"),
        "Tick@0..1 <unterminated template>@1..1 End@1..1"
    );
    assert_eq!(items::<Nesting>("'' /**/"), "Open@0..1 Close@1..2 End@7..7");
    assert_eq!(items::<Nesting>("{"), "Brace@0..1 End@1..1");
}

#[test]
fn the_error_starts_at_the_outermost_opener() {
    let error = Nesting::lexer("'' { '{ /*").find_map(Result::err).unwrap();
    assert_eq!(
        (error.kind(), error.span()),
        (ErrorKind::Unterminated, 5..10)
    );
    assert_eq!(error.to_string(), "unterminated string");
}

#[test]
fn a_parser_can_close_the_mode() {
    let mut lexer = Nesting::lexer("'");
    lexer.next();
    lexer.pop_mode();
    assert_eq!(lexer.collect::<Vec<_>>(), [Ok(Nesting::End)]);
}

#[derive(Lexer, Debug)]
#[lexer(modes(Code, After, Start), skip " +")]
#[lexer(otherwise(mode = After, pop), otherwise(mode = Start, switch = Code))]
enum Operator {
    #[token("op", push = After)]
    Op,
    #[regex("[a-z]+")]
    Word,
    #[token("(+)", mode = After, pop)]
    Extender,
    #[token("(")]
    Open,
    #[token(";", switch = Start)]
    Semi,
    #[token("#", mode = Start)]
    Directive,
    #[token("!", switch = After)]
    Trap,
}

#[test]
fn otherwise_changes_the_mode_without_consuming() {
    assert_eq!(
        items::<Operator>("op x op(+)"),
        "Op@0..2 Word@3..4 Op@5..7 Extender@7..10"
    );
    assert_eq!(items::<Operator>("op(x"), "Op@0..2 Open@2..3 Word@3..4");
    assert_eq!(
        items::<Operator>(";##x#"),
        "Semi@0..1 Directive@1..2 Directive@2..3 Word@3..4 <unexpected character `#`>@4..5"
    );
}

#[test]
fn where_otherwise_cannot_help_the_error_is_the_usual_one() {
    assert_eq!(
        items::<Operator>("op?"),
        "Op@0..2 <unexpected character `?`>@2..3"
    );
    assert_eq!(
        items::<Operator>("!x"),
        "Trap@0..1 <unexpected character `x`>@1..2"
    );
}

#[test]
fn otherwise_takes_any_byte() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, modes(Outer, Inner), otherwise(mode = Inner, pop))]
    enum Token {
        #[token(b"\xFF", push = Inner)]
        Mark,
        #[token("a", mode = Inner)]
        Letter,
    }
    let tokens: Vec<_> = Token::lexer(b"\xFFa\xFF").collect();
    assert_eq!(
        tokens,
        [Ok(Token::Mark), Ok(Token::Letter), Ok(Token::Mark)]
    );
}

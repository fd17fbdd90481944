//! Declared modes, from rules, callbacks and the parser.

use lexgen::{Error, ErrorKind, Lexer};

use TokenMode::{Code, Raw, Text};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Code, Text, Raw), skip(" +", mode = Code | Raw), skip("~", switch = Raw))]
enum Token {
    #[token("\"", push = Text)]
    #[token("\"", mode = Text, pop)]
    Quote,
    #[token("{", mode = Code | Text, push = Code)]
    Open,
    #[token("}", pop)]
    Close,
    #[regex("[a-z]+")]
    Name,
    #[regex("[a-z ]+", mode = Text)]
    Content,
    #[token(";", mode = Raw, switch = Code)]
    Back,
    #[token("?", |lex| lex.mode(), push = Text)]
    Seen(TokenMode),
    #[token("<", |lex| lex.push_mode(Raw))]
    Enter,
    #[token("!", |_| false, push = Text)]
    #[token("%", change_and_fail)]
    Never,
}

fn change_and_fail(lex: &mut Lexer<'_, Token>) -> bool {
    lex.pop_mode();
    lex.push_mode(Raw).is_err()
}

fn trace(text: &str) -> Vec<(Result<Token, ErrorKind>, TokenMode, usize)> {
    let mut lexer = Token::lexer(text);
    let next = || {
        let item = lexer.next()?.map_err(|error| error.kind());
        Some((item, lexer.mode(), lexer.mode_depth()))
    };
    std::iter::from_fn(next).collect()
}

#[test]
fn pushes_and_pops_nest() {
    let expected = [
        (Ok(Token::Quote), Text, 1),
        (Ok(Token::Content), Text, 1),
        (Ok(Token::Open), Code, 2),
        (Ok(Token::Name), Code, 2),
        (Ok(Token::Close), Text, 1),
        (Ok(Token::Quote), Code, 0),
        (Ok(Token::Close), Code, 0),
    ];
    assert_eq!(trace("\"a b{ c }\" }"), expected);
}

#[test]
fn a_switch_keeps_the_pushed_modes() {
    let expected = [
        (Ok(Token::Open), Code, 1),
        (Err(ErrorKind::Unexpected), Raw, 1),
        (Ok(Token::Back), Code, 1),
    ];
    assert_eq!(trace("{~ a;"), expected);
}

#[test]
fn callbacks_read_and_change_the_mode() {
    assert_eq!(trace("?"), [(Ok(Token::Seen(Code)), Text, 1)]);
    assert_eq!(trace("<"), [(Ok(Token::Enter), Raw, 1)]);
}

#[test]
fn an_error_leaves_the_modes_as_they_were() {
    for bad in ["!", "%", "#"] {
        let steps = trace(&format!("\"{{{bad}}}"));
        assert!(matches!(steps[2], (Err(_), Code, 2)), "{steps:?}");
        assert_eq!(steps[3], (Ok(Token::Close), Text, 1));
    }
}

#[test]
fn the_parser_changes_the_mode() {
    let mut lexer = Token::lexer("a b");
    lexer.push_mode(Raw).unwrap();
    lexer.switch_mode(Text);
    assert_eq!(lexer.peek(), Some(Ok(Token::Content)));
    assert_eq!((lexer.pop_mode(), lexer.pop_mode()), (Some(Text), None));
    assert_eq!(lexer.next(), Some(Ok(Token::Name)));
}

#[test]
fn nesting_past_the_limit_is_an_error_item() {
    let text = "{".repeat(257) + "<" + &"}".repeat(256);
    let mut lexer = Token::lexer(&text);
    let errors: Vec<Error> = lexer.by_ref().filter_map(Result::err).collect();
    let spans: Vec<_> = errors.iter().map(Error::span).collect();
    assert_eq!(spans, [256..257, 257..258]);
    for error in errors {
        assert_eq!(error.kind(), ErrorKind::TooDeep);
        assert_eq!(error.to_string(), "nested more than 256 levels deep");
    }
    assert_eq!((lexer.mode(), lexer.mode_depth()), (Code, 0));
}

#[test]
fn rewind_restores_modes_that_were_popped_and_replaced() {
    let mut lexer = Token::lexer("\"{}\"{{");
    lexer.nth(1);
    let inside = lexer.checkpoint();
    assert_eq!(lexer.by_ref().count(), 4);
    lexer.rewind(inside);
    assert_eq!(lexer.next(), Some(Ok(Token::Close)));
    assert_eq!((lexer.mode(), lexer.mode_depth()), (Text, 1));
}

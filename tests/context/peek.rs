//! `peek` inside a callback, and how `peek` and an error callback affect the lexer's state.

use std::cell::Cell;
use std::rc::Rc;

use lexgen::Lexer;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(extras = Vec<Option<Token>>, modes(Code, Text), skip(" ", mode = _))]
enum Token {
    #[token("a", look)]
    Name,
    #[token("/")]
    Slash,
    #[regex("/[^/]+/", not_after = Name)]
    Regex,
    #[token("'", look, push = Text)]
    Quote,
    #[token("/", mode = Text)]
    Content,
    #[lexer(open)]
    #[token("(", look)]
    Open,
    #[lexer(newline)]
    #[token("\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn look(lexer: &mut Lexer<'_, Token>) {
    let next = lexer.peek().map(Result::unwrap);
    lexer.extras.push(next);
}

#[test]
fn it_sees_the_token_the_mode_and_the_bracket_of_the_match() {
    for (text, next) in [
        ("a/b/", Token::Slash),
        ("'/", Token::Content),
        ("(\n /", Token::Slash),
    ] {
        let mut lexer = Token::lexer(text);
        lexer.next();
        assert_eq!(lexer.extras, [Some(next.clone())], "{text:?}");
        assert_eq!(lexer.next(), Some(Ok(next)), "{text:?}");
    }
}

#[test]
fn it_clones_the_extras_only_for_a_callback() {
    #[derive(Default)]
    struct Clones(Rc<Cell<usize>>);
    impl Clone for Clones {
        fn clone(&self) -> Self {
            self.0.set(self.0.get() + 1);
            Self(Rc::clone(&self.0))
        }
    }
    #[derive(Lexer)]
    #[lexer(extras = Clones, skip(" ", |_| ()))]
    enum Token {
        #[token("a")]
        Plain,
        #[token("b", |_| ())]
        Called,
        #[regex("(?<_digit>[0-9])")]
        Captured { _digit: u8 },
    }
    for (text, clones) in [("a", 0), ("?", 0), ("1", 0), ("", 0), ("b", 1), ("  b", 1)] {
        let lexer = Token::lexer(text).spanned();
        assert_eq!(lexer.peek().is_some(), !text.is_empty());
        assert_eq!(lexer.extras.0.get(), clones, "{text:?}");
    }
}

#[test]
fn the_mode_change_of_an_error_callback_holds_for_every_kind_of_error() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Text, Lost), error((), |lex| lex.switch_mode(TokenMode::Lost)))]
    enum Token {
        #[token("'", switch = Text)]
        Quote,
        #[token("1", mode = Text, |lex| lex.push_mode(TokenMode::Code).is_err())]
        Refused,
        #[regex("(?<_byte>2+)", mode = Text)]
        Number { _byte: u8 },
        #[token("ab", mode = Text)]
        Word,
        #[token("(", mode = Text, push = Text, |_| ())]
        #[token("[", mode = Text, push = Text)]
        Open,
    }
    let too_deep = ["(", "["].map(|opener| format!("'{}", opener.repeat(257)));
    for text in ["'?", "'1", "'2222", "'a", &too_deep[0], &too_deep[1]] {
        let mut lexer = Token::lexer(text);
        assert!(lexer.any(|item| item.is_err()));
        assert_eq!(lexer.mode(), TokenMode::Lost, "{text}");
        assert_eq!(lexer.mode_depth(), if text.len() > 256 { 256 } else { 0 });
    }
}

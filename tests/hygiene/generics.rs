//! Type, const and lifetime parameters.

use std::borrow::Cow;
use std::str::FromStr;

use lexgen::Lexer;

use crate::tokens;

#[test]
fn parameters_stay_generic_with_their_bounds_and_defaults() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(display)]
    enum Token<'a, F: FromStr, S = String, const N: usize = 2>
    where
        S: From<&'a str>,
    {
        #[regex("[0-9]+", lexgen::parse)]
        Number(F),
        #[regex("[a-z]+")]
        Word(S),
        #[regex("=+", |lex| lex.slice().get(..N))]
        Rule(&'a str),
    }
    use Token::{Number, Rule, Word};
    assert_eq!(
        tokens::<Token<u8>>("1a==="),
        [Number(1), Word("a".into()), Rule("==")]
    );
    assert_eq!(
        tokens::<Token<f32, Cow<str>, 1>>("1a==="),
        [Number(1.0), Word("a".into()), Rule("=")]
    );
}

#[test]
fn a_parameter_fixed_by_an_option() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, type N = u8)]
    enum Token<S: AsRef<str>, N>
    where
        N: Copy,
    {
        #[regex("[a-z]+")]
        Word(S),
        #[regex("[0-9]+", |lex| lex.slice().parse())]
        Number(N),
    }
    let found: Vec<_> = Token::lexer("a1").flatten().collect();
    assert_eq!(found, [Token::Word("a"), Token::Number(1)]);
}

#[test]
fn a_fixed_parameter_in_other_options_and_bounds() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type N = u8, extras = Vec<N>)]
    enum Token<N, W: From<N>, X>
    where
        X: From<N>,
    {
        #[token("n", |lex| lex.extras.pop())]
        Narrow(N),
        #[token("w", |_| (W::from(2), X::from(3)))]
        Wide((W, X)),
    }
    let found: Vec<_> = Token::lexer_with_extras("nw", vec![1]).flatten().collect();
    assert_eq!(found, [Token::Narrow(1), Token::Wide((2_u32, 3_u64))]);
}

#[test]
fn several_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = 'text, extras = &'s [&'s str])]
    enum Token<'s: 'text, 'text> {
        #[regex("[0-9]", |lex| lex.extras.get(lex.slice().parse::<usize>().ok()?).copied())]
        Argument(&'s str),
        #[regex("[a-z]+")]
        Word(&'text str),
    }
    let found: Vec<_> = Token::lexer_with_extras("a1", &["x", "y"])
        .flatten()
        .collect();
    assert_eq!(found, [Token::Word("a"), Token::Argument("y")]);
}

#[test]
fn lifetimes_left_out_of_options_are_the_sources() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = (fn(&str) -> &str, Vec<&str>), error(Cow<'_, str>, |lex| lex.slice()))]
    enum Token {
        #[regex("[a-z]+ *", |lex| lex.extras.1.push(lex.extras.0(lex.slice())))]
        Word,
    }
    let mut lexer = Token::lexer_with_extras("a ?", (str::trim, Vec::new()));
    let found: Vec<_> = lexer.by_ref().collect();
    assert_eq!(found, [Ok(Token::Word), Err("?".into())]);
    assert_eq!(lexer.extras.1, ["a"]);
}

#[test]
fn borrowed_extras_without_a_default() {
    struct Counter(usize);
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = &mut Counter)]
    enum Token {
        #[token("a", |lex| lex.extras.0 += 1)]
        A,
    }
    let mut counter = Counter(5);
    assert_eq!(Token::lexer_with_extras("aa", &mut counter).count(), 2);
    assert_eq!(counter.0, 7);
}

#[test]
fn extras_that_hold_tokens_or_have_expressions_in_their_type() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer()]
    #[lexer(extras = [Option<Self>; 3 & 1])]
    enum Token<'a> {
        #[token("!", |lex| lex.extras[0].take())]
        Recall,
        #[regex("[a-z]+")]
        Word(&'a str),
    }
    let mut lexer = Token::lexer_with_extras("!", [Some(Token::Word("kept"))]);
    assert_eq!(lexer.next(), Some(Ok(Token::Word("kept"))));
}

#[test]
fn bounds_on_and_about_lifetimes() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Static<'a: 'static> {
        #[regex("[a-z]+")]
        Word(&'a str),
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Owned<T>
    where
        T: for<'s> From<&'s str>,
    {
        #[regex("[a-z]+")]
        Word(T),
    }
    assert_eq!(tokens::<Static>("ab"), [Static::Word("ab")]);
    assert_eq!(tokens::<Owned<String>>("ab"), [Owned::Word("ab".into())]);
}

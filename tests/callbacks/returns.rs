//! The effect of each type that a callback may return.

use std::borrow::Cow;

use lexgen::ErrorKind::Rejected;
use lexgen::{Filter, FilterResult, Lexer, Skip};

use crate::items;

/// In the input, a letter selects the rule. The next character makes its callback accept (`+`), reject
/// (`-`) or skip (`_`) the match.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(skip("S.", |_| ()), skip("T.", lexgen::skip), skip("U.", |lex| option(lex, ()).is_some()))]
#[lexer(skip("V.", |lex| result(lex, ())), skip("W.", |lex| filter_result(lex, Skip)))]
enum Token {
    #[regex("a.", |_| 7)]
    #[regex("b.", |lex| option(lex, 7))]
    #[regex("c.", |lex| result(lex, 7))]
    #[regex("d.", |lex| filter(lex, 7))]
    #[regex("e.", |lex| filter_result(lex, 7))]
    Value(u8),
    #[regex("f.", |_| ())]
    #[regex("g.", |lex| option(lex, ()))]
    #[regex("h.", |lex| result(lex, ()))]
    #[regex("i.", |lex| filter(lex, ()))]
    #[regex("j.", |lex| filter_result(lex, ()))]
    #[regex("k.", |lex| option(lex, ()).is_some())]
    Unit,
    #[regex("l.", |_| Token::Value(1))]
    #[regex("m.", |lex| option(lex, Token::Value(1)))]
    #[regex("n.", |lex| result(lex, Self::Value(1)))]
    #[regex("o.", |lex| filter(lex, Token::Value(1)))]
    #[regex("p.", |lex| filter_result(lex, Token::Value(1)))]
    #[regex("q.", |_| Skip)]
    #[regex("r.", |lex| option(lex, Skip))]
    #[regex("s.", |lex| result(lex, Skip))]
    Replaced,
}

fn option<V>(lex: &Lexer<Token>, value: V) -> Option<V> {
    lex.slice().ends_with('+').then_some(value)
}

fn result<V>(lex: &Lexer<Token>, value: V) -> Result<V, &'static str> {
    option(lex, value).ok_or("refused")
}

fn filter<V>(lex: &Lexer<Token>, value: V) -> Filter<V> {
    option(lex, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<V>(lex: &Lexer<Token>, value: V) -> FilterResult<V, ()> {
    match option(lex, value) {
        Some(value) => FilterResult::Emit(value),
        None if lex.slice().ends_with('_') => FilterResult::Skip,
        None => FilterResult::Error(()),
    }
}

#[test]
fn each_type_emits_skips_or_rejects() {
    for (texts, expected) in [
        ("a+ b+ c+ d+ e+", Some(Ok(Token::Value(7)))),
        ("f+ g+ h+ i+ j+ k+", Some(Ok(Token::Unit))),
        ("l+ m+ n+ o+ p+", Some(Ok(Token::Value(1)))),
        ("d_ e_ i_ j_ o_ p_ q+ r+ s+ S+ T+ U+ V+ W+ W_", None),
        (
            "b- c- e- g- h- j- k- m- n- p- r- s- U- V- W-",
            Some(Err(Rejected)),
        ),
    ] {
        for text in texts.split(' ') {
            let mut expected = Vec::from_iter(expected.clone().map(|item| (item, text)));
            expected.push((Ok(Token::Unit), "f+"));
            assert_eq!(items::<Token>(&format!("{text}f+")), expected);
        }
    }
}

#[test]
fn a_field_may_itself_be_a_wrapper() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Held {
        #[token("a", |_| None::<u8>)]
        #[token("b", |_| Some(None))]
        #[token("c", |_| None::<Option<u8>>)]
        Maybe(Option<u8>),
        #[token("d", |_| false)]
        Flag(bool),
    }
    use Held::{Flag, Maybe};
    let expected = [
        (Ok(Maybe(None)), "a"),
        (Ok(Maybe(None)), "b"),
        (Err(Rejected), "c"),
        (Ok(Flag(false)), "d"),
    ];
    assert_eq!(items("abcd"), expected);
}

#[test]
fn a_field_without_a_callback_is_made_from_the_slice() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("a+")]
        Borrowed(&'s str),
        #[regex("b+")]
        Owned(String),
        #[token("c")]
        Either(Cow<'s, str>),
    }
    let found: Vec<_> = Token::lexer("aabc").flatten().collect();
    assert_eq!(
        found,
        [
            Token::Borrowed("aa"),
            Token::Owned("b".into()),
            Token::Either("c".into())
        ]
    );
}

#[test]
fn what_a_callback_bumps_is_part_of_its_match() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("+", |lex| lex.bump(2))]
        #[token("-", |lex| { lex.bump(2); false })]
        #[token("_", |lex| { lex.bump(2); Skip })]
        Three,
    }
    assert_eq!(
        items("-é_ab+cd"),
        [(Err(Rejected), "-é"), (Ok(Token::Three), "+cd")]
    );
}

#[test]
fn parse_reads_text_and_bytes() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false, skip " ")]
    enum Token {
        #[regex(b"[^ ]+", lexgen::parse)]
        Byte(u8),
    }
    let found: Vec<_> = Token::lexer(b"255 256 1\xff").map(Result::ok).collect();
    assert_eq!(found, [Some(Token::Byte(255)), None, None]);
}

#[test]
fn an_open_return_type_is_the_type_of_the_field() {
    struct Checked(usize);

    impl Checked {
        fn into(self) -> Option<usize> {
            (self.0 < 3).then_some(self.0)
        }
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[regex("[0-9]+", |lex| lex.slice().parse().unwrap())]
        Int(i64),
        #[regex("[a-z]+", |lex| lex.slice().into())]
        Word(String),
        #[regex("#+", |lex| Checked(lex.slice().len()).into())]
        Level(usize),
    }

    let items: Vec<_> = Token::lexer("12##ab###").map(Result::ok).collect();
    let tokens = [Token::Int(12), Token::Level(2), Token::Word("ab".into())];
    assert_eq!(items[..3], tokens.map(Some));
    assert_eq!(items[3..], [None]);
}

mod bare_skip {
    use lexgen::{skip, Lexer};

    #[derive(Lexer)]
    enum Imported {
        #[token(" ", skip)]
        Space,
    }

    #[test]
    fn it_is_whichever_function_is_in_scope() {
        fn skip(_: &Lexer<Local>) {}

        #[derive(Lexer)]
        enum Local {
            #[token(" ", skip)]
            Space,
        }

        assert_eq!(Imported::lexer(" ").count(), 0);
        assert_eq!(Local::lexer(" ").count(), 1);
    }
}

#[test]
fn a_bare_skip_may_be_imported_in_a_function() {
    use lexgen::skip;

    #[derive(Lexer)]
    enum Token {
        #[token(" ", skip)]
        Space,
    }

    assert_eq!(Token::lexer(" ").count(), 0);
}

#[test]
fn a_statement_that_cfg_removes_may_use_anything() {
    #[derive(Lexer)]
    enum Token {
        #[token("a", |_lex| { #[cfg(any())] { _lex.extras += 1; count += 1; } })]
        A,
    }

    assert_eq!(Token::lexer("a").flatten().count(), 1);
}

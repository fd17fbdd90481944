//! Every type that a callback may return, and the ways to build an error.

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Span};

use crate::generic::check;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Unknown,
    Code(u8),
    At(Span),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Self::Code(code)
    }
}

#[derive(Logos, Debug, PartialEq)]
#[logos(error = Fault)]
#[logos(skip("w", |_| ()))]
#[logos(skip("x", callback = |_| Skip, priority = 9))]
#[logos(skip("y[01]", |lex| pass(lex, ())))]
#[logos(skip("z[01]", |lex| pass(lex, Skip)))]
enum Token {
    #[token("a", |_| 7)]
    #[regex("b[01]", |lex| pass(lex, 7).ok())]
    #[regex("c[01]", |lex| pass(lex, 7))]
    #[regex("d[01]", |lex| filter(lex, 7))]
    #[regex("e[012]", |lex| filter_result(lex, 7))]
    Value(u32),
    #[token("f", |_| ())]
    #[regex("g[01]", |lex| pass(lex, ()).is_ok())]
    #[token("h", logos::skip)]
    #[regex("i[01]", |lex| pass(lex, Skip))]
    #[regex("j[01]", |lex| pass(lex, ()))]
    #[regex("k[01]", |lex| filter(lex, ()))]
    Unit,
    #[token("l", |_| Token::Unit)]
    #[regex("m[01]", |lex| pass(lex, Token::Unit))]
    #[regex("n[01]", |lex| filter(lex, Token::Unit))]
    #[regex("o[012]", |lex| filter_result(lex, Token::Unit))]
    Other,
}

fn pass<V>(lex: &Lexer<Token>, value: V) -> Result<V, u8> {
    lex.slice().ends_with('1').then_some(value).ok_or(3)
}

fn filter<V>(lex: &Lexer<Token>, value: V) -> Filter<V> {
    pass(lex, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<V>(lex: &Lexer<Token>, value: V) -> FilterResult<V, u8> {
    match pass(lex, value) {
        _ if lex.slice().ends_with('2') => FilterResult::Skip,
        Ok(value) => FilterResult::Emit(value),
        Err(code) => FilterResult::Error(code),
    }
}

#[test]
fn every_return_type() {
    let all = |texts: &str, item: &dyn Fn() -> Option<Result<Token, Fault>>| {
        for text in texts.split(' ') {
            check(text, &Vec::from_iter(item().map(|item| (item, text))));
        }
    };
    all("a b1 c1 d1 e1", &|| Some(Ok(Token::Value(7))));
    all("f g1 j1 k1 l m1 n1 o1", &|| Some(Ok(Token::Unit)));
    all("d0 e2 h i1 k0 n0 o2 w x y1 z1", &|| None);
    all("b0 g0 ?", &|| Some(Err(Fault::Unknown)));
    all("c0 e0 i0 j0 m0 o0 y0 z0", &|| Some(Err(Fault::Code(3))));
}

#[test]
fn error_callbacks() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, |lex| Fault::At(lex.span())))]
    enum Inline {
        #[token("no", |_| false)]
        No,
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, callback = first_byte))]
    enum Converted {
        #[token("no")]
        No,
    }
    fn first_byte(lex: &mut Lexer<Converted>) -> u8 {
        lex.slice().as_bytes()[0]
    }
    check::<Inline>(
        "?no",
        &[(Err(Fault::At(0..1)), "?"), (Err(Fault::At(1..3)), "no")],
    );
    check(
        "Ano",
        &[(Err(Fault::Code(65)), "A"), (Ok(Converted::No), "no")],
    );
}

#[test]
fn a_function_may_borrow_the_lexer_shared_and_have_any_name() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[regex("a+", pop)]
        #[regex("b+", priority)]
        Length(usize),
    }
    fn pop(lex: &Lexer<Token>) -> usize {
        lex.slice().len()
    }
    use pop as priority;
    check(
        "aab",
        &[(Ok(Token::Length(2)), "aa"), (Ok(Token::Length(1)), "b")],
    );
}

/// This compiles only as long as `()` has no `From` impl for any other type.
#[test]
fn the_crate_leaves_inference_of_the_unit_error_alone() {
    fn first(text: &str) -> Result<Token, ()> {
        let token = Ok(Token::lexer(text).flatten().next())?;
        token.ok_or(())
    }
    assert_eq!(first("f"), Ok(Token::Unit));
}

mod without_the_import {
    #[derive(logos::Logos, Debug, PartialEq)]
    pub enum Token {
        #[token("(", |lex| Token::lexer(lex.remainder()).count())]
        Before(usize),
    }
}

#[test]
fn the_trait_is_in_scope_in_callbacks() {
    use without_the_import::Token::Before;
    check("((", &[(Ok(Before(1)), "("), (Ok(Before(0)), "(")]);
}

#[test]
fn a_closure_of_several_statements_needs_no_braces() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = usize)]
    #[logos(error(usize, |lex| let end = lex.span().end; end + 100))]
    #[logos(skip(" ", |lex| lex.extras += 1; lex.extras *= 10;))]
    enum Token {
        #[token("a", |lex| let length = lex.slice().len(); length + 1, priority = 3)]
        Bound(usize),
        #[token("b", callback = |lex| lex.bump(1); lex.extras)]
        Bumped(usize),
        #[token("c", |lex| if lex.extras > 0 { lex.bump(1) } (1, 2))]
        Pair((u8, u8)),
    }
    let tokens: Vec<_> = Token::lexer("a b-c-?").collect();
    assert_eq!(
        tokens,
        [
            Ok(Token::Bound(2)),
            Ok(Token::Bumped(10)),
            Ok(Token::Pair((1, 2))),
            Err(107)
        ]
    );
}

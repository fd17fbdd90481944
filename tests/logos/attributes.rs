//! Options, arguments and the defaults in which logos differs.

use logos::Logos;

use crate::generic::check;

#[test]
fn the_longer_shortest_match_has_priority() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(skip " ")]
    enum Token {
        #[regex("[a-z0-9]+")]
        Word,
        #[regex("0x[0-9]+")]
        Hex,
        #[token("if")]
        If,
        #[token("do")]
        NeverWins,
        #[regex("d[a-z]", priority = 5)]
        Raised,
    }
    use Token::*;
    let expected = [
        (Ok(Hex), "0x1"),
        (Ok(Word), "0x"),
        (Ok(If), "if"),
        (Ok(Raised), "do"),
    ];
    check("0x1 0x if do", &expected);
}

#[test]
fn lazy_is_greedy_and_a_byte_order_mark_is_text() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(export_dir = "graphs", skip("#.*", allow_greedy = true))]
    enum Token {
        #[regex("<.*?>")]
        Tag,
        #[regex("%.+", allow_greedy = true)]
        Line,
    }
    check(
        "\u{feff}<a><b>#c",
        &[(Err(()), "\u{feff}"), (Ok(Token::Tag), "<a><b>")],
    );
    check("%a", &[(Ok(Token::Line), "%a")]);
}

#[test]
fn subpatterns_case_and_bytes() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(utf8 = false, crate = crate::logos)]
    #[logos(subpattern high = br"[\x80-\xff]", subpattern pair = b"(?&high){2}")]
    enum Token<'a> {
        #[regex(b"(?&pair)")]
        Pair(&'a [u8]),
        #[token("é!", ignore(case))]
        Shout,
    }
    let expected = [
        (Ok(Token::Pair(b"\xff\x80")), &b"\xff\x80"[..]),
        (Ok(Token::Shout), "É!".as_bytes()),
        (Err(()), b"\0"),
    ];
    check(b"\xff\x80\xc3\x89!\0".as_slice(), &expected);
}

#[test]
fn the_source_lifetime_is_called_s() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(extras = Vec<&'s str>, type S = &str)]
    enum Token<'a, S> {
        #[regex("[a-z]", |lex| { lex.extras.push(lex.slice()); lex.slice() })]
        Letter(&'a str),
        #[regex("[0-9]")]
        Digit(S),
    }
    let mut lexer = Token::lexer("a1");
    let tokens: Vec<_> = lexer.by_ref().flatten().collect();
    assert_eq!(tokens, [Token::Letter("a"), Token::Digit("1")]);
    assert_eq!(lexer.extras, ["a"]);
}

#[test]
fn lifetimes_other_than_the_sources() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'s str)]
    enum Outliving<'s> {
        #[token("$", |lex| lex.extras)]
        Value(&'s str),
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'b, extras = &'a str)]
    enum Both<'a, 'b> {
        #[token("$", |lex| lex.extras)]
        Value(&'a str),
        #[token("x")]
        Text(&'b str),
    }
    let token = Outliving::lexer_with_extras(&String::from("$"), "kept").next();
    assert_eq!(token, Some(Ok(Outliving::Value("kept"))));
    let tokens: Vec<_> = Both::lexer_with_extras("x$", "v").flatten().collect();
    assert_eq!(tokens, [Both::Text("x"), Both::Value("v")]);
}

#[test]
fn the_enum_keeps_its_own_methods_and_variant_names() {
    #[derive(Logos, Debug, PartialEq)]
    enum Token {
        #[token("e")]
        Error,
        #[token("s")]
        Source,
    }
    impl Token {
        fn lexer(text: &str) -> Vec<Self> {
            <Self as Logos>::lexer(text).flatten().collect()
        }
    }
    assert_eq!(Token::lexer("es"), [Token::Error, Token::Source]);
}

#[test]
fn a_subpattern_inherits_every_flag_but_unicode() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(subpattern spaced = "a b", subpattern outer = "(?&spaced) [ c]")]
    #[logos(subpattern any = "d.", subpattern last = "e$", subpattern word = r"\w")]
    #[logos(subpattern verbose = "(?x) f")]
    enum Token {
        #[regex("(?x) 1 (?&outer)")]
        Verbose,
        #[regex("2(?&spaced)")]
        Plain,
        #[regex("(?is)3(?&any)")]
        AnyCaseAndLine,
        #[regex("(?m)4(?&last)")]
        LineEnd,
        #[regex("(?-u)5(?&word)")]
        Unicode,
        #[regex("6(?&verbose) g")]
        Contained,
    }
    use Token::*;
    check("1abc", &[(Ok(Verbose), "1abc")]);
    assert_eq!(Token::lexer("1ab ").next(), Some(Err(())));
    check("2a b", &[(Ok(Plain), "2a b")]);
    check("3D\n", &[(Ok(AnyCaseAndLine), "3D\n")]);
    check("4e\n", &[(Ok(LineEnd), "4e"), (Err(()), "\n")]);
    check("5é", &[(Ok(Unicode), "5é")]);
    check("6f g", &[(Ok(Contained), "6f g")]);
}

#[test]
fn an_undeclared_lifetime_in_a_type_is_the_sources() {
    use std::borrow::Cow;

    #[derive(Logos, Debug, PartialEq)]
    #[logos(type S = &'a str, type P = (&'b str, Cow<'c, str>))]
    enum Token<S, P> {
        #[token("a")]
        Slice(S),
        #[token("b", |lex| { (lex.slice(), lex.slice().into()) })]
        Pair(P),
    }
    let text = String::from("ab");
    let tokens: Vec<_> = Token::lexer(&text).flatten().collect();
    assert_eq!(tokens, [Token::Slice("a"), Token::Pair(("b", "b".into()))]);
}

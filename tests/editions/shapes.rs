// Lexers that together need every kind of generated code. This file is included both where all common
// names are shadowed and where lints are strict, so it names everything by its full path.

/// Keywords, runs, Unicode classes, fallback, long literals, callbacks and markers.
#[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq)]
#[lexer(crate = ::renamed, display, skip r"\s+", skip(nested("(*", "*)")))]
#[lexer(skip("#[^\n]*", |lexer_| lexer_.extras += 1), extras = ::core::primitive::u32)]
pub enum Code<'a> {
    /// An identifier.
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")]
    Name(&'a ::core::primitive::str),
    /// A keyword.
    #[token("if")]
    #[token("select", ignore(case))]
    #[token("a_keyword_of_more_than_sixteen_bytes")]
    Keyword,
    /// A number.
    #[regex(r"[0-9]+(\.[0-9]+)?", ::renamed::parse)]
    Number(::core::primitive::f64),
    /// A string.
    #[regex(r#""([^"\\]|\\.)*""#, |lexer_| lexer_.slice() != "\"\"")]
    Text,
    /// An operator.
    #[token("/")]
    #[token(";")]
    #[token("<![CDATA[")]
    #[token("→")]
    Operator,
    /// A comment, whose match can fail long after `/` has matched.
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
    /// An error.
    #[lexer(error)]
    Invalid(::renamed::Error),
    /// The end.
    #[lexer(end)]
    End,
}

/// Modes, anchors, trailing contexts, and automaton cycles that do not nest.
#[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq)]
#[lexer(crate = ::renamed, modes(Outer, Inner), error = (), keep_bom)]
pub enum Modal {
    /// A change of mode.
    #[token("{", push = Inner)]
    #[token("}", |_| true, mode = Inner, pop)]
    #[regex("(?m)^%$", switch = Inner)]
    Change,
    /// A match that depends on what follows.
    #[token("x", followed_by = " *=")]
    #[regex("[0-9]+", not_followed_by = r"\.[a-z]")]
    Context,
    /// A pattern with overlapping cycles.
    #[regex("(a|b)*abb|(c(de)*|e(cd)*|d(ec)*)+!", mode = Outer | Inner)]
    Tangle,
}

/// Indentation over bytes, with an error callback.
#[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::cmp::PartialEq)]
#[lexer(crate = ::renamed, utf8 = false, tab_width = 4, skip " +")]
#[lexer(error(::core::primitive::usize, |lexer_| lexer_.span().start))]
pub enum Block {
    /// A bracket.
    #[regex(br"[(\x80-\xff]")]
    #[lexer(open)]
    Open,
    /// A bracket.
    #[token(")")]
    #[lexer(close)]
    Close,
    /// The end of a line.
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    /// The start of a block.
    #[lexer(indent)]
    Indent,
    /// The end of a block.
    #[lexer(dedent)]
    Dedent,
}

/// No variants and no rules.
#[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
#[lexer(crate = ::renamed)]
pub enum Nothing {}

/// A rule that matches any text, so that no scan can fail.
#[derive(::renamed::Lexer, ::core::fmt::Debug, ::core::clone::Clone, ::core::marker::Copy)]
#[lexer(crate = ::renamed)]
pub enum Everything {
    /// The whole input.
    #[regex("(?s).+")]
    All,
}

/// A lexer that uses `#[derive(Logos)]`.
#[cfg(feature = "logos")]
#[derive(::renamed::Logos, ::core::fmt::Debug, ::core::cmp::PartialEq)]
#[logos(crate = ::renamed, skip " ")]
pub enum Moved {
    /// A word.
    #[regex("[a-z]+", |lexer_| lexer_.slice().len())]
    Word(::core::primitive::usize),
}

#[test]
fn every_shape_lexes() {
    use ::core::iter::Iterator as _;
    use ::std::string::ToString as _;

    macro_rules! check {
        ($lexer:expr, $expected:expr) => {
            let items_: ::std::vec::Vec<_> = $lexer.collect();
            ::core::assert_eq!(::std::format!("{items_:?}"), $expected);
        };
    }
    check!(
        Code::lexer("é SELECT 1.5 (* (* *) *) \"a\" /* */ /* # c")
            .tokens()
            .map(|(token_, _)| token_.to_string()),
        r#"["Name", "`if`", "Number", "Text", "Comment", "`/`", "Invalid", "End"]"#
    );
    check!(
        Modal::lexer("{babb}12x="),
        "[Ok(Change), Ok(Tangle), Ok(Change), Ok(Context), Ok(Context), Err(())]"
    );
    check!(
        Block::lexer(b"\xff\n)\n    ?"),
        "[Ok(Open), Ok(Close), Ok(Newline), Ok(Indent), Err(8), Ok(Newline), Ok(Dedent)]"
    );
    check!(Nothing::lexer("a").map(|item_| item_.is_err()), "[true]");
    check!(Everything::lexer("a\né"), "[Ok(All)]");
    #[cfg(feature = "logos")]
    check!(<Moved as ::renamed::Logos<'_>>::lexer("ab ?"), "[Ok(Word(2)), Err(())]");
}

//! The tokens of Python 3.12 and 3.13, named as in its `token` module.
//!
//! Markers such as `newline` and `open` handle indentation, and modes handle f-strings.
//! Every bracket pushes a mode, so the `}` that ends a replacement field returns to the
//! mode of the enclosing f-string.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
// `Field` is a replacement field of an f-string, and `Spec` is its format specification.
// The remaining modes are for the text of f-strings: `S` and `D` mean single and double
// quotes, and `1` and `3` how many.
#[lexer(modes(Code, Field: Code, Spec, RawS1, RawD1, RawS3, RawD3, S1: RawS1, D1: RawD1, S3: RawS3, D3: RawD3))]
#[lexer(must_close(Code, RawS1, RawD1, RawS3, RawD3, S1, D1, S3, D3))]
#[lexer(subpattern eol = r"\r\n?|\n")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern prefix = "(?i-u:[rub]|br|rb)?")]
#[lexer(subpattern raw_f = "(?i-u:fr|rf)")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(skip r"[ \t\f]+", skip(r"(\\(?&eol))+", name = "line continuation"))]
// A line break in a one-line f-string ends the string with an error, and is then lexed as usual.
#[lexer(otherwise(mode = RawS1 | RawD1 | S1 | D1, pop, unterminated = "f-string"))]
#[lexer(skip(r"\}", |_| false, mode = RawS1 | RawD1 | RawS3 | RawD3, name = "single `}`"))]
pub enum Token {
    #[lexer(newline)]
    #[regex("(?&eol)")]
    // A line that is only a backslash acts like a blank line: the next line sets the indentation.
    #[regex(r"(?mR)^(\\(?&eol))+", priority = 1)]
    Newline,
    #[lexer(soft_newline)] Nl,
    #[lexer(indent)] Indent,
    #[lexer(dedent)] Dedent,
    #[lexer(end)] EndMarker,
    /// `tokens()` and `TokenList` use this variant in place of an error.
    #[lexer(error)] Error,
    #[lexer(comment)] #[regex(r"#[^\r\n]*")] Comment,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*")]
    Name,
    #[regex("0(?i-u:x(_?[0-9a-f])+|o(_?[0-7])+|b(_?[01])+)")]
    #[regex(r"((?&digits)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?[jJ]?")]
    Number,
    // Three quotes always open a long string. Even if it is unclosed, they must not lex as `''` and `'`.
    #[lexer(name = "string")]
    #[regex(r"(?&prefix)''", not_followed_by = "'")]
    #[regex(r#"(?&prefix)"""#, not_followed_by = "\"")]
    #[regex(r"(?&prefix)'([^'\\\r\n]|(?&escape))+'")]
    #[regex(r#"(?&prefix)"([^"\\\r\n]|(?&escape))+""#)]
    #[regex(r"(?&prefix)'''([^\\]|(?&escape))*?'''")]
    #[regex(r#"(?&prefix)"""([^\\]|(?&escape))*?""""#)]
    String,

    #[lexer(name = "f-string")]
    #[regex("[fF]'", push = S1)]
    #[regex("[fF]\"", push = D1)]
    #[regex("[fF]'{3}", push = S3)]
    #[regex("[fF]\"{3}", push = D3)]
    #[regex("(?&raw_f)'", push = RawS1)]
    #[regex("(?&raw_f)\"", push = RawD1)]
    #[regex("(?&raw_f)'{3}", push = RawS3)]
    #[regex("(?&raw_f)\"{3}", push = RawD3)]
    FStringStart,
    /// Literal text in an f-string. Each escape and each doubled brace is a separate token.
    #[regex(r"[^{}\\'\r\n]+", mode = RawS1)]
    #[regex(r#"[^{}\\"\r\n]+"#, mode = RawD1)]
    #[regex(r"[^{}\\']+|'", mode = RawS3)]
    #[regex(r#"[^{}\\"]+|""#, mode = RawD3)]
    #[regex(r"\{\{|\}\}|\\(\r\n|[^{}])?", mode = RawS1 | RawD1 | RawS3 | RawD3)]
    #[regex(r"\\N\{[-0-9A-Za-z ]+\}", mode = S1 | D1 | S3 | D3 | Spec)]
    #[regex(r"[^{}\\]+|\\\\?", mode = Spec)]
    FStringMiddle,
    #[regex("'", mode = RawS1, pop)]
    #[regex("\"", mode = RawD1, pop)]
    #[regex("'{3}", mode = RawS3, pop)]
    #[regex("\"{3}", mode = RawD3, pop)]
    FStringEnd,

    #[lexer(open)] #[token("(", push = Code)] LPar,
    #[lexer(open)] #[token("[", push = Code)] LSqb,
    #[token("{", push = Field, mode = Spec | RawS1 | RawD1 | RawS3 | RawD3)]
    #[lexer(open)] #[token("{", push = Code)] LBrace,
    #[lexer(close)] #[token(")", pop)] RPar,
    #[lexer(close)] #[token("]", pop)] RSqb,
    #[lexer(close)] #[token("}", pop, mode = Code | Spec)] RBrace,
    // At the top level of a field, a colon starts the format specification, even in `f"{x:=5}"`. The
    // rule matches `:=` in order to beat `ColonEqual`, and then gives back the `=`.
    #[regex(":=?", mode = Field, switch = Spec, priority = 1, |lex| lex.give_back(lex.slice().len() - 1))]
    #[token(":")] Colon,
    #[token(":=")] ColonEqual,

    #[token("False")] False,
    #[token("None")] None,
    #[token("True")] True,
    #[token("and")] And,
    #[token("as")] As,
    #[token("assert")] Assert,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("class")] Class,
    #[token("continue")] Continue,
    #[token("def")] Def,
    #[token("del")] Del,
    #[token("elif")] Elif,
    #[token("else")] Else,
    #[token("except")] Except,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("from")] From,
    #[token("global")] Global,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("is")] Is,
    #[token("lambda")] Lambda,
    #[token("nonlocal")] Nonlocal,
    #[token("not")] Not,
    #[token("or")] Or,
    #[token("pass")] Pass,
    #[token("raise")] Raise,
    #[token("return")] Return,
    #[token("try")] Try,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] RArrow,
    #[token("!")] Exclamation,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("**")] DoubleStar,
    #[token("/")] Slash,
    #[token("//")] DoubleSlash,
    #[token("%")] Percent,
    #[token("@")] At,
    #[token("&")] Amper,
    #[token("|")] VBar,
    #[token("^")] Circumflex,
    #[token("~")] Tilde,
    #[token("<<")] LeftShift,
    #[token(">>")] RightShift,
    #[token("<")] Less,
    #[token(">")] Greater,
    #[token("<=")] LessEqual,
    #[token(">=")] GreaterEqual,
    #[token("==")] EqEqual,
    #[token("!=")] NotEqual,
    #[token("=")] Equal,
    #[token("+=")] PlusEqual,
    #[token("-=")] MinEqual,
    #[token("*=")] StarEqual,
    #[token("**=")] DoubleStarEqual,
    #[token("/=")] SlashEqual,
    #[token("//=")] DoubleSlashEqual,
    #[token("%=")] PercentEqual,
    #[token("@=")] AtEqual,
    #[token("&=")] AmperEqual,
    #[token("|=")] VBarEqual,
    #[token("^=")] CircumflexEqual,
    #[token("<<=")] LeftShiftEqual,
    #[token(">>=")] RightShiftEqual,
}

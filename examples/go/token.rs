//! The tokens of Go, named as in the package `go/token`.
//!
//! Go inserts a semicolon at a line break if the previous token could end a statement. It does the same
//! at a comment that contains a line break, and at the end of the input. All three cases use `after`.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
#[lexer(subpattern hex_digits = "(?&hex)(_?(?&hex))*")]
#[lexer(subpattern exponent = "[+-]?(?&digits)")]
#[lexer(subpattern prefixed = "0([bB](_?[01])+|[oO](_?[0-7])+|[xX]_?(?&hex_digits))")]
#[lexer(subpattern mantissa = r"(?&digits)\.(?&digits)?|\.(?&digits)")]
#[lexer(subpattern hex_mantissa = r"_?(?&hex_digits)(\.(?&hex_digits)?)?|\.(?&hex_digits)")]
#[lexer(subpattern float = "(?x) (?&mantissa) | ((?&mantissa) | (?&digits)) [eE] (?&exponent)
                               | 0[xX] (?&hex_mantissa) [pP] (?&exponent)")]
// Four hex digits that do not encode a surrogate.
#[lexer(subpattern scalar = "([0-9a-cefA-CEF](?&hex)|[dD][0-7])(?&hex){2}")]
#[lexer(subpattern escape = r"(?x) \\ ( [abfnrtv\\] | [0-3][0-7]{2} | x(?&hex){2} | (u|U0000)(?&scalar)
                                     | U00 (0[1-9a-fA-F]|10) (?&hex){4} )")]
#[lexer(subpattern comment_end = r"([^*]|\*+[^*/])*\*+/")]
// Line breaks have their own skip rule. In a longer run of whitespace, they would beat `Semicolon`.
#[lexer(skip r"[ \t\r]+", skip r"\n", skip "//.*", skip(r"/\*(?&comment_end)", name = "comment"))]
// Reject a malformed number as a whole, so that `09` is one error instead of `0` and `9`.
#[lexer(skip(r"(?x) ( 0[xX] [0-9a-fA-F_]* (\.[0-9a-fA-F_]*)? ([pP] [+-]? [0-9_]*)?
                    | ((0[bBoO]|[0-9]) [0-9_]* (\.[0-9_]*)? | \.[0-9][0-9_]*) ([eEpP] [+-]? [0-9_]*)? ) i?",
             |_| false, priority = -1, name = "number"))]
pub enum Token {
    /// A written or an inserted semicolon. An inserted one has the span of its line break or comment, or
    /// an empty span at the end of the input.
    #[token(";")]
    #[regex(r"\n|/\*([^*\n]|\*+[^*/\n])*\**\n(?&comment_end)", priority = 1, name = "comment",
            after = Ident | Int | Float | Imag | Char | String | Break | Continue | Fallthrough | Return
                  | Inc | Dec | RParen | RBrack | RBrace)]
    #[lexer(end,
            after = Ident | Int | Float | Imag | Char | String | Break | Continue | Fallthrough | Return
                  | Inc | Dec | RParen | RBrack | RBrace)]
    Semicolon,

    #[regex(r"[\pL_][\pL\p{Nd}_]*")] Ident,
    #[regex("0(_?[0-7])*|[1-9](_?[0-9])*|(?&prefixed)")] Int,
    #[regex("(?&float)")] Float,
    #[regex("((?&digits)|(?&prefixed)|(?&float))i")] Imag,
    // The second rule rejects a whole literal that has a bad escape, so that it is a single error.
    #[lexer(name = "rune")]
    #[regex(r"'([^'\\\n]|\\'|(?&escape))'")]
    #[regex(r"'([^'\\\n]|\\.)*'", |_| false)]
    Char,
    #[lexer(name = "string")]
    #[regex("`[^`]*`")]
    #[regex(r#""([^"\\\n]|\\"|(?&escape))*""#)]
    #[regex(r#""([^"\\\n]|\\.)*""#, |_| false)]
    String,

    #[token("break")] Break,
    #[token("case")] Case,
    #[token("chan")] Chan,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("defer")] Defer,
    #[token("else")] Else,
    #[token("fallthrough")] Fallthrough,
    #[token("for")] For,
    #[token("func")] Func,
    #[token("go")] Go,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("interface")] Interface,
    #[token("map")] Map,
    #[token("package")] Package,
    #[token("range")] Range,
    #[token("return")] Return,
    #[token("select")] Select,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("type")] Type,
    #[token("var")] Var,

    #[token("+")] Add,
    #[token("-")] Sub,
    #[token("*")] Mul,
    #[token("/", not_followed_by = r"\*")] Quo, // An unclosed comment must not lex as `/` and `*`.
    #[token("%")] Rem,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("^")] Xor,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("&^")] AndNot,
    #[token("+=")] AddAssign,
    #[token("-=")] SubAssign,
    #[token("*=")] MulAssign,
    #[token("/=")] QuoAssign,
    #[token("%=")] RemAssign,
    #[token("&=")] AndAssign,
    #[token("|=")] OrAssign,
    #[token("^=")] XorAssign,
    #[token("<<=")] ShlAssign,
    #[token(">>=")] ShrAssign,
    #[token("&^=")] AndNotAssign,
    #[token("&&")] LAnd,
    #[token("||")] LOr,
    #[token("<-")] Arrow,
    #[token("++")] Inc,
    #[token("--")] Dec,
    #[token("==")] Eql,
    #[token("<")] Lss,
    #[token(">")] Gtr,
    #[token("=")] Assign,
    #[token("!")] Not,
    #[token("~")] Tilde,
    #[token("!=")] Neq,
    #[token("<=")] Leq,
    #[token(">=")] Geq,
    #[token(":=")] Define,
    #[token("...")] Ellipsis,
    #[token("(")] LParen,
    #[token("[")] LBrack,
    #[token("{")] LBrace,
    #[token(")")] RParen,
    #[token("]")] RBrack,
    #[token("}")] RBrace,
    #[token(",")] Comma,
    #[token(".")] Period,
    #[token(":")] Colon,
}

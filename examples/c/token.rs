//! The preprocessing tokens of C11, with separate variants for keywords and for each kind of constant.
//!
//! A backslash at the end of a line joins it to the next. This lexer handles that between tokens, and
//! inside strings, character constants and `//` comments. Trigraphs, and lines that are joined in the
//! middle of a name, number or operator, need a separate pass before lexing.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Code, Header))]
#[lexer(subpattern splice = r"\\(\r\n?|\n)")]
#[lexer(subpattern escape = r"\\[^\r\n]|(?&splice)")]
#[lexer(subpattern universal = r"\\u[0-9a-fA-F]{4}|\\U[0-9a-fA-F]{8}")]
#[lexer(subpattern header = r#"<[^>\r\n]+>|"[^"\r\n]+""#)]
#[lexer(subpattern hex = "[0-9a-fA-F]")]
#[lexer(subpattern long = "[lL]|ll|LL")]
#[lexer(skip(r"[ \t\r\n\v\f]+", mode = Code | Header))]
#[lexer(skip("(?&splice)", name = "line continuation"))]
#[lexer(skip(r"//([^\r\n]|(?&splice))*"))]
#[lexer(skip(r"(?s)/\*.*?\*/", name = "comment"))]
pub enum Token {
    // Allowing `$` is an extension that most compilers have.
    #[regex(r"([\p{XID_Start}_$]|(?&universal))([\p{XID_Continue}$]|(?&universal))*", name = "identifier")]
    Ident,

    #[regex("([1-9][0-9]*|0[0-7]*|0[xX](?&hex)+)([uU](?&long)?|(?&long)[uU]?)?")]
    Integer,
    #[regex(r"([0-9]+\.[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?[fFlL]?")]
    #[regex(r"[0-9]+[eE][+-]?[0-9]+[fFlL]?")]
    #[regex(r"0[xX]((?&hex)+\.?(?&hex)*|\.(?&hex)+)[pP][+-]?[0-9]+[fFlL]?")]
    Floating,
    /// A number that only the preprocessor accepts, such as `1.2.3` or `09`. If `Integer` or `Floating`
    /// matches the same text, that variant wins, because it is declared first.
    #[regex(r"\.?[0-9]([0-9a-zA-Z_.]|[eEpP][+-])*")]
    PpNumber,
    #[lexer(name = "character constant")]
    #[regex(r"[LuU]?'([^'\\\r\n]|(?&escape))+'")]
    #[regex("[LuU]?''", |_| false)]
    Character,
    #[regex(r#"(u8|[LuU])?"([^"\\\r\n]|(?&escape))*""#, name = "string")]
    String,

    // After `#include`, `<stdio.h>` is one token. Anywhere else it is five.
    #[regex(r"(#|%:)[ \t]*include", followed_by = r"[ \t]*(?&header)", switch = Header)]
    Include,
    #[regex("(?&header)", mode = Header, switch = Code)]
    HeaderName,

    /// `tokens()` and `TokenList` use this variant in place of an error.
    #[lexer(error)] Error,

    #[token("auto")] Auto,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("char")] Char,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("default")] Default,
    #[token("do")] Do,
    #[token("double")] Double,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("float")] Float,
    #[token("for")] For,
    #[token("goto")] Goto,
    #[token("if")] If,
    #[token("inline")] Inline,
    #[token("int")] Int,
    #[token("long")] Long,
    #[token("register")] Register,
    #[token("restrict")] Restrict,
    #[token("return")] Return,
    #[token("short")] Short,
    #[token("signed")] Signed,
    #[token("sizeof")] Sizeof,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("switch")] Switch,
    #[token("typedef")] Typedef,
    #[token("union")] Union,
    #[token("unsigned")] Unsigned,
    #[token("void")] Void,
    #[token("volatile")] Volatile,
    #[token("while")] While,
    #[token("_Alignas")] Alignas,
    #[token("_Alignof")] Alignof,
    #[token("_Atomic")] Atomic,
    #[token("_Bool")] Bool,
    #[token("_Complex")] Complex,
    #[token("_Generic")] Generic,
    #[token("_Imaginary")] Imaginary,
    #[token("_Noreturn")] Noreturn,
    #[token("_Static_assert")] StaticAssert,
    #[token("_Thread_local")] ThreadLocal,

    // Without `not_followed_by`, an unclosed comment would lex as `/` and `*` instead of as an error.
    #[token("/", not_followed_by = r"\*")] Slash,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] #[token("<:")] LBracket,
    #[token("]")] #[token(":>")] RBracket,
    #[token("{")] #[token("<%")] LBrace,
    #[token("}")] #[token("%>")] RBrace,
    #[token("#")] #[token("%:")] Hash,
    #[token("##")] #[token("%:%:")] HashHash,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token("->")] Arrow,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("%")] Percent,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("^")] Caret,
    #[token("~")] Tilde,
    #[token("!")] Bang,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("=")] Eq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
}

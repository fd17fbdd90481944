//! The tokens of Rust 2021. Like rustc's own lexer, this one leaves escapes and suffixes unchecked.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(subpattern name = r"[\p{XID_Start}_]\p{XID_Continue}*")]
#[lexer(subpattern digits = "[0-9][0-9_]*")]
#[lexer(subpattern exponent = "[eE][+-]?_*(?&digits)")]
#[lexer(skip r"\p{Pattern_White_Space}+")]
pub enum Token {
    // `#![…]` is an attribute and not a shebang, even on the first line.
    #[regex(r"\A#![ \t]*[^\[\s][^\n]*")]
    #[regex(r"\A#![ \t]*", not_followed_by = r"\s*\[")]
    Shebang,
    #[regex("//[^\n]*")]
    LineComment,
    #[nested("/*", "*/", name = "block comment")]
    BlockComment,

    #[regex("(?&name)")]
    Ident,
    #[regex("r#(?&name)")]
    RawIdent,
    // `'a'` lexes as a `Char`, because that match is longer than the lifetime `'a`.
    #[regex("'(r#)?(?&name)")]
    Lifetime,
    #[lexer(name = "character literal")]
    #[regex(r"b?'([^'\\\n]|\\.[^'\\\n]*)'(?&name)?")]
    #[regex("'(?&name)?'|b'(?&name)", |_| false)]
    Char,
    #[regex(r#"[bc]?"([^"\\]|\\(?s:.))*"(?&name)?"#, name = "string")]
    Str,
    #[regex(r#"[bc]?r#*""#, raw_string, name = "raw string")]
    RawStr,

    // `1.` is a float, but not in `1..2` or `1.max(2)`.
    #[regex(r"(?&digits)\.", not_followed_by = r"[._\p{XID_Start}]")]
    #[regex(r"(?&digits)(\.(?&digits)(?&exponent)?|(?&exponent))(?&name)?")]
    Float,
    // The `xFF` of `0xFF` is matched as a suffix, just like the `u8` of `0u8`.
    #[regex("(?&digits)(?&name)?")]
    Int,

    #[token("as")] As,
    #[token("async")] Async,
    #[token("await")] Await,
    #[token("break")] Break,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("crate")] Crate,
    #[token("dyn")] Dyn,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("extern")] Extern,
    #[token("false")] False,
    #[token("fn")] Fn,
    #[token("for")] For,
    #[token("if")] If,
    #[token("impl")] Impl,
    #[token("in")] In,
    #[token("let")] Let,
    #[token("loop")] Loop,
    #[token("match")] Match,
    #[token("mod")] Mod,
    #[token("move")] Move,
    #[token("mut")] Mut,
    #[token("pub")] Pub,
    #[token("ref")] Ref,
    #[token("return")] Return,
    #[token("self")] SelfValue,
    #[token("Self")] SelfType,
    #[token("static")] Static,
    #[token("struct")] Struct,
    #[token("super")] Super,
    #[token("trait")] Trait,
    #[token("true")] True,
    #[token("type")] Type,
    #[token("unsafe")] Unsafe,
    #[token("use")] Use,
    #[token("where")] Where,
    #[token("while")] While,
    #[regex("abstract|become|box|do|final|macro|override|priv|try|typeof|unsized|virtual|yield", priority = 1)]
    Reserved,

    #[token("_")] Underscore,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token(",")] Comma,
    #[token(";")] Semi,
    #[token(":")] Colon,
    #[token("::")] PathSep,
    #[token(".")] Dot,
    #[token("..")] DotDot,
    #[token("...")] DotDotDot,
    #[token("..=")] DotDotEq,
    #[token("->")] RArrow,
    #[token("=>")] FatArrow,
    #[token("#")] Pound,
    #[token("$")] Dollar,
    #[token("?")] Question,
    #[token("@")] At,
    #[token("~")] Tilde,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("%")] Percent,
    #[token("^")] Caret,
    #[token("!")] Not,
    #[token("&")] And,
    #[token("|")] Or,
    #[token("&&")] AndAnd,
    #[token("||")] OrOr,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token("=")] Eq,
    #[token("==")] EqEq,
    #[token("!=")] Ne,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] Le,
    #[token(">=")] Ge,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("/=")] SlashEq,
    #[token("%=")] PercentEq,
    #[token("^=")] CaretEq,
    #[token("&=")] AndEq,
    #[token("|=")] OrEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
}

/// Consumes the rest of a raw string. A regular expression cannot count the `#`s, so the rule matches
/// only the opening delimiter. An unclosed string is rejected, together with the rest of the input.
fn raw_string(lexer: &mut Lexer<Token>) -> bool {
    let closer = format!("\"{}", lexer.slice().trim_matches(|c| c != '#'));
    let Some(length) = lexer.remainder().find(&closer) else {
        lexer.bump(lexer.remainder().len());
        return false;
    };
    lexer.bump(length + closer.len());
    let mut suffix = lexer.remainder();
    if suffix.starts_with(|c: char| c.is_alphabetic() || c == '_') {
        suffix = suffix.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_');
        lexer.bump(lexer.remainder().len() - suffix.len());
    }
    true
}

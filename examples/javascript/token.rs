//! The tokens of JavaScript (ES2023), and two helper functions for a parser.
//!
//! A `/` is a division if the previous token can end an operand. Otherwise it starts a regular
//! expression. In the few cases where that guess is wrong, the parser corrects it with [`reread_slash`].
//! For automatic semicolon insertion, the parser calls [`has_line_break_before`].
//!
//! Contextual keywords, such as `let`, `async` and `of`, lex as identifiers. The lexer does not check
//! the contents of a regular expression or the value of an escape. The HTML comment delimiters `<!--`
//! and `-->`, which browsers allow in scripts, lex as operators, as they do in a module.

use lexgen::{Checkpoint, Error, Lexer};

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
// The lexer never enters `Trivia`: it only groups the rules for whitespace and comments. Only
// `reread_slash` enters `Operand` and `Operator`.
#[lexer(modes(Code: Trivia, Template, Substitution: Code, Operand: Trivia, Operator: Trivia, Trivia))]
#[lexer(must_close(Template))]
#[lexer(subpattern in_line = r"[^\r\n\u2028\u2029]")]
#[lexer(subpattern unicode_escape = r"\\u([0-9a-fA-F]{4}|\{[0-9a-fA-F]+\})")]
#[lexer(subpattern name_start = r"[\p{ID_Start}$_]|(?&unicode_escape)")]
#[lexer(subpattern name_part = r"[\p{ID_Continue}$\u200C\u200D]")]
#[lexer(subpattern name = "(?&name_start)((?&name_part)|(?&unicode_escape))*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
#[lexer(subpattern integer = "0|[1-9](_?[0-9])*")]
#[lexer(subpattern prefixed = "0[xX][0-9a-fA-F](_?[0-9a-fA-F])*|0[oO][0-7](_?[0-7])*|0[bB][01](_?[01])*")]
// A number with a leading zero is octal, unless it contains an 8 or a 9.
#[lexer(subpattern whole = "(?&integer)|0[0-9]*[89][0-9]*")]
#[lexer(subpattern decimal = r"((?&whole)(\.(?&digits)?)?|\.(?&digits))([eE][+-]?(?&digits))?")]
#[lexer(subpattern escape = r"\\(\r\n|(?s:.))")]
#[lexer(subpattern regex_escape = r"\\(?&in_line)")]
#[lexer(subpattern regex_class = r"\[([^\]\\\r\n\u2028\u2029]|(?&regex_escape))*\]")]
#[lexer(subpattern regex_first = r"[^*/\[\\\r\n\u2028\u2029]|(?&regex_escape)|(?&regex_class)")]
#[lexer(subpattern regex = r"/(?&regex_first)((?&regex_first)|\*)*/(?&name_part)*")]
#[lexer(skip(r"[\t\v\f\p{Zs}\uFEFF\r\n\u2028\u2029]+", mode = Trivia))]
#[lexer(skip("//(?&in_line)*", mode = Trivia))]
#[lexer(skip(r"(?s)/\*.*?\*/", mode = Trivia, name = "comment"))]
#[lexer(skip("^#!(?&in_line)*", mode = Trivia, name = "hashbang"))]
pub enum Token {
    #[lexer(name = "identifier")]
    #[regex("(?&name)")]
    // After a dot, a keyword is a property name. So the `/` in `a.return / 2` is a division.
    #[regex("(?&name)", after = Dot | QuestionDot, priority = 1)]
    Ident,
    #[regex("#(?&name)", name = "private name")]
    PrivateName,

    #[regex("((?&integer)|(?&prefixed))n")]
    BigInt,
    #[lexer(name = "number")]
    #[regex("(?&decimal)|(?&prefixed)|0[0-7]+")]
    // A letter, `_` or digit directly after a number is an error, as in `3in`, `1_` and `0b12`.
    #[regex("(?&decimal)(?&name_part)+", |_| false)]
    Number,
    #[lexer(name = "string")]
    #[regex(r#""([^"\\\r\n]|(?&escape))*""#)]
    #[regex(r"'([^'\\\r\n]|(?&escape))*'")]
    String,

    #[lexer(name = "regular expression")]
    #[regex("(?&regex)", not_after = Ident | PrivateName | Number | BigInt | String | Regex | TemplateEnd
        | This | Super | Null | True | False | RParen | RBracket | RBrace | PlusPlus | MinusMinus)]
    #[regex("(?&regex)", mode = Operand)]
    Regex,
    // Without `not_followed_by`, an unclosed comment would lex as `/` and `*` instead of as an error.
    #[token("/", not_followed_by = r"\*", after = Ident | PrivateName | Number | BigInt | String | Regex | TemplateEnd
        | This | Super | Null | True | False | RParen | RBracket | RBrace | PlusPlus | MinusMinus)]
    #[token("/", not_followed_by = r"\*", mode = Operator)]
    Slash,
    #[token("/=", after = Ident | PrivateName | Number | BigInt | String | Regex | TemplateEnd
        | This | Super | Null | True | False | RParen | RBracket | RBrace | PlusPlus | MinusMinus)]
    #[token("/=", mode = Operator)]
    SlashEq,

    #[token("`", push = Template, name = "template")]
    TemplateStart,
    // A `$` is text unless a `{` follows it.
    #[regex(r"(\$*([^`\\${]|(?&escape))|\{)+\$*|\$+", not_followed_by = r"\{", mode = Template, name = "template text")]
    TemplateText,
    #[token("${", mode = Template, push = Substitution)]
    DollarBrace,
    #[token("`", mode = Template, pop)]
    TemplateEnd,

    // Inside `${…}`, braces push and pop, so that only the matching `}` ends the substitution.
    #[token("{", mode = Substitution, push = Substitution)]
    #[token("{")]
    LBrace,
    #[token("}", mode = Substitution, pop)]
    #[token("}")]
    RBrace,

    // `a?.5:0` is a conditional expression, not optional chaining.
    #[token("?.", not_followed_by = "[0-9]")]
    QuestionDot,

    #[token("await")] Await,
    #[token("break")] Break,
    #[token("case")] Case,
    #[token("catch")] Catch,
    #[token("class")] Class,
    #[token("const")] Const,
    #[token("continue")] Continue,
    #[token("debugger")] Debugger,
    #[token("default")] Default,
    #[token("delete")] Delete,
    #[token("do")] Do,
    #[token("else")] Else,
    #[token("enum")] Enum,
    #[token("export")] Export,
    #[token("extends")] Extends,
    #[token("false")] False,
    #[token("finally")] Finally,
    #[token("for")] For,
    #[token("function")] Function,
    #[token("if")] If,
    #[token("import")] Import,
    #[token("in")] In,
    #[token("instanceof")] Instanceof,
    #[token("new")] New,
    #[token("null")] Null,
    #[token("return")] Return,
    #[token("super")] Super,
    #[token("switch")] Switch,
    #[token("this")] This,
    #[token("throw")] Throw,
    #[token("true")] True,
    #[token("try")] Try,
    #[token("typeof")] Typeof,
    #[token("var")] Var,
    #[token("void")] Void,
    #[token("while")] While,
    #[token("with")] With,
    #[token("yield")] Yield,

    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(".")] Dot,
    #[token("...")] Ellipsis,
    #[token(";")] Semi,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("?")] Question,
    #[token("=>")] Arrow,
    #[token("<")] Lt,
    #[token(">")] Gt,
    #[token("<=")] LtEq,
    #[token(">=")] GtEq,
    #[token("==")] EqEq,
    #[token("!=")] BangEq,
    #[token("===")] EqEqEq,
    #[token("!==")] BangEqEq,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("%")] Percent,
    #[token("**")] StarStar,
    #[token("++")] PlusPlus,
    #[token("--")] MinusMinus,
    #[token("<<")] Shl,
    #[token(">>")] Shr,
    #[token(">>>")] UShr,
    #[token("&")] Amp,
    #[token("|")] Pipe,
    #[token("^")] Caret,
    #[token("!")] Bang,
    #[token("~")] Tilde,
    #[token("&&")] AmpAmp,
    #[token("||")] PipePipe,
    #[token("??")] QuestionQuestion,
    #[token("=")] Eq,
    #[token("+=")] PlusEq,
    #[token("-=")] MinusEq,
    #[token("*=")] StarEq,
    #[token("%=")] PercentEq,
    #[token("**=")] StarStarEq,
    #[token("<<=")] ShlEq,
    #[token(">>=")] ShrEq,
    #[token(">>>=")] UShrEq,
    #[token("&=")] AmpEq,
    #[token("|=")] PipeEq,
    #[token("^=")] CaretEq,
    #[token("&&=")] AmpAmpEq,
    #[token("||=")] PipePipeEq,
    #[token("??=")] QuestionQuestionEq,
}

/// The two ways to read a `/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reading {
    /// As the start of a [`Token::Regex`].
    Regex,
    /// As [`Token::Slash`] or [`Token::SlashEq`].
    Division,
}

/// Rewinds to `before`, the checkpoint taken just before the latest item, and lexes that item again with
/// its `/` read as `reading`. Template text, and any item that does not start with `/`, stays the same.
///
/// | The parser expects | But has | As in | It asks for |
/// |---|---|---|---|
/// | An operand | `Slash`, `SlashEq` | `if (x) /a/.test(y)`, `{} /a/`, `++/a/.lastIndex` | `Regex` |
/// | An operator | `Regex`, or an error | `yield / 2`, where `yield` is a variable | `Division` |
pub fn reread_slash<'s>(
    lexer: &mut Lexer<'s, Token>,
    before: Checkpoint<'s, Token>,
    reading: Reading,
) -> Option<Result<Token, Error>> {
    let starts_with_slash = lexer.slice().starts_with('/');
    lexer.rewind(before);
    let mode = lexer.mode();
    if !starts_with_slash || mode == TokenMode::Template {
        return lexer.next();
    }
    lexer.switch_mode(match reading {
        Reading::Regex => TokenMode::Operand,
        Reading::Division => TokenMode::Operator,
    });
    let item = lexer.next();
    lexer.switch_mode(mode);
    item
}

/// Returns whether there is a line break between `previous_end`, the end of the previous token, and the
/// start of the latest token. A line break inside a comment counts.
///
/// A parser needs this only where a semicolon is missing, and around a few tokens such as `return` and
/// `++`. Searching the gap on demand saves the lexer from keeping a flag for every token.
pub fn has_line_break_before(lexer: &Lexer<Token>, previous_end: usize) -> bool {
    let gap = &lexer.source()[previous_end..lexer.span().start];
    gap.contains(['\n', '\r', '\u{2028}', '\u{2029}'])
}

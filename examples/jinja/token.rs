//! The tokens of Jinja templates, with the default delimiters.
//!
//! The text between tags is whatever no rule matches. A delimiter with a `-` also consumes
//! the whitespace next to it. Each bracket pushes a mode, so the first `}}` in
//! `{{ {1: {2: 3}} }}` does not close the tag.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq, Eq)]
#[lexer(modes(Template, Raw, Comment, Variable: Code, Block: Code, Code))]
#[lexer(must_close(Raw, Comment, Variable, Block), skip(r"\s+", mode = Code))]
#[lexer(subpattern block_begin = r"\{%\+?|\s*\{%-", subpattern block_end = r"%\}|-%\}\s*")]
#[lexer(subpattern digits = "[0-9](_?[0-9])*")]
pub enum Token {
    #[lexer(unmatched, mode = Template | Raw)] Data,
    #[lexer(unmatched, mode = Comment)] Comment,

    #[regex(r"\{\{\+?|\s*\{\{-", push = Variable, name = "`{{`")] VariableBegin,
    #[regex(r"\}\}|-\}\}\s*", mode = Variable, pop)] VariableEnd,
    #[regex("(?&block_begin)", push = Block, name = "`{%`")] BlockBegin,
    #[regex(r"(?&block_end)|\+%\}", mode = Block, pop)] BlockEnd,
    #[regex(r"\{#\+?|\s*\{#-", push = Comment, name = "comment")] CommentBegin,
    #[regex(r"\+?#\}|-#\}\s*", mode = Comment, pop)] CommentEnd,
    #[regex(r"(?&block_begin)\s*raw\s*(?&block_end)", push = Raw, name = "raw block")] RawBegin,
    #[regex(r"(?&block_begin)\s*endraw\s*((?&block_end)|\+%\})", mode = Raw, pop)] RawEnd,

    #[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = Code)] Name,
    #[regex("(?i-u)0b(_?[01])+|0o(_?[0-7])+|0x(_?[0-9a-f])+|[1-9](_?[0-9])*|0(_?0)*", mode = Code)]
    Integer,
    // A float cannot follow a dot: in `rows.0.1`, the `0` and the `1` are separate indices.
    #[lexer(mode = Code)]
    #[regex(r"(?&digits)\.(?&digits)", not_after = Dot)]
    #[regex(r"(?&digits)(\.(?&digits))?[eE][+-]?(?&digits)", not_after = Dot)]
    Float,
    #[regex(r#"(?s)"([^"\\]|\\.)*"|'([^'\\]|\\.)*'"#, mode = Code, name = "string")] String,
    #[token(".", mode = Code)] Dot,
    #[lexer(mode = Code)]
    #[regex(r"[(\[{]", push = Code)]
    #[regex(r"[)\]}]", pop)]
    #[regex(r"[-+*/%~|,:;=<>]|\*\*|//|[=!<>]=")]
    Operator,
}

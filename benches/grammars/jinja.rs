/// Jinja templates with modes. A tag that starts with `-` takes the whitespace before it.
#[derive(Lexer, Clone, Copy)]
#[lexer(modes(Text, Tag), must_close(Tag))]
#[lexer(skip(r"\s+", mode = Tag))]
enum Token {
    #[regex(r"(?s).+?", followed_by = r"\s*\{[{%#]-|\{[{%#]|\z", mode = Text)]
    Text,
    #[regex(r"\{\{|\s*\{\{-", push = Tag, priority = 1)]
    ExpressionStart,
    #[regex(r"\{%|\s*\{%-", push = Tag, priority = 1)]
    StatementStart,
    #[regex(r"(?s)(\{#|\s*\{#-).*?#\}", priority = 1)]
    Comment,
    #[regex(r"\}\}|-\}\}\s*", mode = Tag, pop)]
    ExpressionEnd,
    #[regex(r"%\}|-%\}\s*", mode = Tag, pop)]
    StatementEnd,
    #[regex("[A-Za-z_][A-Za-z0-9_]*", mode = Tag)]
    Name,
    #[regex(r"[0-9]+(\.[0-9]+)?", mode = Tag)]
    Number,
    #[regex(r#""([^"\\]|\\.)*"|'([^'\\]|\\.)*'"#, mode = Tag)]
    String,
    #[regex(r"[=!<>]=|\*\*|//|[-+*/%~|.,:=<>()\[\]{}]", mode = Tag)]
    Operator,
}

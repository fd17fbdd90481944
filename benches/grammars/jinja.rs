/// Jinja templates with a lazy rule for text. A tag that starts with `-` takes the whitespace before
/// it. The lazy rule has a mode of its own, since it would swallow a delimiter at its start.
#[derive(Lexer, Clone, Copy)]
#[lexer(modes(Start, Text, Tag), must_close(Tag), otherwise(mode = Start, switch = Text))]
#[lexer(skip(r"\s+", mode = Tag))]
enum Token {
    #[regex(r"(?s).+?", followed_by = r"\s*\{[{%#]-|\{[{%#]|\z", mode = Text, switch = Start)]
    Text,
    #[regex(r"\{\{|\s*\{\{-", push = Tag)]
    ExpressionStart,
    #[regex(r"\{%|\s*\{%-", push = Tag)]
    StatementStart,
    #[regex(r"(?s)(\{#|\s*\{#-).*?#\}")]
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

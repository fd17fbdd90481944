/// TOML, with one rule for bare keys and values that look like them.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t]+")]
#[lexer(skip r"#[^\n]*")]
enum Token {
    #[token("true")] True,
    #[token("false")] False,
    #[regex("[0-9]{4}-[0-9]{2}-[0-9]{2}([T ][0-9]{2}:[0-9]{2}:[0-9]{2}Z?)?")]
    Date,
    #[regex("[+-]?[0-9][0-9_]*")]
    Integer,
    #[regex(r"[+-]?[0-9][0-9_]*\.[0-9_]+([eE][+-]?[0-9]+)?")]
    Float,
    #[regex("[A-Za-z0-9_-]+", priority = 0)]
    Key,
    #[regex(r#""([^"\\\n]|\\.)*""#)]
    #[regex(r"'[^'\n]*'")]
    String,
    #[regex(r#""""("?"?([^"\\]|\\(.|\n)))*""""#)]
    #[regex("'''('?'?[^'])*'''")]
    LongString,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("=")] Eq,
    #[token(".")] Dot,
    #[token(",")] Comma,
    #[regex(r"\r?\n")]
    Newline,
}

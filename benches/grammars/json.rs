/// JSON as RFC 8259 has it.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token {
    #[token("true")] True,
    #[token("false")] False,
    #[token("null")] Null,

    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1F]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*""#)]
    String,

    #[token("{")] LBrace,
    #[token("}")] RBrace,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(":")] Colon,
    #[token(",")] Comma,
}

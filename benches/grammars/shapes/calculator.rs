/// Arithmetic. Text in any other language is full of characters that it does not expect.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t\r\n]+")]
enum Token {
    #[regex("[a-z]+")]
    Variable,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"\{[^}]*\}")]
    Comment,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("(")] LParen,
    #[token(")")] RParen,
}

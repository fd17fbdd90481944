/// The words and punctuation of a natural language, in any script.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"\s+")]
enum Token {
    #[regex(r"\p{L}+(['’-]\p{L}+)*")]
    Word,
    #[regex("[0-9]+([.,][0-9]+)*")]
    Number,
    #[regex("https?://[!-~]+")]
    Url,
    #[regex("“[^”]*”|「[^」]*」")]
    Quotation,
    #[regex("[.!?。！？]+")]
    Stop,
    #[regex("[,;:、，；：]")]
    Comma,
    #[regex("[(（]")]
    LParen,
    #[regex("[)）]")]
    RParen,
    #[regex(r"[^\s]", priority = 0)]
    Symbol,
}

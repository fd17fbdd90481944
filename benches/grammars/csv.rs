/// CSV as RFC 4180 has it, with either line end.
#[derive(Lexer, Clone, Copy)]
enum Token {
    #[regex(r#"[^,"\r\n]+"#)]
    Field,
    #[regex(r#""([^"]|"")*""#)]
    QuotedField,
    #[token(",")] Comma,
    #[regex(r"\r?\n")]
    Newline,
}

/// Assembly for the GNU assembler.
#[derive(Lexer, Clone, Copy)]
#[lexer(skip r"[ \t]+")]
#[lexer(skip r"#[^\n]*")]
enum Token {
    #[regex("[A-Za-z_.][A-Za-z0-9_.$]*:")]
    Label,
    #[regex(r"\.[A-Za-z_][A-Za-z0-9_.]*")]
    Directive,
    #[regex("%[a-z][a-z0-9]*")]
    Register,
    #[regex("[A-Za-z_][A-Za-z0-9_.$]*")]
    Name,
    #[regex(r"\$-?(0x[0-9a-fA-F]+|[0-9]+)")]
    Immediate,
    #[regex("-?(0x[0-9a-fA-F]+|[0-9]+)")]
    Number,
    #[regex(r#""([^"\\]|\\.)*""#)]
    String,
    #[token("(")] LParen,
    #[token(")")] RParen,
    #[token("[")] LBracket,
    #[token("]")] RBracket,
    #[token(",")] Comma,
    #[token(":")] Colon,
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("@")] At,
    #[token("\n")] Newline,
}

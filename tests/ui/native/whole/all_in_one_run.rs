use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip " *", subpattern digit "[0-9]", display)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("if")]
    If,
    #[regex("(?&digit)+", lexgen::parse)]
    Int(u8),
    #[regex("(")]
    Open,
    #[token(")", priorty = 1)]
    Close,
    #[token(",")]
    Comma(),
    #[lexer(error)]
    Unknown,
}

fn main() {
    let mut lexer: Lexer<Token> = Token::lexer("a");
    let _: Option<Result<Token, lexgen::Error>> = lexer.next();
    println!("{}", lexer.tokens().next().unwrap().0);
}

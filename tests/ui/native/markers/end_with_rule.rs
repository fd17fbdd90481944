use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("\0")]
    #[lexer(end)]
    End,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a(?=b)")]
    Ahead,
    #[regex("c(?!d)")]
    NotAhead,
    #[regex("(?<=e)f")]
    Behind,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(".")]
    Dot,
    #[regex("[a-z]+", after = Dot)]
    Member,
    #[regex("[a-z]+", not_after = Dot)]
    Name,
    #[regex("[a-f]+")]
    Hex,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[a-f]{3}")]
    Colour,
}

fn main() {}

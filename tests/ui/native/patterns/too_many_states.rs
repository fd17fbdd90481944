use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(size_limit = 100)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[01]*1[01]{10}")]
    Bits,
}

fn main() {}

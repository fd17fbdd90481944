use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", priority = 1)]
    Word,
    #[token("if")]
    If,
}

fn main() {}

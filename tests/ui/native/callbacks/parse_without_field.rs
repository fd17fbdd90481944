use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip("#", lexgen::parse))]
enum Token {
    #[regex("[0-9]+", lexgen::parse)]
    Int,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
enum Token {
    #[regex("[a-f(?&digit)]+")]
    Hex,
}

fn main() {}

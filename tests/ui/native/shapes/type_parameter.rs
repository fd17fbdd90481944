use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(type T = u8)]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

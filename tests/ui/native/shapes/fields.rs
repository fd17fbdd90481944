use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    Empty(),
    #[token("b")]
    Pair(u8, u8),
    #[token("c")]
    Named { value: u8 },
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
union Token {
    byte: u8,
}

fn main() {}

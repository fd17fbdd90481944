use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Int(u8),
}

fn main() {}

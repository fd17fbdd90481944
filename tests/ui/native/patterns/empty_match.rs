use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]*")]
    Digits,
    #[token("")]
    Nothing,
    #[regex("^")]
    Start,
}

fn main() {}

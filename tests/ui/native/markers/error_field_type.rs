use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[lexer(error)]
    Error(u8),
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[lexer(error)]
    Error { code: u8 },
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[lexer(error)]
    Unknown,
    #[lexer(error)]
    Invalid,
    #[lexer(end, error)]
    End,
}

fn main() {}

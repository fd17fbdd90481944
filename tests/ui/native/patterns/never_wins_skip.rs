use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s")]
enum Token {
    #[regex("\n")]
    Newline,
}

fn main() {}

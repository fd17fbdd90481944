use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
}

fn main() {}

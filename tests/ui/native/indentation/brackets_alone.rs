use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("(")]
    #[lexer(open)]
    Open,
}

fn main() {}

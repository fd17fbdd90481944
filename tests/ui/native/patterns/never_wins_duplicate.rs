use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("+")]
    Plus,
    #[token("+")]
    Add,
    #[regex(r"\+")]
    Sum,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(r"if\b")]
    If,
}

fn main() {}

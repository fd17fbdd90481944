use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", followed_by = "(")]
    Call,
    #[token("b", not_followed_by = "(?&digit)")]
    Name,
}

fn main() {}

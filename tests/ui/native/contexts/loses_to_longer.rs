use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("a", followed_by = "b")]
    Prefix,
}

fn main() {}

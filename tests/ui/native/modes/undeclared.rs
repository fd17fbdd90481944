use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", push = Text)]
    Open,
    #[token("b", pop)]
    Close,
}

fn main() {}

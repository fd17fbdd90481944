use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(mode(Code, Text))]
enum Token {
    #[token("a", push = Text)]
    Open,
    #[token("a", mode = Text, pop)]
    Close,
}

fn main() {}

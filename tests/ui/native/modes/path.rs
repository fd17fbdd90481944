use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("'", push = TokenMode::Text)]
    Open,
    #[token("'", mode = TokenMode::Text, pop)]
    Close,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text, Code))]
enum Token {
    #[token("a", push = Text)]
    Open,
}

fn main() {}

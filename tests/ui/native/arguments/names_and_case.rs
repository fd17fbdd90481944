use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text), kind = Token)]
enum Token {
    #[token("a", push = TokenMode::Text)]
    A,
    #[token("b", after = "A")]
    B,
    #[token("c", case_insensitive = true)]
    C,
    #[lexer(mode = Text)]
    D,
}

fn main() {}

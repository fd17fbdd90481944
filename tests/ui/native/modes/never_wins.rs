use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("a", mode = Code | Text)]
    Everywhere,
    #[token("a", mode = Text)]
    InText,
}

fn main() {}

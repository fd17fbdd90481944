use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("a", pop, push = Text)]
    Both,
    #[token("b", pop = Text)]
    Valued,
}

fn main() {}

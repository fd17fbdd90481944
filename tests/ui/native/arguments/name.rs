use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", name = identifier)]
    A,
    #[lexer(name = "b", name = "c")]
    B,
}

fn main() {}

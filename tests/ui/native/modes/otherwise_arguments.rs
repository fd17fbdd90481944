use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text), otherwise(mode = Text), otherwise(mode = Text, push = Code))]
enum Token {
    #[token("a", mode = _)]
    Letter,
}

#[derive(Lexer)]
#[lexer(modes(Code, Text), otherwise(mode = Text, pop), otherwise(mode = Text, switch = Code))]
enum Twice {
    #[token("a", mode = _)]
    Letter,
}

fn main() {}

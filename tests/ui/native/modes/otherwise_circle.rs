use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text), otherwise(mode = Code, switch = Text), otherwise(mode = Text, switch = Code))]
enum Token {
    #[token("a", mode = _)]
    Letter,
}

fn main() {}

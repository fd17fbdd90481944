use lexgen::Lexer;

const WORD: &str = "[a-z]+";

#[derive(Lexer)]
enum Token {
    #[regex(env!("WORD"))]
    Word,
    #[regex(concat!("#", WORD))]
    Tag,
}

fn main() {}

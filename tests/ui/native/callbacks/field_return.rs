use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().len())]
    Int(u8),
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(error = std::sync::Arc<lexgen::Error>)]
enum Token {
    #[regex("[0-9]+", |lex| lex.slice().parse::<u8>())]
    Int(u8),
}

fn main() {}

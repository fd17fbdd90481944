use lexgen::Lexer;

fn length(lex: &mut Lexer<Token>) -> Option<usize> {
    Some(lex.slice().len())
}

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+", length)]
    Int(u8),
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("a+", |lex| lex.slice().len() +)]
    Length(usize),
}

fn main() {}

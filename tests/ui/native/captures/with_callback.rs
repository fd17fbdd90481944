use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(?<value>[0-9]+)", |lex| lex.slice().len())]
    Number { value: usize },
}

fn main() {}

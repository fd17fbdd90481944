use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("\n", |lex| lex.extras += 1)]
    Newline,
}

fn main() {}

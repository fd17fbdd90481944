use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex(" +", skip)]
    Space,
}

fn main() {}

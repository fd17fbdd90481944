use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[lexer(end)]
    End(usize),
}

fn main() {}

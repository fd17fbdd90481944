use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("((a{999}){999}){999}")]
    Many,
}

fn main() {}

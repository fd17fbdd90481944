use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("/*")]
    Open,
    #[nested("/*", "*/")]
    Comment,
}

fn main() {}

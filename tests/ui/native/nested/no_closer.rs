use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[nested("/*")]
    Comment,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[nested("", "*/")]
    Opener,
    #[nested("(*", "")]
    Closer,
}

fn main() {}

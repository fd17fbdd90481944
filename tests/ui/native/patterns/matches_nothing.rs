use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a&&b]")]
    Class,
    #[regex("a^b")]
    Anchor,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern digit = "[0-7]")]
enum Token {
    #[regex("(?&digit)+")]
    Int,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9")]
enum Token {
    #[regex("(?&digit)+")]
    Int,
    #[regex(r"(?&digit)+\.")]
    Real,
}

fn main() {}

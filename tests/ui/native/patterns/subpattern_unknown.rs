use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]")]
enum Token {
    #[regex("(?&digits)+")]
    Misspelt,
    #[regex("(?&letter)+")]
    Undefined,
}

fn main() {}

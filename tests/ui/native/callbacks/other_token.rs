use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", |_| Token::If)]
    Name(String),
    If,
}

fn main() {}

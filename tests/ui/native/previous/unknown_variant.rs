use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("/", after = Nme)]
    Slash,
    #[token("+", not_after = Token::Name)]
    Plus,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    Token::lexer("a").pop_mode();
}

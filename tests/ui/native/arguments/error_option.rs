use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(error(String, |_| String::new(), 3))]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

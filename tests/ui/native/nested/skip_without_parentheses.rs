use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip nested("/*", "*/"))]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

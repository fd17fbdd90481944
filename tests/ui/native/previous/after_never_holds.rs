use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[lexer(comment)]
    #[token("#")]
    Comment,
    #[token("a", after = Comment)]
    First,
    #[token("b", after = Second)]
    Second,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip(" +", |lex| lex.slice().len()))]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

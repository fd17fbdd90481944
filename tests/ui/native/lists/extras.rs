use lexgen::{Lexer, TokenList};

#[derive(Clone, Default)]
struct Incomparable;

#[derive(Lexer)]
#[lexer(extras = Incomparable)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[lexer(error)]
    Error,
}

fn main() {
    TokenList::<Token>::new("");
}

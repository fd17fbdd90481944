use lexgen::{Lexer, TokenList};

#[derive(Lexer)]
enum Borrowing<'s> {
    #[regex("[a-z]+")]
    Word(&'s str),
    #[lexer(error)]
    Error,
}

#[derive(Lexer)]
enum NoErrorVariant {
    #[regex("[a-z]+")]
    Word,
}

fn borrowing(_: &TokenList<Borrowing<'static>>) {}

fn no_error_variant(_: &TokenList<NoErrorVariant>) {}

fn main() {}

extern crate lexgen as logos;

use logos::Logos;

#[derive(Logos)]
#[logos(modes(Code, Text))]
enum Token {
    #[token("a", push = Text)]
    Open,
    #[logos(error)]
    Error,
}

fn main() {}

extern crate lexgen as logos;

use logos::Logos;

#[derive(Logos)]
#[logos(source = String)]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

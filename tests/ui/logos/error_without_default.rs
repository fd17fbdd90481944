extern crate lexgen as logos;

use logos::Logos;

#[derive(Clone, Debug, PartialEq)]
struct Fault;

#[derive(Logos)]
#[logos(error = Fault)]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

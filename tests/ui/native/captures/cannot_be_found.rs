use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex(r"(?<last>[a-z])$|(?<other>[a-z])")]
    Letter { last: Option<&'s str>, other: Option<&'s str> },
}

fn main() {}

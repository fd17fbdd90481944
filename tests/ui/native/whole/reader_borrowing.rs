use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[token("a")]
    A(&'s str),
}

fn main() {
    for _ in lexgen::stream::Reader::<Token, _>::new(std::io::stdin()) {}
}

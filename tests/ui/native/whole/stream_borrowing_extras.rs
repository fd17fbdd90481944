use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extras = Vec<&str>)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    let _: lexgen::stream::Stream<Token>;
}

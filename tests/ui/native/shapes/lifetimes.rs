use lexgen::Lexer;

#[derive(Lexer)]
enum Unclear<'a, 'b> {
    #[token("a")]
    Text(&'a str),
    Other(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b)]
enum Unknown<'a> {
    #[token("a")]
    Text(&'a str),
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text: Cod), must_close(Txt))]
enum Token {
    #[token("a", mode = _)]
    Letter,
}

#[derive(Lexer)]
#[lexer(must_close(Text))]
enum Plain {
    #[token("a")]
    Letter,
}

fn main() {}

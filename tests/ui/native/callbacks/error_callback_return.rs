use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(error(u8, |lex| lex.span()))]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

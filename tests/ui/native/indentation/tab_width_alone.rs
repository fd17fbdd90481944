use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(tab_width = 4)]
enum Token {
    #[token("a")]
    A,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text))]
enum Token {
    #[token("a", mode = Txt)]
    Misspelt,
    #[token("b", push = Comment)]
    Invented,
}

fn main() {}

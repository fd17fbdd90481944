use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip)]
enum Token {
    #[token]
    Bare,
    #[token()]
    Empty,
    #[token = "a"]
    Assigned,
    #[token('b')]
    Character,
    #[regex(PATTERN)]
    Constant,
    #[token("c", "d")]
    Two,
    #[token("e" priority = 1)]
    NoComma,
}

fn main() {}

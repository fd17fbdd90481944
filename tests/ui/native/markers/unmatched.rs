use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Code, Text: Code, Tag), otherwise(mode = Tag, pop))]
enum Token {
    #[lexer(unmatched)]
    First,
    #[lexer(unmatched, mode = Text | Tag)]
    Second,
    #[lexer(unmatched)]
    Pair(u8, u8),
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(tab_width = 0)]
enum Token {
    #[lexer(newline)]
    Newline,
    #[token("\t")]
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent(u8),
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip r"\s")]
enum OneBlankAtATime {
    #[regex("\r?\n")]
    #[lexer(newline)]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

#[derive(Lexer)]
enum OnlyBlankLines {
    #[token("\n")]
    #[lexer(newline)]
    Newline,
    #[regex("\n\t*\n")]
    #[lexer(comment)]
    BlankLine,
    #[regex("\t+\n", lexgen::skip)]
    TrailingTabs,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn main() {}

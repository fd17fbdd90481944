use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern list = r"\((?&item)*\)")]
#[lexer(subpattern item = "x|(?&list)")]
enum Token {
    #[regex("(?&list)")]
    List,
}

fn main() {}

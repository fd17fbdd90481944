use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extra = u8, colour = "red")]
enum Token {
    #[token("a", priorty = 2)]
    Misspelt,
    #[token("b", weight = 2)]
    Invented,
    #[regex("c.*", allow_greedy = true)]
    FromLogos,
    #[lexer(eof)]
    End,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+(x")]
    Group,
    #[regex("[z-a]")]
    Range,
    #[regex(r"\p{Klingon}")]
    Property,
    #[regex(r"a\q")]
    Escape,
    #[regex("+")]
    Plus,
    #[regex(r"(a)\1")]
    Twice,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(b"\xFF")]
    Byte,
    #[regex(r"(?-u:[^a])")]
    Class,
}

fn main() {}

use lexgen::Lexer;

fn from_text(text: &str) -> usize {
    text.len()
}

#[derive(Lexer)]
enum Token {
    #[regex("a+", from_text)]
    Function(usize),
    #[regex("b+", || 1)]
    Closure(usize),
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extras = u8)]
#[lexer(extras = u16)]
enum Token {
    #[token("a", priority = 1, priority = 2)]
    Priority,
    #[token("b", |_| true, callback = |_| false)]
    Callback,
}

fn main() {}

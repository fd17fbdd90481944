use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a", not_followed_by = "b*")]
    Always,
    #[token("c", followed_by = "d", not_followed_by = "d")]
    Both,
}

fn main() {}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("(?s).*?", followed_by = r"\{\{")]
    Text,
}

fn main() {}

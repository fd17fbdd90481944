use lexgen::Lexer;

struct Unit;

#[derive(Lexer)]
enum Token {
    #[regex("(?<unit>[a-z]+)")]
    Length { unit: Unit },
}

fn main() {}

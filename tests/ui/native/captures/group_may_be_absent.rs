use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<value>[0-9]+)(?<unit>[a-z]+)?")]
    Length { value: u8, unit: &'s str },
}

fn main() {}

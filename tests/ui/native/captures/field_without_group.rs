use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<nme>[a-z]+):")]
    Label { name: &'s str },
}

fn main() {}

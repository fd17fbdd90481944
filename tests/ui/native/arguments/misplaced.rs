use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(priority = 2)]
#[token("z")]
enum Token {
    #[token("a", extras = u8)]
    InRule,
    #[lexer(skip " ")]
    OnVariant,
    OnField(#[token("b")] u8),
}

fn main() {}

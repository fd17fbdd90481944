use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(utf8 = "no", keep_bom = true, size_limit = 0)]
enum Token {
    #[token("a", priority = "high")]
    Text,
    #[token("b", priority = 3000000000)]
    Huge,
    #[token("c", priority 2)]
    NoEquals,
    #[token("d", ignore(space))]
    Ignore,
    #[token("e", callback =)]
    Callback,
}

fn main() {}

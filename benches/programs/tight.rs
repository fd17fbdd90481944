// The tight loop. This is the program's only call of `next`, so the compiler is free to inline it.

fn lex(text: &str) -> u64 {
    let mut lexer = Token::lexer(text);
    let mut sum = 0;
    while let Some(token) = lexer.next() {
        let kind = token.map_or(harness::ERROR, |token| token as u32);
        sum = harness::fold(sum, kind, lexer.span());
    }
    sum
}

fn main() {
    harness::run(&lex, None);
}

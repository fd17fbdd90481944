// A loop that consumes each token at once.

fn consume(text: &str) -> u64 {
    let mut lexer = lexer(text);
    let mut sum = 0;
    while let Some(item) = lexer.next() {
        sum = fold_item(sum, &item, lexer.span());
    }
    sum
}

// Variations of `consume` that call `peek` or `checkpoint` before every token.

use std::hint::black_box;

fn peek(text: &str) -> u64 {
    let mut lexer = lexer(text);
    let mut sum = 0;
    loop {
        // A parser peeks in order to branch on the token's kind.
        black_box(lexer.peek().map(|item| role(&item)));
        let Some(item) = lexer.next() else {
            return sum;
        };
        sum = fold_item(sum, &item, lexer.span());
    }
}

fn checkpoint(text: &str) -> u64 {
    let mut lexer = lexer(text);
    let mut sum = 0;
    loop {
        let checkpoint = lexer.checkpoint();
        black_box(&checkpoint);
        let Some(item) = lexer.next() else {
            return sum;
        };
        sum = fold_item(sum, &item, lexer.span());
    }
}

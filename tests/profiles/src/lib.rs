//! Tests the stack guarantee on a lexer with 300 rules. It must hold whichever crates are optimized, and
//! with or without debug assertions.

#![cfg(test)]

include!(concat!(env!("OUT_DIR"), "/token.rs"));

const TEXT: &str = "aaa1aab2222222222222222222222cjj_";

fn on_small_stack(work: fn() -> Vec<usize>) -> Vec<usize> {
    let thread = std::thread::Builder::new().stack_size(128 << 10);
    thread.spawn(work).unwrap().join().unwrap()
}

#[test]
fn in_a_function_with_many_calls_of_next() {
    let lex = || {
        let mut lexer = Token::lexer(TEXT);
        let mut items = vec![
            lexer.next(),
            lexer.next(),
            lexer.next(),
            lexer.next(),
            lexer.next(),
        ];
        items.extend([
            lexer.next(),
            lexer.next(),
            lexer.next(),
            lexer.next(),
            lexer.next(),
        ]);
        items
            .into_iter()
            .flatten()
            .map(|item| item.unwrap() as usize)
            .collect()
    };
    assert_eq!(on_small_stack(lex), [0, 1, 299]);
}

#[test]
fn in_a_stream() {
    let lex = || {
        let reader = lexgen::stream::Reader::<Token, _>::new(TEXT.as_bytes());
        reader
            .map(|item| item.unwrap().0.unwrap() as usize)
            .collect()
    };
    assert_eq!(on_small_stack(lex), [0, 1, 299]);
}

//! Lexing does not allocate, and a stream allocates only a little.

#[path = "../support/heap.rs"]
mod heap;

use std::hint::black_box;

use lexgen::stream::{Step, Stream};
use lexgen::Lexer;

use heap::{ALLOCATIONS, LARGEST};

#[derive(Lexer)]
#[lexer(modes(Code, Text), skip " +", skip(nested("/*", "*/")))]
enum Token {
    #[regex("[a-zé]")]
    Letter,
    #[regex("z+!")]
    Shout,
    #[regex("y", followed_by = "y*!", priority = 1)]
    Before,
    #[token("\"", push = Text)]
    #[regex("[^\"]*\"", mode = Text, pop)]
    Str,
    #[lexer(newline)]
    #[token("\n")]
    Newline,
    #[lexer(indent)]
    Indent,
    #[lexer(dedent)]
    Dedent,
}

fn sample() -> String {
    let (detour, context) = ("z".repeat(100), "y".repeat(100));
    format!("é\n    {detour} {context}! /* /* */ */ \"text\"\n  ?\n")
}

#[test]
fn lexing_allocates_nothing() {
    let text = sample();
    let before = ALLOCATIONS.get();
    assert!(before > 0);
    let mut lexer = Token::lexer(&text);
    let mut errors = 0;
    while let Some(item) = lexer.next() {
        let checkpoint = lexer.checkpoint();
        black_box((lexer.peek(), lexer.next()));
        lexer.rewind(checkpoint);
        if let Err(error) = item {
            black_box(error.located(&text));
            errors += 1;
        }
    }
    assert_eq!((ALLOCATIONS.get() - before, errors), (0, 3));
}

#[test]
fn a_streams_buffer_does_not_grow_with_the_input() {
    let chunk = format!("a /* {} */\n  b\n", "é".repeat(500));
    let mut stream = Stream::<Token>::new();
    LARGEST.set(0);
    for piece in chunk.as_bytes().chunks(333).cycle().take(2000) {
        stream.push(piece);
        while let Step::Item(item, _) = stream.step() {
            assert!(item.is_ok());
        }
    }
    assert!(stream.span().end > 500_000);
    assert!(LARGEST.get() <= 4096, "{} bytes", LARGEST.get());
}

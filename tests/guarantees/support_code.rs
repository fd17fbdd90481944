//! Calls the hidden support functions for generated code with arguments that the macro never passes.

use std::panic::{catch_unwind, AssertUnwindSafe};

use lexgen::__private::{self as rt, Delimiters, Host, Nesting};
use lexgen::Lexer;

#[derive(Lexer, Debug)]
enum Token<'s> {
    #[regex("[aé日]+")]
    Word(&'s str),
    #[regex("(?s)\".*?\"")]
    Str,
}

const TEXT: &str = "é\"日 🦀";
const OFFSETS: [usize; 8] = [0, 1, 2, 4, 9, TEXT.len(), TEXT.len() + 1, usize::MAX];

#[test]
fn a_misplaced_cursor_never_gives_a_broken_str() {
    type Reading = fn(&mut Lexer<'static, Token<'static>>) -> &'static str;
    let readings: [Reading; 5] = [
        |lexer| lexer.slice(),
        |lexer| lexer.remainder(),
        |lexer| match lexer.next() {
            Some(Ok(Token::Word(word))) => word,
            _ => lexer.slice(),
        },
        |lexer| {
            lexer.give_back(1);
            lexer.remainder()
        },
        |lexer| {
            let (text, cursor) = lexer.parts();
            <Token as rt::Spec>::fast_path(text.as_bytes(), cursor, &mut rt::WholeText);
            lexer.slice()
        },
    ];
    for read in readings {
        let mut survivors = 0;
        for (start, end) in OFFSETS
            .iter()
            .flat_map(|&start| OFFSETS.map(|end| (start, end)))
        {
            let mut lexer = Token::lexer(TEXT);
            let (_, cursor) = lexer.parts();
            (cursor.start, cursor.end) = (start, end);
            if let Ok(text) = catch_unwind(AssertUnwindSafe(|| read(&mut lexer))) {
                let offset = text.as_ptr() as usize - TEXT.as_ptr() as usize;
                assert_eq!(TEXT.get(offset..offset + text.len()), Some(text));
                survivors += 1;
            }
        }
        assert!(survivors > 0);
    }
}

#[test]
fn reads_past_the_end_find_nothing_or_panic() {
    // More `)` follow the text in memory, so a read past its end would find a match.
    let bytes = &[b')'; 64][..20];
    let parentheses = Delimiters {
        open: b"(",
        close: b")",
        ignore_case: false,
    };
    for pos in [20, 21, 40, usize::MAX] {
        assert!(!rt::has_at(bytes, pos, b")"));
        assert_eq!(rt::shared_length(bytes, pos, b"))"), 0);
        assert!(catch_unwind(|| rt::u16_at(bytes, pos / 2)).is_err());
        let balance = || parentheses.balance(bytes, &mut Nesting { pos, depth: 1 }, false);
        assert_ne!(catch_unwind(balance).ok(), Some(true));
    }
}

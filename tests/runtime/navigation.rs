//! Looking ahead, backtracking, and lexing part of a source.

use std::ops::Bound;
use std::panic::{catch_unwind, AssertUnwindSafe};

use lexgen::Lexer;

use crate::iterator::Token;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\n")]
enum Detour {
    #[token("z")]
    Z,
    #[regex("z+!")]
    Shout,
    #[regex("(?m)^#")]
    Heading,
}

/// Asserts that `attempt` panics and leaves the lexer unchanged. Returns the panic message.
fn refusal<'s>(text: &'s str, attempt: impl FnOnce(&mut Lexer<'s, Token<'s>>)) -> String {
    let mut lexer = Token::lexer(text);
    lexer.next();
    let before = (lexer.slice(), lexer.remainder());
    let panic = catch_unwind(AssertUnwindSafe(|| attempt(&mut lexer))).unwrap_err();
    assert_eq!((lexer.slice(), lexer.remainder()), before);
    let fixed = panic.downcast_ref::<&str>().map(ToString::to_string);
    fixed.unwrap_or_else(|| *panic.downcast().unwrap())
}

#[test]
fn peek_changes_neither_the_span_nor_the_extras() {
    let mut lexer = Token::lexer("one two");
    lexer.next();
    assert_eq!(lexer.peek(), Some(Ok(Token::Word("two"))));
    assert_eq!(
        (lexer.span(), lexer.slice(), lexer.extras),
        (0..3, "one", 1)
    );
    assert_eq!(lexer.next(), Some(Ok(Token::Word("two"))));
    assert_eq!((lexer.peek(), lexer.extras), (None, 2));
}

#[test]
fn rewind_restores_the_place_and_leaves_the_extras() {
    let mut lexer = Token::lexer("a b c");
    lexer.next();
    let checkpoint = lexer.checkpoint();
    for words in [3, 5] {
        assert_eq!(lexer.by_ref().count(), 2);
        lexer.rewind(checkpoint);
        assert_eq!((lexer.span(), lexer.extras), (0..1, words));
    }
}

#[test]
fn bump_checks_before_it_moves() {
    let past = "bump: offset 5 is past the end of the source, at 4";
    assert_eq!(refusal(">日", |lexer| lexer.bump(4)), past);
    let inside = "bump: offset 2 is inside a character";
    assert_eq!(refusal(">日", |lexer| lexer.bump(1)), inside);
    assert!(refusal(">日", |lexer| lexer.bump(usize::MAX)).contains("past the end"));
}

#[test]
fn give_back_checks_before_it_moves() {
    let inside = "give_back: offset 2 is inside a character";
    assert_eq!(refusal("aé", |lexer| lexer.give_back(1)), inside);
    for count in [3, 4, usize::MAX] {
        assert!(refusal("aé", |lexer| lexer.give_back(count)).contains("would leave nothing"));
    }
}

#[test]
fn rewind_refuses_a_checkpoint_of_another_source() {
    let text = "aé b";
    for other in [Token::lexer("xyz"), Token::lexer(text).within(..3)] {
        let message = refusal(text, |lexer| lexer.rewind(other.checkpoint()));
        assert_eq!(
            message,
            "rewind: the checkpoint was taken on another source"
        );
    }
}

#[test]
fn within_checks_its_range() {
    let cases = [
        ((2, 3), "within: offset 2 is inside a character"),
        ((0, 2), "within: offset 2 is inside a character"),
        (
            (0, 9),
            "within: offset 9 is past the end of the source, at 3",
        ),
        ((3, 1), "within: the range 3..1 is reversed"),
    ];
    for ((start, end), message) in cases {
        let attempt = refusal("aé", |lexer| *lexer = lexer.clone().within(start..end));
        assert_eq!(attempt, message);
    }
}

#[test]
fn give_back_splits_a_shift() {
    let mut lexer = Token::lexer(">>>");
    assert_eq!(lexer.next(), Some(Ok(Token::Shift)));
    lexer.give_back(1);
    assert_eq!(lexer.slice(), ">");
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Token::Shift)), 1..3));
}

#[test]
fn within_gives_absolute_spans() {
    let spans = |lexer: Lexer<'static, Token<'static>>| -> Vec<_> {
        let spans = lexer.spanned().map(|(_, span)| (span.start, span.end));
        spans.collect()
    };
    let lexer = || Token::lexer("\u{feff}one two");
    assert_eq!(spans(lexer().within(..)), [(3, 6), (7, 10)]);
    assert_eq!(spans(lexer().within(4..)), [(4, 6), (7, 10)]);
    assert_eq!(spans(lexer().within(0..=7)), [(3, 6), (7, 8)]);
    assert_eq!(
        spans(lexer().within((Bound::Excluded(7), Bound::Unbounded))),
        [(8, 10)]
    );
    assert_eq!(spans(lexer().within(0..0)), []);
}

#[test]
fn anchors_see_the_text_before_a_range() {
    let first = |start| Detour::lexer("z#\n#").within(start..).next().unwrap();
    assert!(first(1).is_err());
    assert_eq!(first(3), Ok(Detour::Heading));
}

/// What a lexer remembers from long failed scans must stay valid wherever the lexer is moved.
#[test]
fn after_any_moves_the_next_item_is_that_of_a_fresh_lexer() {
    let mut random = fastrand::Rng::with_seed(2);
    for _ in 0..60 {
        let text: String = (0..4)
            .map(|_| "z".repeat(random.usize(..150)) + random.choice(["!", "\n", "#"]).unwrap())
            .collect();
        let mut lexer = Detour::lexer(&text);
        let mut checkpoint = lexer.checkpoint();
        for _ in 0..100 {
            match random.u8(..8) {
                0 => lexer.bump(random.usize(..=lexer.remainder().len().min(80))),
                1 => lexer.give_back(random.usize(..lexer.slice().len().max(1))),
                2 => checkpoint = lexer.checkpoint(),
                3 => lexer.rewind(checkpoint),
                _ => {}
            }
            let mut fresh = Detour::lexer(&text).within(lexer.span().end..);
            assert_eq!((lexer.next(), lexer.span()), (fresh.next(), fresh.span()));
        }
    }
}

#[test]
fn copies_keep_stacks_of_every_depth() {
    #[derive(Lexer, Clone, Copy, Debug, PartialEq)]
    #[lexer(modes(Round, Square), skip(" +", mode = Round | Square))]
    enum Nested {
        #[token("(", mode = Round | Square, push = Round)]
        #[token("[", mode = Round | Square, push = Square)]
        Open,
        #[token(".", mode = Round, pop)]
        CloseRound,
        #[token(".", mode = Square, pop)]
        CloseSquare,
        #[token("!", mode = Round | Square, pop, |lex| lex.pop_mode().is_none())]
        Refused,
        #[lexer(newline)]
        #[token("\n", mode = Round | Square)]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    use Nested::{CloseRound, CloseSquare, Dedent, Newline};

    for depth in 1..=60 {
        // Each line opens a block and a bracket. The rejected `!` must leave the modes unchanged.
        let opener = |level: usize| if level % 3 == 0 { "[" } else { "(" };
        let lines = (0..depth).map(|level| " ".repeat(level) + opener(level));
        let text = lines.collect::<Vec<_>>().join("\n") + "!" + &".".repeat(depth);
        let closer = |level| {
            if opener(level) == "[" {
                CloseSquare
            } else {
                CloseRound
            }
        };
        let closers = (0..depth).rev().map(closer);
        let expected: Vec<_> = closers
            .chain([Newline])
            .chain(vec![Dedent; depth - 1])
            .collect();

        let mut lexer = Nested::lexer(&text);
        assert!(lexer.any(|item| item.is_err()));
        assert_eq!(lexer.peek(), Some(Ok(expected[0])));
        let (copy, checkpoint) = (lexer.clone(), lexer.checkpoint());
        let mut fresh = Nested::lexer(&text);
        fresh.rewind(checkpoint);
        for lexer in [lexer, copy, fresh] {
            assert_eq!(
                lexer.flatten().collect::<Vec<_>>(),
                expected,
                "depth {depth}"
            );
        }
    }
}

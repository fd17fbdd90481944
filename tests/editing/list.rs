//! `TokenList`.

use std::cell::Cell;
use std::ops::Range;
use std::panic::{catch_unwind, AssertUnwindSafe};

use lexgen::{Lexer, TokenChange, TokenList};

use crate::Token;

struct Document {
    text: String,
    list: TokenList<Token>,
}

impl Document {
    fn new(text: String) -> Self {
        let list = TokenList::<Token>::new(&text);
        Self { text, list }
    }

    /// Makes an edit, and asserts that the list has the same tokens as the ordinary iterator.
    #[track_caller]
    fn edit(&mut self, replaced: Range<usize>, inserted: &str) -> TokenChange {
        self.text.replace_range(replaced.clone(), inserted);
        let change = self.list.edit(&self.text, replaced.clone(), inserted.len());
        let listed = self.list.iter().map(|(token, span)| (token.clone(), span));
        assert!(
            listed.eq(Token::lexer(&self.text).tokens()),
            "{inserted:?} for {replaced:?}"
        );
        change
    }

    fn append(&mut self, text: &str) -> TokenChange {
        self.edit(self.text.len()..self.text.len(), text)
    }
}

/// Two lines, each with 12 bytes and 7 tokens.
const LINES: &str = "ab (c) * de\nfg (h) * ij\n";

#[test]
fn a_keystroke_in_a_name_changes_that_token_alone() {
    let mut document = Document::new(LINES.repeat(500));
    let change = document.edit(6001..6001, "é");
    assert_eq!((change.old, change.new), (3500..3501, 3500..3501));
    let change = document.edit(6001..6003, " ");
    assert_eq!((change.old, change.new), (3500..3501, 3500..3502));
    let change = document.edit(6001..6001, "");
    assert_eq!((change.old.len(), change.new.len()), (0, 0));
}

#[test]
fn a_closer_changes_its_far_opener() {
    for (opener, closer, left) in [("/*", "*/", 0), ("<<", ">>", 1)] {
        let mut document = Document::new(format!("a {opener} {}", LINES.repeat(500)));
        let change = document.append(closer);
        assert_eq!((change.new.start, document.list.len()), (1, 2 + left));
        document.edit(document.text.len() - 1..document.text.len(), "");
    }
}

#[test]
fn a_far_context_changes_its_token() {
    let mut document = Document::new(format!("{}f{}", LINES.repeat(100), " ".repeat(50_000)));
    assert_eq!(document.append("(").new.start, 1400);
    assert_eq!(document.list.get(1400).unwrap().0, &Token::Callee);
}

#[test]
fn anchors_line_breaks_and_indentation_are_followed_at_every_place() {
    let mut document = Document::new("a\r\n b\r\n# c ?\r\n".repeat(60));
    for offset in 0..document.text.len() {
        for inserted in [" ", "\n"] {
            document.edit(offset..offset, inserted);
            document.edit(offset..offset + 1, "");
        }
    }
}

#[test]
fn random_edits_to_a_long_text() {
    let pieces = [
        "", "", "a", " ", "\n", "\n  ", "\r", "(", ")", "'", "/*", "*/", "<<", ">>", "?", "!", "é",
        LINES,
    ];
    let (mut random, mut document) = (
        fastrand::Rng::with_seed(7),
        Document::new(LINES.repeat(250)),
    );
    for _ in 0..400 {
        let boundary = |text: &str, from: usize| {
            (from..text.len())
                .find(|&at| text.is_char_boundary(at))
                .unwrap_or(text.len())
        };
        let start = boundary(&document.text, random.usize(..=document.text.len()));
        let end = boundary(
            &document.text,
            start + [0, 0, 0, 1, 1, 3, 2000][random.usize(..7)],
        );
        let (inserted, removed) = (
            pieces[random.usize(..pieces.len())],
            document.text[start..end].to_owned(),
        );
        document.edit(start..end, inserted);
        if removed.len() > 10 || random.bool() {
            document.edit(start..start + inserted.len(), &removed);
        }
    }
}

#[test]
fn errors_move_with_their_text() {
    let mut document = Document::new(format!("{0}? {0}'{0}", LINES.repeat(200)));
    document.edit(0..0, "xyz");
    let errors = document.list.iter().filter_map(|(token, _)| match token {
        Token::Error(error) => Some(error.span()),
        _ => None,
    });
    assert_eq!(errors.collect::<Vec<_>>(), [4803..4804, 9605..14406]);
}

#[test]
fn errors_between_unclosed_openers_move_too() {
    Document::new("/* ? ".repeat(2000)).edit(0..0, "/");
}

#[test]
fn an_edit_lexes_only_around_itself() {
    thread_local!(static CALLS: Cell<usize> = const { Cell::new(0) });
    #[derive(Lexer, PartialEq)]
    #[lexer(skip " ")]
    enum Counted {
        #[regex("[a-z]+", |_| CALLS.set(CALLS.get() + 1))]
        Word,
        #[lexer(error)]
        Error,
    }
    let mut text = "word ".repeat(50_000);
    let mut list = TokenList::<Counted>::new(&text);
    for (offset, inserted) in [(2, "x"), (120_002, " "), (250_000, "x y")] {
        CALLS.set(0);
        text.insert_str(offset, inserted);
        list.edit(&text, offset..offset, inserted.len());
        assert!(
            (1..1000).contains(&CALLS.get()),
            "{} at {offset}",
            CALLS.get()
        );
    }
}

#[test]
fn extras_go_along_and_can_change_all_later_tokens() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(extras = u8, skip("~", |lex| lex.extras ^= 1))]
    enum Signed {
        #[token("1", |lex| lex.extras)]
        One(u8),
        #[lexer(error)]
        Error,
    }
    let ones = "1".repeat(3000);
    let mut list = TokenList::<Signed>::new(&ones);
    assert_eq!(list.edit(&format!("~{ones}"), 0..0, 1).new, 0..3000);
    assert_eq!(
        list.edit(&format!("~{ones}1"), 3001..3001, 1).new,
        3000..3001
    );
    assert!(list.iter().all(|(token, _)| *token == Signed::One(1)));
}

#[test]
fn a_callback_may_look_as_far_as_the_list_is_told() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Peeking {
        #[token("a", |lex| lex.remainder().ends_with('!'))]
        Letter(bool),
        #[lexer(error)]
        Error,
    }
    let text = "a".repeat(5000);
    let mut list = TokenList::<Peeking>::with_lookaround(&text, usize::MAX);
    list.edit(&(text + "!"), 5000..5000, 1);
    assert_eq!(list.get(0), Some((&Peeking::Letter(true), 0..1)));
}

#[test]
fn tokens_are_found_by_index_and_by_offset() {
    let list = TokenList::<Token>::new("ab\n c");
    assert_eq!(
        (list.len(), list.get(3), list.get(6)),
        (6, Some((&Token::Word, 4..5)), None)
    );
    assert_eq!(
        [0, 1, 2, 3, 4, 5, usize::MAX].map(|offset| list.index_at(offset)),
        [Some(0), Some(0), Some(1), None, Some(3), None, None]
    );
    assert_eq!(
        [1..3, 3..5, 9..9].map(|offsets| list.indices_in(offsets)),
        [0..2, 2..4, 6..6]
    );
    assert_eq!(list.iter().next_back(), Some((&Token::Dedent, 5..5)));
    assert!(TokenList::<Token>::new("").is_empty());
}

#[test]
fn a_bad_edit_is_refused_before_anything_changes() {
    let mut list = TokenList::<Token>::new("é b");
    let reversed = Range { start: 3, end: 2 };
    let cases = [
        ("é b", reversed, 0, "the range 3..2 is reversed"),
        (
            "é b",
            4..5,
            1,
            "the range 4..5 passes the end of the old text, at 4",
        ),
        (
            "é bc",
            4..4,
            2,
            "the new text has 5 bytes, but the old one had 4, of which 0 were replaced by 2",
        ),
        ("é b", 0..0, usize::MAX, "the new text has 4 bytes"),
        ("è b", 1..2, 1, "offset 1 is inside a character"),
    ];
    for (text, replaced, inserted, message) in cases {
        let panic =
            catch_unwind(AssertUnwindSafe(|| list.edit(text, replaced, inserted))).unwrap_err();
        assert!(
            panic.downcast_ref::<String>().unwrap().contains(message),
            "{message}"
        );
        assert_eq!(list, TokenList::new("é b"));
    }
}

#[test]
#[cfg(all(target_pointer_width = "64", target_os = "linux"))]
#[should_panic = "the text has 4294967296 bytes, and a list can hold one of 4294967295 at most"]
fn a_text_of_4_gib_is_refused() {
    #[derive(Lexer)]
    #[lexer(utf8 = false)]
    enum Byte {
        #[token(b"\0")]
        Zero,
        #[lexer(error)]
        Error,
    }
    // These pages are never touched.
    TokenList::<Byte>::new(&vec![0; 1 << 32]);
}

#[test]
fn errors_move_without_being_lexed_again() {
    thread_local!(static CALLS: std::cell::Cell<usize> = const { std::cell::Cell::new(0) });

    #[derive(Debug, PartialEq)]
    struct Located(std::ops::Range<usize>, String);
    impl From<lexgen::Error> for Located {
        fn from(error: lexgen::Error) -> Self {
            Self(error.span(), error.to_string())
        }
    }
    #[derive(lexgen::Lexer, Debug, PartialEq)]
    #[lexer(skip " ", error = Located, modes(Code, Text), must_close(Text))]
    enum Token {
        #[regex("[a-z]+", |lex| { CALLS.set(CALLS.get() + 1); lex.slice() != "no" })]
        Word,
        #[token("'", push = Text)]
        Quote,
        #[lexer(error)]
        Error(Located),
    }
    let mut text = ("a b ".repeat(50) + "? no ").repeat(100) + "'";
    let mut list = lexgen::TokenList::<Token>::new(&text);
    for _ in 0..3 {
        text.insert(0, 'x');
        CALLS.set(0);
        list.edit(&text, 0..0, 1);
        assert!(CALLS.get() < 1000, "{} calls", CALLS.get());
        assert_eq!(list, lexgen::TokenList::<Token>::new(&text));
    }
}

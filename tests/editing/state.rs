//! `state` and `resume`.

use std::collections::HashSet;

use lexgen::{Lexer, SavedState};

use crate::Token::{self, *};

/// Returns the state after the last item that ends at or before `offset`. Another item must follow it.
fn state_at(text: &str, offset: usize) -> SavedState {
    let mut lexer = Token::lexer(text).spanned();
    while lexer.peek().is_some_and(|(_, span)| span.end <= offset) {
        lexer.next();
    }
    lexer.state()
}

#[test]
fn open_blocks_go_along_to_an_edited_text() {
    let line_four = state_at("a\n b\n  c\n  d\n", 9);
    let lexer = Token::lexer("a\n b\n  c\n  edited\n").resume(9, &line_four);
    assert_eq!(
        lexer.flatten().collect::<Vec<_>>(),
        [Word, Newline, Dedent, Dedent]
    );
}

#[test]
fn states_that_will_lex_alike_are_equal_whatever_came_before() {
    let deep: String = (0..20)
        .map(|depth| format!("{}a\n", " ".repeat(depth)))
        .collect();
    let texts = ["a b", "a\n  b\nc d", "'x' (\n) a b", &format!("{deep}a b")];
    let states: HashSet<SavedState> = texts
        .iter()
        .map(|text| state_at(text, text.len() - 2))
        .collect();
    assert_eq!(states.len(), 1);
    assert_eq!(state_at("a\n\nb", 3), Token::lexer("").state());
}

#[test]
fn each_part_tells_states_apart() {
    let texts = ["a b", "* b", "(a b", "a' b", "a\n a b", "a\n  a b", "a\n b"];
    let states: HashSet<SavedState> = texts
        .iter()
        .map(|text| state_at(text, text.len() - 2))
        .collect();
    assert_eq!(states.len(), texts.len());
}

#[test]
fn anchors_see_the_text_before_the_offset() {
    let first = |text| Token::lexer(text).resume(1, &state_at("* b", 1)).next();
    assert_eq!(
        [first("\n#"), first("a#")],
        [Some(Ok(Directive)), Some(Ok(Sign))]
    );
}

#[test]
fn a_state_from_the_end_of_one_text_ends_a_longer_one_too() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Code, Text), must_close(Text))]
    enum Token {
        #[token("'", mode = _, push = Text)]
        Quote,
        #[lexer(end)]
        End,
    }
    let mut lexer = Token::lexer("'");
    assert_eq!(lexer.by_ref().count(), 3);
    let rest = |text| Vec::from_iter(Token::lexer(text).resume(1, &lexer.state()).map(Result::ok));
    assert_eq!(rest("''"), [Some(Token::Quote), None, Some(Token::End)]);
    assert_eq!(rest("'"), []);
}

#[test]
fn a_line_after_the_old_end_is_measured() {
    let mut lexer = Token::lexer("a\n");
    assert_eq!(lexer.by_ref().count(), 2);
    let rest = Token::lexer("a\n b").resume(2, &lexer.state());
    assert_eq!(
        rest.flatten().collect::<Vec<_>>(),
        [Indent, Word, Newline, Dedent]
    );
}

#[test]
fn a_byte_order_mark_is_still_passed_over() {
    let mut lexer = Token::lexer("\u{feff}a").resume(0, &Token::lexer("").state());
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Word)), 3..4));
}

#[test]
fn gathered_text_that_the_new_text_lacks_is_dropped() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(skip " +", more "@+")]
    enum Token {
        #[regex("[aé]")]
        Word,
        #[lexer(newline)]
        #[token("\n")]
        Newline,
        #[lexer(indent)]
        Indent,
        #[lexer(dedent)]
        Dedent,
    }
    let mut lexer = Token::lexer(" @@@a");
    assert_eq!(lexer.next(), Some(Ok(Token::Indent)));
    for (text, span) in [("@@@é", 0..5), ("a", 0..1), ("éé", 0..2)] {
        let first = Token::lexer(text)
            .resume(0, &lexer.state())
            .spanned()
            .next();
        assert_eq!(first, Some((Ok(Token::Word), span)));
    }
}

#[test]
#[should_panic = "resume: offset 1 is inside a character"]
fn a_bad_offset_is_refused() {
    let _ = Token::lexer("é").resume(1, &Token::lexer("").state());
}

#[test]
#[should_panic = "resume: the state is that of a lexer for"]
fn a_state_of_another_token_type_is_refused() {
    #[derive(Lexer)]
    enum Other {
        #[token("a")]
        Letter,
    }
    let _ = Token::lexer("a").resume(0, &Other::lexer("a").state());
}

#[test]
#[should_panic = "resume: the state is that of a lexer for another enum with the name"]
fn a_state_of_another_enum_with_the_same_name_is_refused() {
    let state = {
        #[derive(lexgen::Lexer)]
        enum Token {
            #[token("a")]
            A,
        }
        Token::lexer("").state()
    };
    #[derive(lexgen::Lexer)]
    enum Token {
        #[token("b")]
        B,
    }
    _ = Token::lexer("b").resume(0, &state);
}

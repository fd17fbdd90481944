//! The two derives in one program.

use lexgen::{ErrorKind, Lex, Lexer};

#[derive(logos::Logos, Debug, PartialEq)]
enum Old {
    #[regex("[a-z]+", not_followed_by = "[a-z]*!")]
    Word,
}

#[derive(Lexer, Debug, PartialEq)]
enum New {
    #[regex("<.*?>")]
    Tag,
}

#[test]
fn the_feature_leaves_the_native_defaults_alone() {
    let mut lexer = New::lexer("\u{feff}<a>>");
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(New::Tag)), 3..6));
    let error = lexer.next().unwrap().unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unexpected);
}

#[test]
fn one_enum_at_a_time_can_move_over() {
    let mut old = <Old as Lex>::lexer("ab<c>d!");
    assert_eq!(old.next(), Some(Ok(Old::Word)));
    let mut new = old.morph::<New>();
    assert_eq!(new.next(), Some(Ok(New::Tag)));
    assert_eq!(new.morph::<Old>().next(), Some(Err(())));
}

//! `after` and `not_after`.

use lexgen::Lexer;

use crate::items;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("return")]
    Return,
    #[token("get", after = Dot)]
    Get,
    #[token(".")]
    Dot,
    #[regex("/[^/]+/", not_after = Name)]
    Regex,
    #[token("/", after = Name)]
    Slash,
    #[lexer(comment)]
    #[token("#")]
    Comment,
    #[token("$", |_| Token::Name)]
    Swapped,
}

#[test]
fn the_previous_token_decides() {
    assert_eq!(
        items::<Token>("a /b/"),
        "Name@0..1 Slash@2..3 Name@3..4 Slash@4..5"
    );
    assert_eq!(items::<Token>("return /b/"), "Return@0..6 Regex@7..10");
    assert_eq!(items::<Token>("get.get"), "Name@0..3 Dot@3..4 Get@4..7");
}

#[test]
fn a_better_rule_takes_keywords_after_some_tokens() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[regex("[a-z]+", after = Dot, priority = 1)]
        Member,
        #[token("if")]
        If,
        #[token("new", priority = 2)]
        New,
        #[token(".")]
        Dot,
    }
    assert_eq!(
        items::<Token>("if.if.new.x"),
        "If@0..2 Dot@2..3 Member@3..5 Dot@5..6 New@6..9 Dot@9..10 Member@10..11"
    );
}

#[test]
fn at_the_start_there_is_none() {
    assert_eq!(items::<Token>("/b/"), "Regex@0..3");
}

#[test]
fn errors_and_comments_are_passed_over() {
    assert_eq!(
        items::<Token>("a#? /"),
        "Name@0..1 Comment@1..2 <unexpected character `?`>@2..3 Slash@4..5"
    );
}

#[test]
fn a_swapped_token_counts_as_what_it_has_become() {
    assert_eq!(items::<Token>("$/"), "Name@0..1 Slash@1..2");
}

#[test]
fn a_checkpoint_holds_the_previous_token() {
    let mut lexer = Token::lexer("a/.");
    lexer.next();
    let after_name = lexer.checkpoint();
    lexer.nth(1);
    lexer.rewind(after_name);
    assert_eq!(lexer.next(), Some(Ok(Token::Slash)));
}

#[test]
fn the_end_token_can_ask_too() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ \n]")]
    enum Go {
        #[regex("[a-z]+")]
        Name,
        #[token("+")]
        Plus,
        #[lexer(end, after = Name)]
        #[token("\n", after = Name)]
        Semi,
    }
    assert_eq!(
        items::<Go>("a+\nb\n\nc"),
        "Name@0..1 Plus@1..2 Name@3..4 Semi@4..5 Name@6..7 Semi@7..7"
    );
    assert_eq!(items::<Go>("a\n"), "Name@0..1 Semi@1..2");
}

#[test]
fn the_end_marker_may_follow_its_after() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+")]
        Name,
        #[token("+")]
        Plus,
        #[lexer(after = Name, end)]
        End,
    }
    assert_eq!(items::<Token>("a"), "Name@0..1 End@1..1");
    assert_eq!(items::<Token>("a+"), "Name@0..1 Plus@1..2");
}

#[test]
fn callbacks_may_have_the_names_of_the_new_arguments() {
    fn after(_: &mut Lexer<Old>) -> u8 {
        1
    }
    fn more(_: &mut Lexer<Old>) -> u8 {
        2
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Old {
        #[token("a", after)]
        #[token("b", more)]
        Value(u8),
    }
    assert_eq!(items::<Old>("ab"), "Value(1)@0..1 Value(2)@1..2");
}

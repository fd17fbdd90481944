//! Trailing contexts on lazy and nested rules, and the matches that they reject.

use lexgen::Lexer;

use crate::texts;

#[test]
fn a_lazy_rule_goes_on_until_its_context_holds() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"(?s).+?", followed_by = r"\{\{|$")]
        Text,
        #[token("{{", priority = 1)]
        Open,
    }
    assert_eq!(texts::<Token>("hi {{"), "Text(hi ) Open({{)");
    assert_eq!(texts::<Token>("a{b{{"), "Text(a{b) Open({{)");
    assert_eq!(texts::<Token>("a{b"), "Text(a{b)");
}

#[test]
fn the_first_context_that_holds_counts_though_a_later_one_is_decided_sooner() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[a-z]+?", followed_by = "bcde|c")]
        Head,
    }
    assert!(texts::<Token>("abcde").starts_with("Head(a) "));
    assert!(texts::<Token>("abcdx").starts_with("Head(ab) "));
}

#[test]
fn a_lazy_rule_passes_over_a_closer_with_an_unwanted_context() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("~~~.*?~~~", not_followed_by = "~")]
        Long,
    }
    assert_eq!(texts::<Token>("~~~a~~~~~"), "Long(~~~a~~~~~)");
}

#[test]
fn a_match_that_only_its_context_refuses_is_rejected() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("[0-9]+", not_followed_by = "[a-z0-9]", name = "number")]
        Number,
        #[token("<", followed_by = " *[a-z]")]
        Tag,
        #[token("<--")]
        Arrow,
        #[regex("[a-z]+")]
        Word,
    }
    assert_eq!(texts::<Token>("123px"), "Rejected(123) Word(px)");
    assert_eq!(texts::<Token>("< 1"), "Rejected(<) Unexpected( ) Number(1)");
    assert_eq!(texts::<Token>("<-a"), "Unterminated(<-) Word(a)");
    let error = Token::lexer("1a").next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "invalid number");
}

#[test]
fn the_context_of_a_nested_rule_follows_its_opener() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[nested("(*", "*)", not_followed_by = r"\)")]
        Comment,
        #[regex("[(*)]")]
        Sign,
    }
    assert_eq!(
        texts::<Token>("(*)(* *))"),
        "Sign(() Sign(*) Sign()) Comment((* *)) Sign())"
    );
}

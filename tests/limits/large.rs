//! Large but ordinary grammars compile, and a size error never blames one of their keywords.

use lexgen_core::{Dialect, Grammar, LexemeKind};

use crate::messages;

/// An identifier rule that is also active in a mode without keywords. This keeps the
/// keywords in the automaton.
const NAME: &str = r#"#[regex(r"[\p{XID_Start}_]\p{XID_Continue}*", mode = _)] Name,"#;

/// Returns the keyword with this number. The keywords are distinct, and share few prefixes.
fn word(number: usize) -> String {
    let digits = number * 7919 % 26_usize.pow(3);
    let letter = |place: u32| char::from(b'a' + (digits / 26_usize.pow(place % 3) % 26) as u8);
    (0..7).map(letter).collect()
}

fn each(count: usize, variant: impl Fn(usize) -> String) -> String {
    (0..count).map(variant).collect()
}

fn keywords(count: usize, arguments: &str) -> String {
    each(count, |n| {
        format!("#[token({:?}, ignore(case), {arguments})] K{n},", word(n))
    })
}

/// Returns an enum with `modes` extra modes. Each includes `Code`, and has a keyword and an `otherwise`.
fn item(modes: usize, variants: &[&str]) -> String {
    let names = each(modes, |n| format!("M{n}: Code,"));
    let options = each(modes, |n| format!("otherwise(mode = M{n}, pop),"));
    let own = each(modes, |n| {
        format!("#[token({:?}, mode = M{n})] W{n},", word(5000 + n))
    });
    format!(
        r#"#[lexer(modes(Code, Text, {names}), skip(" +", mode = _), {options})]
        enum Token {{ {} {own} }}"#,
        variants.concat()
    )
}

/// Returns the names of the tokens of `text`, lexed by the automaton that contains all the keywords.
fn lex(item: &str, text: &str) -> Vec<String> {
    let grammar = Grammar::from_enum(item.parse().unwrap(), Dialect::Lexer).unwrap();
    let dfa = grammar.compile().unwrap();
    let names = dfa.scan(text).filter_map(|lexeme| match lexeme.kind {
        LexemeKind::Token(rule) => Some(grammar.rule(rule).name().to_owned()),
        LexemeKind::Skip(_) => None,
        other => panic!("{other:?} in {text:?}"),
    });
    names.collect()
}

#[track_caller]
fn sole_message(item: &str) -> String {
    let mut found = messages(item);
    assert_eq!(found.len(), 1, "{found:?}");
    found.remove(0)
}

#[test]
fn keywords_with_modes_previous_tokens_contexts_and_anchors() {
    let after = each(16, |n| {
        format!("#[token({:?}, after = K{n})] A{n},", word(6000 + n))
    });
    let others = r#"
        #[regex("[a-z_]+", followed_by = r"\s*\(", priority = 1)] Call,
        #[regex("[a-z_]+", followed_by = " *:", not_followed_by = " *::", priority = 1)] Key,
        #[regex("(?m)^[a-z]+!$")] Heading,
        #[regex("[(:]")] Mark,"#;
    let item = item(16, &[NAME, others, &keywords(600, ""), &after]);
    let (keyword, contextual) = (word(3), word(6003));
    let text = format!("{keyword} {contextual} {contextual} {keyword} ( {keyword}: é");
    assert_eq!(
        lex(&item, &text),
        ["K3", "A3", "Name", "Call", "Mark", "Key", "Mark", "Name"]
    );
}

#[test]
fn keywords_that_each_have_a_trailing_context() {
    let others = r#"#[regex("(?m)^#.*")] Directive, #[token(":")] Colon,"#;
    let item = item(
        2,
        &[NAME, others, &keywords(400, r#"not_followed_by = r"\s*:""#)],
    );
    assert_eq!(
        lex(&item, &format!("{0} {0} :", word(399))),
        ["K399", "Name", "Colon"]
    );
}

#[test]
fn keywords_that_are_written_as_patterns_take_nothing_of_the_limit() {
    let keywords = each(200, |n| {
        format!(r#"#[regex(r"(?i-u){}\b")] K{n},"#, word(n))
    });
    let item = format!("#[lexer(size_limit = 200)] enum Token {{ {keywords} }}");
    assert_eq!(lex(&item, &word(7).to_uppercase()), ["K7"]);
}

#[test]
fn a_rule_that_explodes_is_blamed_among_keywords_and_modes() {
    for rule in [
        r#""[a-z]*[a-m][a-z]{20}!", mode = M2"#,
        r#""[a-z]*[a-m][a-z]{20}!", after = K0"#,
        r#""[0-9]+", followed_by = "[01]*1[01]{20}""#,
    ] {
        let hostile = format!("#[regex({rule})] Hostile,");
        let item = item(4, &[NAME, &hostile, &keywords(100, "")]);
        let message = sole_message(&format!("#[lexer(size_limit = 1000)] {item}"));
        assert!(message.starts_with("the rule `Hostile`"), "{message}");
    }
}

#[test]
fn rules_that_explode_only_together_are_blamed_before_a_keyword() {
    let rules = each(14, |n| {
        let letter = char::from(b'a' + n as u8);
        format!(r#"#[regex("[a-z]*{letter}[a-z]*={n};")] Has{n},"#)
    });
    let item = item(0, &[NAME, &rules, &keywords(100, "")]);
    let found = messages(&format!("#[lexer(size_limit = 1000)] {item}"));
    assert!(!found.is_empty());
    assert!(
        found
            .iter()
            .all(|message| message.starts_with("the rule `Has")),
        "{found:?}"
    );
}

#[test]
fn modes_or_previous_tokens_that_multiply_the_states_are_named() {
    for (argument, cause) in [
        ("mode = M", "the 12 modes multiply"),
        ("after = K", "the 11 kinds of previous token"),
    ] {
        let labels = each(10, |n| {
            format!(r#"#[regex("[a-z]+!", {argument}{n})] Label{n},"#)
        });
        let item = item(10, &[NAME, &labels, &keywords(100, "")]);
        let message = sole_message(&format!("#[lexer(size_limit = 1000)] {item}"));
        assert!(message.starts_with(cause), "{message}");
        assert!(
            message.contains("the rule `Label") && !message.contains("`K"),
            "{message}"
        );
        assert_eq!(
            messages(&format!("#[lexer(size_limit = 16000)] {item}")),
            [""; 0]
        );
    }
}

#[test]
fn literals_that_are_too_many_together_are_not_blamed_singly() {
    let variants = each(70, |n| {
        format!(r#"#[token("{n}{}")] V{n},"#, "x".repeat(1000))
    });
    let message = sole_message(&format!("enum Token {{ {variants} }}"));
    assert!(message.starts_with("the literals together"), "{message}");
    assert!(message.contains("65000 states"), "{message}");
}

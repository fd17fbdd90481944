//! Tests the derive's output for random enums.

use std::thread;

use fastrand::Rng;
use lexgen_core::{derive, Dialect, Grammar, Rule};

use crate::{cases, pick, text};

const PATTERNS: &[&str] = &[
    "[a-z]+",
    "[a-zA-Z]+",
    "(?i)[a-z]+",
    "[ak]",
    "[ak]{1,2}",
    "[aAkK]{2}",
    "a+k",
    "(?i:k)",
    "(?i:ak)",
    "(?m)^a",
    "ak$",
    "ak",
    "a.*?k",
    r"\p{Greek}+",
];

/// Returns a random enum, and a `Grammar` with the same rules. Many have keywords, and many have rules
/// that can never win.
fn definition(rng: &mut Rng) -> (String, Grammar) {
    let (mut variants, mut grammar) = (String::new(), Grammar::new());
    let modes = ["A", "B"].map(|name| grammar.add_mode(name));
    for number in 0..rng.usize(2..=6) {
        let name = format!("V{number}");
        let (mut attribute, mut rule) = if rng.bool() {
            let literal = text(rng, &['a', 'k', 'K'], 2);
            (format!("token({literal:?}"), Rule::token(&name, literal))
        } else {
            let pattern = pick(rng, PATTERNS);
            (format!("regex({pattern:?}"), Rule::regex(&name, pattern))
        };
        let argument;
        (argument, rule) = match rng.u8(..12) {
            0 => (", priority = 1", rule.priority(1)),
            1 => (", priority = -1", rule.priority(-1)),
            2 | 3 => (", ignore(case)", rule.ignore_case()),
            4 => (", followed_by = \"a*k\"", rule.followed_by("a*k")),
            5 => (", mode = B, pop", rule.modes([modes[1]]).pop()),
            6 => (", mode = A | B", rule.modes(modes)),
            _ => ("", rule),
        };
        attribute += argument;
        variants += &format!("    #[{attribute})] {name},\n");
        grammar.add_rule(rule);
    }
    let item = format!("#[lexer(modes(A, B))]\nenum Token {{\n{variants}}}");
    (item, grammar)
}

fn expand(item: &str) -> String {
    derive(item.parse().unwrap(), Dialect::Lexer).to_string()
}

#[test]
fn the_same_definition_expands_to_the_same_code() {
    let items: Vec<String> = cases(40).map(|mut rng| definition(&mut rng).0).collect();
    let forward: Vec<String> = items.iter().map(|item| expand(item)).collect();
    // Another thread has different hash seeds and addresses, and the reverse order exposes
    // leftover state.
    let backward = thread::spawn(move || items.iter().rev().map(|item| expand(item)).collect());
    let backward: Vec<String> = backward.join().unwrap();
    assert!(forward.iter().eq(backward.iter().rev()));
    assert!(forward.iter().any(|code| !code.contains("compile_error")));
}

/// The two could differ, because the derive removes keywords from the automaton before it looks for
/// rules that can never win.
#[test]
fn the_derive_refuses_the_rules_that_the_library_refuses() {
    for mut rng in cases(150) {
        let (item, grammar) = definition(&mut rng);
        let code = expand(&item);
        syn::parse_file(&code).expect(&item);
        let failure = grammar.compile().err();
        let expected = failure.as_ref().map_or(0, |f| f.errors().len());
        assert_eq!(
            code.matches("compile_error").count(),
            expected,
            "{item}\n{failure:?}"
        );
    }
}

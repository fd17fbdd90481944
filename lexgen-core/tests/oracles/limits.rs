//! Grammars whose patterns are small to write but very expensive to parse or expand.

use lexgen_core::{Grammar, Rule};

/// Returns a grammar in which the subpattern `s0` is `base`, and each later one is the
/// previous one twice.
fn doubling(base: &str, levels: usize) -> Grammar {
    let mut grammar = Grammar::new();
    grammar.add_subpattern("s0", base);
    for level in 0..levels {
        grammar.add_subpattern(format!("s{}", level + 1), format!("(?&s{level})").repeat(2));
    }
    grammar
}

fn sole_error(grammar: &Grammar) -> String {
    let failure = grammar.compile().unwrap_err();
    assert_eq!(failure.errors().len(), 1, "{failure}");
    failure.to_string()
}

#[test]
fn subpatterns_have_one_budget_for_all_rules() {
    let mut grammar = doubling("a", 4).size_limit(1000);
    for number in 0..300 {
        grammar.add_rule(Rule::regex("Rule", format!("{number}|(?&s4)")));
    }
    let error = sole_error(&grammar);
    assert!(
        error.contains("limit of 15000 bytes") && error.contains("size_limit"),
        "{error}"
    );
}

#[test]
fn unicode_classes_in_bytes_are_refused_before_all_are_written_out() {
    let mut grammar = doubling(r"\w", 4).utf8(false).size_limit(1000);
    for name in ["First", "Second"] {
        grammar.add_rule(Rule::regex(name, "(?&s4)"));
    }
    let error = sole_error(&grammar);
    assert!(
        error.contains("`First`") && error.contains("(?-u)"),
        "{error}"
    );
}

#[test]
fn wide_classes_are_folded_however_many_there_are() {
    let classes = (0..20).map(|first| format!(r"[\x{first:02x}-Z\x80-\x{{10FFFF}}]"));
    let mut grammar = Grammar::new();
    grammar.add_rule(Rule::regex("Wide", classes.collect::<String>()).ignore_case());
    let dfa = grammar.compile().unwrap();
    assert_eq!(dfa.scan(&"zé".repeat(20)).count(), 2);
    assert_eq!(dfa.scan("{{{").count(), 3);
}

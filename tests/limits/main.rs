//! Hostile grammars are refused with an error that names the responsible rule and the limit.
//!
//! These tests run the macro's compiler on a test thread's stack, which is smaller than rustc's.
//! `tests/ui` compiles the largest realistic grammars with rustc.

mod large;

use lexgen_core::{derive, Dialect, Grammar};

/// Returns an enum with a harmless rule on each side of `rule`.
fn item(options: &str, rule: &str) -> String {
    format!(
        r#"#[lexer(skip " ", {options})]
        enum Token {{ #[token("<")] Before, #[{rule}] Hostile, #[regex(">+")] After }}"#
    )
}

fn messages(item: &str) -> Vec<String> {
    let result = Grammar::from_enum(item.parse().unwrap(), Dialect::Lexer);
    result
        .err()
        .iter()
        .flatten()
        .map(ToString::to_string)
        .collect()
}

/// Asserts that there is exactly one error message, that it is short, and that it contains
/// all of `parts`.
#[track_caller]
fn assert_refused(options: &str, rule: &str, parts: &[&str]) {
    let [message] = &messages(&item(options, rule))[..] else {
        panic!("not one message: {:?}", messages(&item(options, rule)));
    };
    assert!(message.len() < 600, "{message}");
    for part in parts {
        assert!(message.contains(part), "no {part:?} in: {message}");
    }
}

/// Declares the subpatterns `s0` to `s{count}`. `define` builds each from a reference to
/// the previous one.
fn subpatterns(count: usize, define: fn(&str) -> String) -> String {
    let level = |n| {
        format!(
            "subpattern s{n} = {:?},",
            define(&format!("(?&s{})", n - 1))
        )
    };
    (1..=count).map(level).collect::<String>() + r#"subpattern s0 = "a""#
}

const TOO_LARGE: &[&str] = &["`Hostile`", "limit of 10000", "#[lexer(size_limit = "];

#[test]
fn exponential_automata() {
    for rule in [
        r#"regex("[01]*1[01]{40}")"#,
        r#"regex("[01]*?1[01]{40}x")"#,
        r#"regex(r"\w*\p{Lu}\w{40}")"#,
        r#"token("a", followed_by = "[01]*1[01]{40}")"#,
        r#"token("a", not_followed_by = "[01]*1[01]{40}")"#,
    ] {
        assert_refused("", rule, TOO_LARGE);
    }
}

#[test]
fn huge_repetitions() {
    for pattern in [
        "((a{999}){999}){999}",
        "x(a?){20000}",
        "((a{4294967295}){4294967295}){9}",
    ] {
        assert_refused("", &format!("regex({pattern:?})"), TOO_LARGE);
    }
}

#[test]
fn huge_repetitions_in_the_context_of_a_literal() {
    for rule in [r#"token("<""#, r#"regex("<""#, r#"nested("<", ">""#] {
        for context in ["followed_by", "not_followed_by"] {
            let rule = format!(r#"{rule}, {context} = "<{{4294967295}}|$")"#);
            assert_refused("", &rule, TOO_LARGE);
        }
    }
}

#[test]
fn deep_nesting() {
    for (open, close) in [("(", ")"), ("[", "]"), ("(b|", ")+")] {
        let nest = |depth| format!(r#"regex("{}a{}")"#, open.repeat(depth), close.repeat(depth));
        assert_refused("", &nest(10_000), &["`Hostile`", "limit of 250"]);
        assert_eq!(messages(&item("", &nest(80))), [""; 0]);
    }
}

#[test]
fn subpatterns_that_double_or_chain() {
    let doubling = subpatterns(60, |inner| inner.repeat(2));
    assert_refused(
        &doubling,
        r#"regex("(?&s60)")"#,
        &["subpattern `s", "limit of", "size_limit"],
    );
    let chain = subpatterns(1000, str::to_owned);
    assert_refused(
        &chain,
        r#"regex("(?&s1000)")"#,
        &["subpattern `s", "limit of"],
    );
}

#[test]
fn subpatterns_share_one_limit() {
    let rule = |n| format!(r#"#[regex("{n}(?&s10)")] V{n},"#);
    let rules: String = (0..300).map(rule).collect();
    let doubling = subpatterns(10, |inner| inner.repeat(2));
    let found = messages(&format!("#[lexer({doubling})] enum Token {{ {rules} }}"));
    assert!(
        found[0].contains("subpatterns add more than the limit"),
        "{found:?}"
    );
}

#[test]
fn the_suggested_limit_mends_it() {
    let rule = r#"regex("[01]*1[01]{7}")"#;
    assert_refused(
        "size_limit = 100",
        rule,
        &["limit of 100 ", "size_limit = 400"],
    );
    assert_eq!(messages(&item("size_limit = 400", rule)), [""; 0]);
}

#[test]
fn no_limit_passes_what_generated_tables_can_number() {
    let rule = r#"regex("[01]*1[01]{40}")"#;
    assert_refused(
        "size_limit = 4294967295",
        rule,
        &["`Hostile`", "65000 states"],
    );
    let modes: String = (0..257).map(|n| format!("M{n},")).collect();
    assert_refused(
        &format!("modes({modes})"),
        r#"token("a", mode = M1)"#,
        &["256"],
    );
    let variants: String = (0..30_001).map(|n| format!("V{n},")).collect();
    let found = messages(&format!("enum Token {{ {variants} }}"));
    assert!(found.concat().contains("limit of 30000"), "{found:?}");
}

#[test]
fn other_mistakes_are_reported_beside_an_oversized_rule() {
    let item = r#"enum Token {
        #[regex("[01]*1[01]{40}")] Hostile, #[token("a")] First, #[token("a")] Second,
    }"#;
    let found = messages(item);
    assert_eq!(found.len(), 2, "{found:?}");
    assert!(found[0].contains("too large") && found[1].contains("`Second` (\"a\") can never win"));
}

#[test]
fn each_of_many_idle_rules_is_reported() {
    let variants: String = (0..500)
        .map(|n| format!(r#"#[token("a")] V{n},"#))
        .collect();
    assert_eq!(messages(&format!("enum Token {{ {variants} }}")).len(), 499);
}

#[test]
fn a_definition_always_expands_to_the_same_code() {
    let item = item(
        "modes(A, B)",
        r#"regex(r"\pL+|(?s)/\*.*?\*/", mode = A | B, followed_by = " *=")"#,
    );
    let expand = || derive(item.parse().unwrap(), Dialect::Lexer).to_string();
    let on_another_thread = std::thread::scope(|scope| scope.spawn(expand).join().unwrap());
    assert!(!on_another_thread.contains("compile_error"));
    assert!(expand() == on_another_thread);
}

/// Returns the errors for a lexer with indentation, `modes` modes and `kinds` kinds of previous token.
fn with_start_conditions(modes: usize, kinds: usize, options: &str) -> Vec<String> {
    let modes: String = (0..modes).map(|n| format!("M{n},")).collect();
    let variant = |n| format!(r#"#[token("k{n};", not_after = K{n}, mode = _)] K{n},"#);
    let variants: String = (1..kinds).map(variant).collect();
    messages(&format!(
        r#"#[lexer(modes({modes}), {options})]
        enum Token {{
            #[lexer(newline)] #[token("\n", mode = _)] Newline,
            #[lexer(indent)] Indent,
            #[lexer(dedent)] Dedent,
            {variants}
        }}"#
    ))
}

#[test]
fn too_many_start_conditions() {
    let pop = "otherwise(mode = M1, pop)";
    for (modes, kinds, options) in [(1, 256, ""), (241, 17, ""), (128, 17, pop)] {
        let [message] = &with_start_conditions(modes, kinds, options)[..] else {
            panic!("not one message for {modes} modes and {kinds} kinds");
        };
        let counts = format!("{kinds} kinds of previous token apart, in {modes} modes");
        assert!(message.contains(&counts), "{message}");
        assert_eq!(message.contains("doubles"), options == pop, "{message}");
    }
}

#[test]
fn the_most_start_conditions() {
    assert_eq!(with_start_conditions(256, 16, ""), [""; 0]);
}

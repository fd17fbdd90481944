//! Which rule wins, and how long its match is.

use lexgen::Lexer;

use crate::texts;

#[test]
fn length_beats_priority_and_a_failed_scan_falls_back() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token(".", priority = 2147483647)]
        Dot,
        #[regex(r"\.{3}", priority = -2147483648)]
        Ellipsis,
    }
    assert_eq!(texts::<Token>("....."), "Ellipsis(...) Dot(.) Dot(.)");
}

#[test]
fn priority_beats_being_a_token_and_being_earlier() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("do", ignore(case))]
        Do,
        #[regex("[a-zA-Z]+", priority = -1)]
        Word,
        #[regex("[a-z]+")]
        Lower,
        #[regex("[a-fo]+", priority = 1)]
        Best,
    }
    assert_eq!(texts::<Token>("do"), "Best(do)");
    assert_eq!(texts::<Token>("Do"), "Do(Do)");
    assert_eq!(texts::<Token>("dog"), "Lower(dog)");
    assert_eq!(texts::<Token>("Dog"), "Word(Dog)");
}

#[test]
fn keywords_beat_identifiers_in_any_order() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[token("before")]
        Before,
        #[regex("[a-z]+")]
        Name,
        #[token("after")]
        After,
    }
    assert_eq!(
        texts::<Token>("before after afters befor"),
        "Before(before) After(after) Name(afters) Name(befor)"
    );
}

#[test]
fn the_earlier_of_two_regexes_or_two_tokens_wins() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[0-7]+")]
        Octal,
        #[regex("[0-9]+")]
        Decimal,
        #[token("on")]
        Exact,
        #[token("on", ignore(case))]
        Loose,
    }
    assert_eq!(
        texts::<Token>("17 18 on On"),
        "Octal(17) Decimal(18) Exact(on) Loose(On)"
    );
}

#[test]
fn skips_come_before_regexes_and_lose_to_tokens() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "[ \t\n]")]
    enum Token {
        #[regex("(?s).")]
        Any,
        #[token("\n")]
        Newline,
    }
    assert_eq!(texts::<Token>(" a\t\n"), "Any(a) Newline(\n)");
}

#[test]
fn patterns_have_the_regex_crates_defaults() {
    #[derive(Lexer, Debug)]
    #[lexer(skip r"\s")]
    enum Token {
        #[regex(r"\d+")]
        Digits,
        #[regex("(?x) k [[:alpha:]&&[^x]]  # a comment")]
        Pair,
        #[regex("(?i)ss")]
        Esses,
    }
    assert_eq!(
        texts::<Token>("4٣\u{2003}ky Sſ kx"),
        "Digits(4٣) Pair(ky) Esses(Sſ) Unterminated(k) Unexpected(x)"
    );
}

#[test]
fn a_greedy_rule_takes_its_longest_alternative() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("a|ab|abc")]
        Letters,
        #[regex("(1|12)(23)?")]
        Digits,
    }
    assert_eq!(
        texts::<Token>("abcaba"),
        "Letters(abc) Letters(ab) Letters(a)"
    );
    assert_eq!(texts::<Token>("1223123"), "Digits(1223) Digits(123)");
}

#[test]
fn a_lazy_rule_takes_what_the_regex_crate_would() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"(?s)/\*.*?\*/")]
        Comment,
        // One lazy quantifier also makes the rule prefer its first alternative.
        #[regex("(a|ab)c??")]
        First,
        #[regex("<.+?>!*")]
        Tag,
        #[regex("[bc*/>]")]
        Other,
    }
    assert_eq!(
        texts::<Token>("/*\n**/b*/"),
        "Comment(/*\n**/) Other(b) Other(*) Other(/)"
    );
    assert_eq!(
        texts::<Token>("abac"),
        "First(a) Other(b) First(a) Other(c)"
    );
    assert_eq!(texts::<Token>("<>>!!>"), "Tag(<>>!!) Other(>)");
}

#[test]
fn a_lazy_rule_competes_by_the_length_of_its_match() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex("<.*?>", priority = 1)]
        Tag,
        #[regex("<[a-z]*>>")]
        Doubled,
    }
    assert_eq!(texts::<Token>("<a><b>>"), "Tag(<a>) Doubled(<b>>)");
}

#[test]
fn a_greedy_dot_runs_to_the_end_of_the_line() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "\n")]
    enum Token {
        #[regex("//.*")]
        Comment,
    }
    assert_eq!(
        texts::<Token>("// é // b\n//"),
        "Comment(// é // b) Comment(//)"
    );
}

#[test]
fn a_context_is_not_counted_and_lets_others_compete_if_it_fails() {
    #[derive(Lexer, Debug)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[a-z]+", followed_by = r" *\(")]
        Call,
        #[regex("[a-z]+")]
        Name,
        #[token("f(")]
        Longer,
        #[regex(r"[0-9]+\.", not_followed_by = r"\.")]
        Real,
        #[regex("[0-9]+")]
        Int,
        #[regex(r"\(|\.\.")]
        Sign,
    }
    assert_eq!(
        texts::<Token>("g  (h f("),
        "Call(g) Sign(() Name(h) Longer(f()"
    );
    assert_eq!(texts::<Token>("1..2."), "Int(1) Sign(..) Real(2.)");
}

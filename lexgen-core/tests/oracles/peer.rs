//! Compares lazy rules, anchors, case folding and Unicode classes with `regex-automata`.

use fastrand::Rng;
use lexgen_core::{Grammar, LexemeKind, Rule};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::{cases, pick, text};

const GREEDY: &[&str] = &["*", "+", "?", "{2}", "{0,2}", "{1,3}", "{2,}"];
const LAZY: &[&str] = &["*?", "+?", "??", "{2}?", "{0,2}?", "{1,3}?", "{2,}?"];

const LETTERS: &[&str] = &["a", "a", "b", "b", "[ab]", "[^a]", "(?s:.)", "é", "(|a)"];
const LINES: &[&str] = &["a", "a", " ", r"\n", r"\r", r"\s", "(?s:.)", "é"];
const ANCHORS: &[&str] = &[
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\B)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end})",
    r"(?-u:\b{start-half})",
    r"(?-u:\b{end-half})",
];
const LINE_LETTERS: &[char] = &['a', 'a', '_', ' ', '\n', '\r', 'é'];
const CASED_LETTERS: &[char] = &[
    'k', 'K', '\u{212a}', 's', 'S', 'ſ', 'σ', 'ς', 'Σ', 'é', 'É', '[',
];

fn pattern(rng: &mut Rng, atoms: &[&str], quantifiers: &[&str], size: usize) -> String {
    let body = if size == 1 {
        pick(rng, atoms).to_owned()
    } else {
        let split = rng.usize(1..size);
        let [left, right] = [split, size - split].map(|n| pattern(rng, atoms, quantifiers, n));
        match rng.u8(..3) {
            0 => format!("(?:{left}|{right})"),
            _ => left + &right,
        }
    };
    match rng.u8(..3) {
        0 => format!("(?:{body}){}", pick(rng, quantifiers)),
        _ => body,
    }
}

struct Peer(PikeVM);

impl Peer {
    /// `MatchKind::All` finds the longest match, and `LeftmostFirst` finds the match that `regex` would.
    fn new(pattern: &str, kind: MatchKind) -> Self {
        let matcher = PikeVM::builder()
            .configure(PikeVM::config().match_kind(kind))
            .syntax(syntax::Config::new().utf8(false))
            .thompson(thompson::Config::new().utf8(false))
            .build(pattern);
        Self(matcher.unwrap())
    }

    fn end(&self, text: &str, start: usize) -> Option<usize> {
        let input = Input::new(text).range(start..).anchored(Anchored::Yes);
        let found = self.0.find(&mut self.0.create_cache(), input);
        found.map(|found| found.end())
    }
}

/// Lexes `inputs`, as text and as bytes, with `rule` and a lower-priority rule for any character.
/// Asserts that at the start of each token, `rule` matches up to the offset that `end` returns. Returns
/// `false` if the compiler refused the rule.
fn agrees(rule: &Rule, inputs: &[String], end: impl Fn(&str, usize) -> Option<usize>) -> bool {
    for utf8 in [true, false] {
        let mut grammar = Grammar::new().utf8(utf8);
        let id = grammar.add_rule(rule.clone());
        grammar.add_rule(
            Rule::regex("Any", "(?s:.)")
                .priority(-1)
                .allow_unreachable(),
        );
        let dfa = match grammar.compile() {
            Ok(dfa) => dfa,
            Err(failure) => {
                let cause = failure.to_string();
                if cause.contains("empty string") || cause.contains("too large") {
                    return false;
                }
                let is_idle = cause.contains("matches nothing") || cause.contains("never win");
                assert!(is_idle, "{failure}");
                for input in inputs {
                    let mut starts = input.char_indices().map(|(start, _)| start);
                    assert!(
                        starts.all(|at| end(input, at).is_none()),
                        "{input:?} {rule:?}"
                    );
                }
                return false;
            }
        };
        for input in inputs {
            for lexeme in dfa.scan(input) {
                let found = (lexeme.kind == LexemeKind::Token(id)).then_some(lexeme.span.end);
                let start = lexeme.span.start;
                assert_eq!(found, end(input, start), "{rule} at {start} in {input:?}");
            }
        }
    }
    true
}

fn inputs(rng: &mut Rng, letters: &[char]) -> Vec<String> {
    (0..12).map(|_| text(rng, letters, 9)).collect()
}

/// Checks `count` patterns from `draw`. More than a third of them must compile.
fn check(count: u64, letters: &[char], kind: MatchKind, draw: impl Fn(&mut Rng) -> String) {
    let mut sound = 0;
    for mut rng in cases(count) {
        let pattern = draw(&mut rng);
        let (peer, inputs) = (Peer::new(&pattern, kind), inputs(&mut rng, letters));
        let end = |text: &str, start| peer.end(text, start);
        sound += u64::from(agrees(&Rule::regex("Rule", pattern), &inputs, end));
    }
    assert!(sound > count / 3, "{sound}");
}

fn lazy_pattern(rng: &mut Rng, atoms: &[&str]) -> String {
    let mixed = [GREEDY, LAZY].concat();
    let [before, inner, after] = [2, 3, 2].map(|largest| {
        let size = rng.usize(1..=largest);
        pattern(rng, atoms, &mixed, size)
    });
    format!("{before}(?:{inner}){}{after}", pick(rng, LAZY))
}

#[test]
fn lazy_rules_match_what_the_regex_crate_does() {
    let draw = |rng: &mut Rng| lazy_pattern(rng, LETTERS);
    check(
        200,
        &['a', 'a', 'b', 'b', 'é'],
        MatchKind::LeftmostFirst,
        draw,
    );
}

#[test]
fn lazy_rules_with_anchors_match_what_the_regex_crate_does() {
    let draw = |rng: &mut Rng| lazy_pattern(rng, &[LINES, LINES, LINES, ANCHORS].concat());
    check(150, LINE_LETTERS, MatchKind::LeftmostFirst, draw);
}

#[test]
fn a_lazy_rule_with_a_context_ends_where_the_regex_crate_starts_the_context() {
    let mut sound = 0;
    for mut rng in cases(200) {
        let (body, size) = (lazy_pattern(&mut rng, LETTERS), rng.usize(1..=4));
        let context = pattern(&mut rng, &[LETTERS, LETTERS, &["$"]].concat(), GREEDY, size);
        let Peer(peer) = Peer::new(&format!("({body})(?:{context})"), MatchKind::LeftmostFirst);
        let end = |text: &str, start| {
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            let mut groups = peer.create_captures();
            peer.captures(&mut peer.create_cache(), input, &mut groups);
            groups.get_group(1).map(|body| body.end)
        };
        let rule = Rule::regex(&context, body).followed_by(context);
        sound += u64::from(agrees(
            &rule,
            &inputs(&mut rng, &['a', 'a', 'b', 'b', 'é']),
            end,
        ));
    }
    assert!(sound > 60, "{sound}");
}

#[test]
fn anchors_hold_where_they_do_in_the_regex_crate() {
    check(300, LINE_LETTERS, MatchKind::All, |rng| {
        let size = rng.usize(1..=4);
        let body = pattern(rng, &[LINES, LINES, LINES, ANCHORS].concat(), GREEDY, size);
        let [before, after] = [(); 2].map(|()| if rng.bool() { pick(rng, ANCHORS) } else { "" });
        format!("{before}{body}{after}")
    });
}

#[test]
fn anchors_in_contexts_see_the_end_of_the_token() {
    for mut rng in cases(200) {
        let size = rng.usize(1..=3);
        let context = pattern(&mut rng, &[LINES, ANCHORS].concat(), GREEDY, size);
        let (peer, is_wanted) = (Peer::new(&context, MatchKind::All), rng.bool());
        let rule = Rule::regex(&context, "(?s:.){1,2}");
        let rule = if is_wanted {
            rule.followed_by(context)
        } else {
            rule.not_followed_by(context)
        };
        agrees(&rule, &inputs(&mut rng, LINE_LETTERS), |text, start| {
            let letters = text[start..].char_indices().take(2);
            let ends = letters.map(|(offset, letter)| start + offset + letter.len_utf8());
            ends.filter(|&end| peer.end(text, end).is_some() == is_wanted)
                .max()
        });
    }
}

#[test]
fn ignoring_case_is_the_flag_of_the_regex_crate() {
    let atoms = [
        "k", "S", "σ", "É", "[j-l]", "[^s]", "[^σk]", "(?-i:k)", r"\[",
    ];
    for mut rng in cases(80) {
        let size = rng.usize(1..=3);
        let pattern = pattern(&mut rng, &atoms, GREEDY, size);
        let peer = Peer::new(&format!("(?i){pattern}"), MatchKind::All);
        let rule = Rule::regex("Rule", pattern).ignore_case();
        let inputs = inputs(&mut rng, CASED_LETTERS);
        agrees(&rule, &inputs, |text, start| peer.end(text, start));
    }
}

fn class(rng: &mut Rng, depth: usize) -> String {
    let items = [
        "k",
        "S",
        "ς",
        "a-z",
        "é-ſ",
        r"\x{80}-\x{2200}",
        r"\p{Lu}",
        r"\P{Ll}",
        r"\p{sc!=Greek}",
        r"\p{Zl}",
        r"\W",
        r"\d",
        "[:upper:]",
        "[:^lower:]",
    ];
    let [left, right] = [(); 2].map(|()| match depth > 0 && rng.bool() {
        true => class(rng, depth - 1),
        false => pick(rng, &items).to_owned(),
    });
    let operator = pick(rng, &["", "", "", "&&", "--", "~~"]);
    format!("[{}{left}{operator}{right}]", pick(rng, &["", "", "^"]))
}

/// `regex-automata` is slow to case-fold large classes, so this test has few cases.
#[test]
fn classes_have_the_members_that_they_have_in_the_regex_crate() {
    let input = [String::from_iter(CASED_LETTERS) + "0\u{2028}\u{2029}ǅ𐐀𐐨語"];
    for mut rng in cases(12) {
        let flags = ["", "(?i)", "(?i)", "(?i:)", "(?i)(?-i)", "((?i))", "-(?i)|"];
        let pattern = pick(&mut rng, &flags).to_owned() + &class(&mut rng, 1);
        let peer = Peer::new(&pattern, MatchKind::All);
        agrees(&Rule::regex("Rule", pattern), &input, |text, start| {
            peer.end(text, start)
        });
    }
}

#[test]
fn ignoring_ascii_case_folds_before_it_negates_and_leaves_other_letters() {
    let spelled_out = [
        ("k", "[kK]"),
        ("σ", "σ"),
        (r"\x53", "[sS]"),
        ("[^s]", "[^sS]"),
        ("[K-É]", "[A-É]"),
        ("[[:upper:]]", "[a-zA-Z]"),
        ("[[:^lower:]]", "[^a-zA-Z]"),
        ("[a-z--K]", "[a-zA-Z--kK]"),
        ("(?-u:[j-l[:upper:]--s])", "[a-zA-Z--sS]"),
        (r"\p{Lu}", r"[\p{Lu}a-z]"),
        (r"\P{Lu}", r"[^\p{Lu}a-z]"),
    ];
    let input = [String::from_iter(CASED_LETTERS)];
    for (pattern, expected) in spelled_out {
        let peer = Peer::new(expected, MatchKind::All);
        let rule = Rule::regex("Rule", pattern).ignore_ascii_case();
        assert!(agrees(&rule, &input, |text, start| peer.end(text, start)));
    }
}

#[test]
fn an_ascii_letter_in_a_token_has_two_forms_only() {
    for mut rng in cases(60) {
        let literal = text(&mut rng, CASED_LETTERS, 2);
        let spell = |letter: char| match letter {
            '[' => r"\[".to_owned(),
            _ if letter.is_ascii() => format!("(?i-u:{letter})"),
            _ => format!("(?i:{letter})"),
        };
        let peer = Peer::new(
            &literal.chars().map(spell).collect::<String>(),
            MatchKind::All,
        );
        let rule = Rule::token("Rule", literal).ignore_case();
        let inputs = inputs(&mut rng, CASED_LETTERS);
        assert!(agrees(&rule, &inputs, |text, start| peer.end(text, start)));
    }
}

#[test]
fn overlapping_unicode_classes_share_out_the_characters() {
    let classes = [
        r"\p{Greek}",
        r"\p{Lu}",
        r"\d",
        r"\w",
        r"[^\x{d7ff}\x{e001}]",
    ];
    let mut grammar = Grammar::new();
    let rules = classes.map(|class| grammar.add_rule(Rule::regex("Class", class)));
    let (dfa, peer) = (
        grammar.compile().unwrap(),
        PikeVM::new_many(&classes).unwrap(),
    );
    let mut cache = peer.create_cache();
    let sparse = (0x2200..0x11_0000).step_by(251);
    let codes = (0..0x2200).chain(0xD7F0..0xE010).chain(sparse);
    let text: String = codes
        .chain([0x10_FFFF])
        .filter_map(char::from_u32)
        .collect();
    for lexeme in dfa.scan(&text) {
        let input = Input::new(&text).range(lexeme.span.start..);
        let found = peer.find(&mut cache, input.anchored(Anchored::Yes));
        let kind = found.map(|found| LexemeKind::Token(rules[found.pattern().as_usize()]));
        let expected = kind.unwrap_or(LexemeKind::Unexpected);
        assert_eq!(lexeme.kind, expected, "{:?}", &text[lexeme.span.clone()]);
    }
}

//! The families of random grammars. Each family targets some of the planner's passes.

use std::ops::RangeInclusive;

use super::patterns::{
    ANCHORS_AFTER, ANCHORS_BEFORE, BLANKS, COMMENTS, IDENTIFIERS, LAZY, NEAR_BLANKS, NUMBERS,
    STRINGS, WIDE_CLASSES,
};
use super::{Case, Change, Draft, Matcher};

const SMALL_ATOMS: &[&str] = &["a", "b", "c", "a", "b", "[ab]", "[bc]", "[^a]", "é"];
const LINE_ATOMS: &[&str] = &["a", "b", "[ab]", " ", r"\n", r"[\r\n]", "-", ".", "é"];
const CASES: &[Case] = &[Case::Exact, Case::IgnoreAscii, Case::Ignore];

pub struct Family {
    pub name: &'static str,
    /// How many grammars of the family come before this one.
    pub round: usize,
    pub write: fn(&mut Draft),
    /// The allowed number of DFA states. A draft outside this range is drawn again, which
    /// bounds the build time.
    pub states: RangeInclusive<usize>,
}

const COMMON: u64 = 21;
const ROUNDS: u64 = 6;

/// The number of grammars in a full set: `ROUNDS` of each common family, and one of each
/// family that is slow to build.
pub const FULL_SET: u64 = COMMON * ROUNDS + 5;

pub fn of(number: u64) -> Family {
    let (set, place) = (number / FULL_SET, number % FULL_SET);
    macro_rules! family {
        ($write:ident, $states:expr) => {
            Family {
                name: stringify!($write),
                round: (set * ROUNDS + place / COMMON) as usize,
                write: $write,
                states: $states,
            }
        };
    }
    match (place < COMMON * ROUNDS, place % COMMON) {
        (true, 0) => family!(keywords, 10..=250),
        (true, 1) => family!(folded_keywords, 10..=250),
        (true, 2) => family!(hosts, 10..=150),
        (true, 3) => family!(operators, 8..=60),
        (true, 4) => family!(blanks, 4..=30),
        (true, 5) => family!(runs, 3..=20),
        (true, 6) => family!(tangles, 6..=40),
        (true, 7) => family!(chains, 8..=100),
        (true, 8) => family!(detours, 4..=40),
        (true, 9) => family!(unicode, 3..=25),
        (true, 10) => family!(bytes, 4..=60),
        (true, 11) => family!(lazy, 4..=30),
        (true, 12) => family!(anchors, 4..=30),
        (true, 13) => family!(contexts, 3..=30),
        (true, 14) => family!(nested, 3..=40),
        (true, 15) => family!(modes, 8..=120),
        (true, 16) => family!(near_blanks, 3..=30),
        (true, 17) => family!(marks, 3..=40),
        (true, 18) => family!(searches, 3..=30),
        (true, 19) => family!(short_literals, 10..=150),
        (true, _) => family!(language, 15..=150),
        (false, 0) => family!(past_the_budget, 1100..=1600),
        (false, 1) => family!(knotted, 100..=300),
        (false, 2) => family!(many_classes, 19..=19),
        (false, 3) => family!(many_cycles, 70..=200),
        (false, _) => family!(many_keywords, 300..=2000),
    }
}

fn stock(draft: &mut Draft, patterns: &[&str], least: usize, most: usize) {
    for pattern in draft.some(patterns, least, most) {
        draft.regex(pattern);
    }
}

fn blank(draft: &mut Draft) {
    if !draft.one_in(6) {
        let pattern = draft.pick(BLANKS);
        draft.skip(pattern);
    }
}

/// Returns words up to a length at which the keyword table changes its layout. Some share a long prefix.
fn words(draft: &mut Draft, letters: &str, most: usize) -> Vec<String> {
    let longest = draft.turn(&[8, 9, 16, 17, 35, 4, 7, 15, 24]);
    let stem = draft.word(letters, longest, longest);
    let narrow = letters.replace(|c: char| !c.is_ascii(), "");
    let mut words = vec![stem.clone(), draft.word(&narrow, longest, longest)];
    for _ in 0..draft.rng.usize(most / 3..most) {
        words.push(if draft.one_in(4) {
            let kept = longest - draft.rng.usize(1..=3);
            stem.chars().take(kept).collect::<String>() + &draft.word(letters, 1, longest - kept)
        } else {
            draft.word(letters, 1, longest.min(9))
        });
    }
    words.retain(|word| word.len() <= longest);
    words
}

/// Picks an identifier rule (the keywords' host) and the letters for keywords. The host usually matches
/// every word of those letters, because only keywords that a host matches go into a keyword table.
fn host_and_letters(draft: &mut Draft, letters: &[&'static str]) -> (&'static str, &'static str) {
    let letters = draft.pick(letters);
    let is_plain = letters.chars().all(|c| c.is_ascii_alphabetic() || c == '_');
    let host = match draft.rng.u8(..8) {
        0 => draft.pick(IDENTIFIERS),
        _ if is_plain => draft.pick(&["[a-zA-Z_][a-zA-Z0-9_]*", "(?i)[a-z_]+", "[a-zA-Z_é]+"]),
        _ => draft.pick(&[r"[^\x00-\x20()]+", r"[0-9@-\[_a-zé-ſ]+"]),
    };
    (host, letters)
}

fn keywords(draft: &mut Draft) {
    let (host, letters) = host_and_letters(draft, &["abefiz", "abAB_", "aeio_19", "abé"]);
    draft.regex(host).priority = -1;
    for word in words(draft, letters, 12) {
        draft.token(word);
    }
    blank(draft);
}

fn folded_keywords(draft: &mut Draft) {
    // A keyword written as a regex beats its host only by priority or by declaration order.
    let (host, letters) = host_and_letters(draft, &["askez", "sKaB_", "ask_1", "as_@[", "aské"]);
    draft.regex(host).priority = -2;
    let as_regexes = draft.one_in(2);
    for word in words(draft, letters, 9) {
        let case = draft.pick(CASES);
        if as_regexes && !draft.one_in(4) {
            let pattern = format!("(?i:{})", word.replace('[', r"\["));
            draft.regex(pattern).word = Some(word);
        } else {
            draft.token(word).case = case;
        }
    }
    blank(draft);
}

/// Keywords that several hosts match, that no host matches, or whose host has a trailing context.
fn hosts(draft: &mut Draft) {
    let hosts = [
        "[a-z]+",
        "[A-Z][a-zA-Z]*",
        "@[a-zA-Z]+",
        "[a-z]+:",
        "[ab]{2}",
        "[+<=]+",
    ];
    stock(draft, &hosts, 2, 5);
    for _ in 0..draft.rng.usize(4..12) {
        let (before, after) = draft.pick(&[("", ""), ("", ""), ("@", ""), ("", ":"), ("A", "")]);
        let letters = draft.pick(&["abk", "abk", "+<="]);
        let (word, case) = (draft.word(letters, 1, 4), draft.pick(CASES));
        draft.token(format!("{before}{word}{after}")).case = case;
    }
    match draft.rng.u8(..5) {
        0 => draft.regex("[a-z]+").followed_by = Some(r" *\(".into()),
        1 => draft.regex("(?m)^[a-b]+").priority = 1,
        2 => draft.skip("a[a-z]").priority = 1,
        _ => {}
    }
    blank(draft);
}

fn many_keywords(draft: &mut Draft) {
    draft.regex("[a-zA-Z_][a-zA-Z0-9_]*").priority = 0;
    // More actions than fit in a byte.
    for _ in 0..300 {
        let word = draft.word("abcdefgh_", 3, 5);
        draft.token(word);
    }
    punctuation(draft, 6);
    blank(draft);
}

fn punctuation(draft: &mut Draft, most: usize) {
    let signs = draft.pick(&["<=>-", "+-*/=.", "<>=!&|.:", "(){};,=\0\x7f"]);
    for _ in 0..draft.rng.usize(most / 2..=most) {
        let longest = draft.pick(&[1, 1, 2, 2, 3]);
        let text = draft.word(signs, longest, longest);
        draft.token(text);
    }
}

fn operators(draft: &mut Draft) {
    punctuation(draft, 24);
    stock(draft, NUMBERS, 0, 1);
    stock(draft, &["[<>]=?", r"[+\-]{2}", "[(;]", "=+>"], 0, 2);
    if draft.one_in(2) {
        let pattern = draft.pick(&["//.*", "--", "=", "<>"]);
        draft.skip(pattern);
    }
    blank(draft);
}

fn blanks(draft: &mut Draft) {
    for pattern in draft.some(BLANKS, 1, 2) {
        draft.skip(pattern);
    }
    for pattern in draft.some(NEAR_BLANKS, 0, 2) {
        draft.regex_or_skip(pattern, 4);
    }
    stock(draft, &["[a-z]+", "[0-9]+", ";", ",", "[^ ;]"], 1, 3);
}

/// Whitespace skip rules that narrowly fail to qualify for being skipped blindly before each token.
fn near_blanks(draft: &mut Draft) {
    let (skip, other) = draft.turn(&[
        (r"[ \t\n]+", r"(?m)^([a-z]+!?|\t)"),
        (r" [ \t;]*", r"[\t;]"),
        (r"[ \t]+", r"[ \t]+;"),
        (r"[ \t]+", r"\t[a-z]"),
        (r"\s+", r"\x{a0}!"),
        (r"[ \n]", r"(?-u:\b)[0-9]"),
    ]);
    draft.skip(skip).priority = 0;
    draft.regex(other).priority = 1;
    stock(draft, &["[a-z]+", "[0-9]", "!"], 2, 3);
    match draft.rng.u8(..4) {
        0 => draft.skip(r"\r").followed_by = Some(r"\n*!".into()),
        1 => draft.skip(",+").not_followed_by = Some("a".into()),
        _ => {}
    }
}

/// Matches that a scan marks and then reads past: inside a run, before a chain of literal bytes, and
/// with a trailing context.
fn marks(draft: &mut Draft) {
    let (pattern, context, longer) = draft.turn(&[
        ("[ab]+", "[ab]", "[ab]+c!"),
        ("[ab]+", "b*c", "[ab]+cc!"),
        ("[a ]+", "(?m: |$)", "a"),
        ("ab?", "[bc]c!", "ab*cc"),
        ("[aé]+", "é", "[aé]*;"),
        ("c", "a{33}", "caab"),
    ]);
    draft.regex(pattern).followed_by = Some(context.into());
    draft.regex(longer);
    // No longer match extends this rule, so its context is tested in place.
    draft.token("%").followed_by = Some(format!(" *{context}"));
    // A chain that a scan can reach both with and without an earlier match.
    let [shared, tail] = [(); 2].map(|()| draft.word("xyz", 4, 6));
    draft.regex(format!("(<{shared}|=>?-){tail}"));
    draft.token("=");
    stock(draft, &["c", "[;!]"], 0, 2);
}

/// Rules that treat whitespace differently only at the end of their match, and some near misses.
fn searches(draft: &mut Draft) {
    let (pattern, context) = draft.turn(&[
        (r"(?s).+?", Some(r"\s*\{[{%]-|\{[{%]|\z")),
        (r"[a-zé]+( +[a-zé]+)*", None),
        (r"[^\s#]([^#\n]*[^\s#])?", None),
        (r"(?s).+?", Some(r"(?m)^[ \t]*<| +a!")),
        (r"[a-z]+( [a-z]+)*", None),
        (r"[^;]*[^; ]", Some(" *;")),
        (r"[^;]+?", Some(r"  +[a-z]|;")),
    ]);
    draft.regex(pattern).followed_by = context.map(Into::into);
    stock(draft, &[r"\s*\{\{-?", " +", "[#;<]", "[a-z]+ !"], 0, 2);
}

/// Many short literals that no other rule matches, so that they are looked up in a table of literals.
fn short_literals(draft: &mut Draft) {
    let (letters, shortest, longest) = draft.turn(&[("ACGT", 3, 3), ("abc", 1, 4), ("xyé", 2, 6)]);
    for _ in 0..draft.rng.usize(8..40) {
        let (word, case) = (draft.word(letters, shortest, longest), draft.pick(CASES));
        draft.token(word).case = case;
    }
    stock(draft, &["a+!", "[0-9]+", "AC[0-9]"], 0, 1);
    blank(draft);
}

fn runs(draft: &mut Draft) {
    for _ in 0..draft.rng.usize(1..=3) {
        let most = draft.pick(&[1, 2, 4, 7, 14]);
        let (class, first) = (draft.class(most), draft.class(2));
        let pattern = match draft.rng.u8(..8) {
            0..=2 => format!("{class}+"),
            3 | 4 => format!("{first}{class}*"),
            5 | 6 => format!("<{class}*>"),
            _ if draft.definition.utf8 => "!(?s:.)*".to_owned(),
            _ => "!(?s-u:.)*".to_owned(),
        };
        draft.regex_or_skip(pattern, 5);
    }
}

/// Random patterns over a few letters, whose cycles have several entry states.
fn tangles(draft: &mut Draft) {
    for _ in 0..draft.rng.usize(2..=4) {
        let pattern = draft.greedy(SMALL_ATOMS, 7);
        draft.regex_or_skip(pattern, 8);
    }
    let knots = [
        "(a|b)*abb",
        "(a|cb)(ab)*c",
        "[ab]*a[ab]{2}",
        "c?(ab|ba|cc)+",
    ];
    stock(draft, &knots, 0, 1);
}

/// Literals that no other rule matches, so that they stay in the automaton.
fn chains(draft: &mut Draft) {
    let letters = draft.pick(&["abc", "ab\0", "abcé", "truefals"]);
    for word in words(draft, letters, 5) {
        let (rest, case) = (draft.word(letters, 3, 6), draft.pick(CASES));
        match draft.rng.u8(..8) {
            0 => drop(draft.regex(format!("({word}{rest})+"))),
            1 => drop(draft.regex(format!("{word}[0-9]*{rest}"))),
            2 => drop(draft.regex_or_skip(format!("{word}({rest})?"), 2)),
            3 => draft.token(word).case = case,
            _ => drop(draft.token(word)),
        }
    }
    stock(draft, &["[a-c]", "a+", "ab"], 0, 1);
    blank(draft);
}

/// Scans that read far past their last match before they fail.
fn detours(draft: &mut Draft) {
    let cycles = [
        "a+!",
        "(abc)+=",
        "(bca)+;",
        "(ab)+c",
        "(aa)+b",
        "(aaa)+c",
        "a[^!]*!",
        "[ab]+c[ab]+!",
        "[aé]+=",
        "a(b*c)*;",
        "b.*a.*;",
        "(a+!)+",
    ];
    for pattern in draft.some(&cycles, 1, 3) {
        draft.regex_or_skip(pattern, 6);
    }
    for pattern in draft.some(&["[abc]", "a", "ab", "[a-cé]{1,2}", "b+", "aaa"], 1, 2) {
        draft.regex_or_skip(pattern, 6);
    }
    if draft.one_in(3) {
        let comment = draft.pick(COMMENTS);
        draft.regex_or_skip(comment, 2);
        draft.regex("[/*<#-]");
    }
}

/// More states in risky cycles (cycles without a match) than a machine word has bits.
fn many_cycles(draft: &mut Draft) {
    for (period, end) in [(31, '!'), (29, ';'), (13, '=')] {
        let first = draft.pick(&["a", "b", "c"]);
        draft.regex(format!("{first}([abc]{{{period}}})+{end}"));
    }
    draft.regex("[abc]");
}

fn unicode(draft: &mut Draft) {
    if draft.one_in(3) {
        draft.regex(r"[\p{XID_Start}_]\p{XID_Continue}*");
    }
    for _ in 0..draft.rng.usize(2..=3) {
        let pattern = draft.greedy(WIDE_CLASSES, 3);
        draft.regex_or_skip(pattern, 8);
    }
    for _ in 0..draft.rng.usize(..4) {
        let (word, case) = (draft.word("éσλж中😀a", 1, 3), draft.pick(CASES));
        draft.token(word).case = case;
    }
    blank(draft);
}

fn bytes(draft: &mut Draft) {
    draft.over_bytes();
    let with: fn(&mut Draft) = draft.pick(&[runs, runs, tangles, detours, nested, contexts]);
    with(draft);
    if draft.one_in(2) {
        draft.regex(r"(?-u)[\x00a-z\x80-\xff]+");
    }
    for _ in 0..draft.rng.usize(1..5) {
        let (length, case) = (draft.rng.usize(1..5), draft.pick(CASES));
        let byte = |_| draft.pick(b"\0\xff\x80\xc3\xe3a\xef");
        let text: Vec<u8> = (0..length).map(byte).collect();
        draft.token(text).case = case;
    }
}

fn lazy(draft: &mut Draft) {
    for _ in 0..draft.rng.usize(1..=2) {
        let size = draft.rng.usize(2..6);
        let (pattern, last) = (
            draft.pattern(SMALL_ATOMS, LAZY, size),
            draft.pick(SMALL_ATOMS),
        );
        draft.regex_or_skip(pattern + last, 8);
    }
    stock(
        draft,
        &["(?s)a.*?bc", "<.+?>", r"(?m)b.*?$", "c[ab]*?(aa|b)"],
        1,
        2,
    );
    stock(draft, &["[abc]", "<", "a+"], 0, 2);
}

fn anchors(draft: &mut Draft) {
    for _ in 0..draft.rng.usize(2..=5) {
        let (before, after) = (draft.pick(ANCHORS_BEFORE), draft.pick(ANCHORS_AFTER));
        let (before, after) = draft.pick(&[(before, ""), ("", after), (before, after), ("", "")]);
        let pattern = draft.greedy(LINE_ATOMS, 3);
        draft.regex_or_skip(format!("{before}{pattern}{after}"), 6);
    }
    blank(draft);
}

fn contexts(draft: &mut Draft) {
    let stock_contexts = [
        "b", "[^a]", "ab", "c|$", " *=", "[ab]*c", "(ab)*;", ".*!", "a{33}",
    ];
    for _ in 0..draft.rng.usize(2..=4) {
        let [first, second] = [(); 2].map(|()| {
            Some(if draft.one_in(3) {
                draft.greedy(SMALL_ATOMS, 3)
            } else {
                draft.pick(&stock_contexts).to_owned()
            })
        });
        let (pattern, choice) = (draft.greedy(SMALL_ATOMS, 3), draft.rng.u8(..7));
        let rule = draft.regex_or_skip(pattern, 8);
        rule.followed_by = first.filter(|_| choice < 4);
        rule.not_followed_by = second.filter(|_| choice >= 3);
    }
    stock(draft, &["[a-c]", "[a-c]+", "a+;"], 0, 2);
    for text in draft.some(&["ab", "=", ";", "!", "c"], 2, 4) {
        draft.token(text);
    }
    blank(draft);
}

fn nested(draft: &mut Draft) {
    let pairs = [
        ("/*", "*/"),
        ("(*", "*)"),
        ("(", ")"),
        ("{-", "-}"),
        ("<", "<<"),
        ("[[", "["),
        ("«", "»"),
        ("do", "od"),
        ("if", "endif"),
    ];
    for (open, close) in draft.some(&pairs, 1, 2) {
        let (is_skip, case) = (draft.one_in(2), draft.pick(CASES));
        let rule = draft.rule(Matcher::Nested(open.into(), close.into()));
        rule.variant = rule.variant.filter(|_| !is_skip);
        rule.case = case;
    }
    stock(draft, &["[a-z]+", "[/*(){<-]", r"/\*\*+!", r"\(\*\)"], 1, 3);
    blank(draft);
}

fn modes(draft: &mut Draft) {
    let parts: [fn(&mut Draft); 8] = [
        keywords,
        folded_keywords,
        hosts,
        blanks,
        detours,
        anchors,
        contexts,
        nested,
    ];
    let count = draft.rng.usize(2..=3);
    draft.definition.mode_count = count;
    for mode in 0..count {
        let first = draft.definition.rules.len();
        draft.pick(&parts)(draft);
        let next = (mode + 1) % count;
        let onward = draft.pick(&[Change::Push(next), Change::Push(next), Change::Switch(next)]);
        draft.token("{").change = Some(onward);
        draft.token("}").change = Some(Change::Pop);
        for index in first..draft.definition.rules.len() {
            let other = (mode + draft.rng.usize(1..count)) % count;
            let change = draft.pick(&[Change::Push(other), Change::Pop, Change::Switch(other)]);
            let (is_shared, changes) = (draft.one_in(4), draft.one_in(8));
            let rule = &mut draft.definition.rules[index];
            rule.modes = [mode]
                .into_iter()
                .chain(is_shared.then_some(other))
                .collect();
            rule.change = rule.change.or(changes.then_some(change));
        }
    }
}

fn language(draft: &mut Draft) {
    stock(draft, IDENTIFIERS, 1, 1);
    stock(draft, NUMBERS, 1, 2);
    stock(draft, STRINGS, 1, 2);
    for comment in draft.some(COMMENTS, 0, 2) {
        draft.skip(comment);
    }
    for word in draft.some(&["if", "in", "int", "else", "null", "continue", "u8"], 0, 5) {
        draft.token(word);
    }
    punctuation(draft, 10);
    blank(draft);
}

/// More states than `MAX_CODED_STATES`, so that the longest scans are redone in the tables.
fn past_the_budget(draft: &mut Draft) {
    // Ignoring case keeps the letters from being merged into one chain node.
    for _ in 0..120 {
        let word = draft.word("abcdefgh", 10, 12);
        draft.token(word).case = Case::IgnoreAscii;
    }
    draft.regex("[a-c]{1,2}");
    draft.regex("[a-h]{1,3}[0-9]+!");
    blank(draft);
}

/// Cycles that nest too deeply to be written as loops.
fn knotted(draft: &mut Draft) {
    let first = draft.pick(&["a", "b", "ab"]);
    draft.regex(format!("[ab]*{first}[ab]{{6}}"));
    draft.regex("[ab]");
    blank(draft);
}

/// More character classes than fit in a byte.
fn many_classes(draft: &mut Draft) {
    let first = draft.pick(&[0x100, 0x780, 0xFF80]);
    for bit in 0..9 {
        let codes = (0..300).filter(|index| index >> bit & 1 == 1);
        let class: String = codes.filter_map(|i| char::from_u32(first + i)).collect();
        draft.regex(format!("{bit}[{class}]+"));
    }
}

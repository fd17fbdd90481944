//! Compares the table scanner with a naive one that tries every rule on every prefix.

use fastrand::Rng;
use lexgen_core::{Dfa, Grammar, Lexeme, LexemeKind, Rule};

use crate::derivative::{Regex, LETTERS};
use crate::model::{step, Model, Rules};
use crate::{cases, text};

#[test]
fn tokens_and_errors_are_those_of_the_reference() {
    for mut rng in cases(100) {
        let (model, compiled) = Model::random(&mut rng, Rules::Plain);
        compare(&model, &compiled.expect(&model.shown), &mut rng);
    }
}

#[test]
fn trailing_contexts_are_those_of_the_reference() {
    let mut compared = 0;
    for mut rng in cases(250) {
        let (model, compiled) = Model::random(&mut rng, Rules::WithContexts);
        match compiled {
            Ok(dfa) => {
                compare(&model, &dfa, &mut rng);
                compared += 1;
            }
            Err(failure) => {
                let error = &failure.errors()[0];
                assert!(error.to_string().contains("matches nothing"), "{error}");
                let rule = &model.rules[error.rule().unwrap().index()];
                for text in inputs(&mut rng) {
                    let holds =
                        rule.followed_by.starts(&text) && !rule.not_followed_by.starts(&text);
                    assert!(!holds, "{error}, but it can before {text}{}", model.shown);
                }
            }
        }
    }
    assert!(compared > 100);
}

/// Returns short texts, and periodic ones that are long enough for the scanner to remember dead ends.
fn inputs(rng: &mut Rng) -> Vec<String> {
    let mut inputs: Vec<String> = (0..10).map(|_| text(rng, &LETTERS, 8)).collect();
    inputs.extend((0..10).map(|_| text(rng, &LETTERS[..2], 10)));
    for _ in 0..3 {
        let period = text(rng, &LETTERS[..3], 3);
        inputs.push(period.repeat(26 / period.len()) + &text(rng, &LETTERS, 3));
    }
    inputs
}

fn compare(model: &Model, dfa: &Dfa, rng: &mut Rng) {
    for input in inputs(rng) {
        let mut start = 0;
        for lexeme in dfa.scan(&input) {
            let is_right =
                lexeme.span.start == start && is_first_of(&input[start..], &lexeme, model);
            assert!(is_right, "{lexeme:?} in {input}{}", model.shown);
            start = lexeme.span.end;
        }
        assert_eq!(start, input.len());
    }
}

fn is_first_of(text: &str, lexeme: &Lexeme, model: &Model) -> bool {
    let (mut rests, mut read, mut longest) = (model.start(), 0, None);
    for letter in text.chars() {
        let Some(next) = step(&rests, letter) else {
            break;
        };
        (rests, read) = (next, read + letter.len_utf8());
        let winner = model.winner(&rests, &text[read..]);
        longest = winner.map(|rule| (rule, read)).or(longest);
    }
    let possible = (model.rules.iter().zip(&rests)).filter(|(_, rest)| **rest != Regex::Nothing);
    let possible: Vec<_> = possible.map(|(rule, _)| rule.id).collect();
    let length = lexeme.span.len();
    match lexeme.kind {
        LexemeKind::Token(rule) => longest == Some((rule, length)),
        LexemeKind::Unexpected => read == 0 && text[..length].chars().count() == 1,
        LexemeKind::Rejected(rule) => {
            (longest, read) == (None, length) && rests[rule.index()].matches_empty()
        }
        // If several rules could continue, the error may still name one, since the others may never win.
        LexemeKind::Unterminated(named) => {
            (longest, read) == (None, length)
                && !rests.iter().any(Regex::matches_empty)
                && named.map_or(possible.len() > 1, |rule| possible.contains(&rule))
        }
        _ => false,
    }
}

#[test]
fn nested_rules_end_where_a_count_of_delimiters_reaches_zero() {
    let mut grammar = Grammar::new();
    let nested = grammar.add_rule(Rule::nested("Nested", "(", ")"));
    let dfa = grammar.compile().unwrap();
    for mut rng in cases(200) {
        let input = format!("({}", text(&mut rng, &['(', ')', 'é'], 12));
        let is_balanced = |end: &usize| {
            let count = |byte| input.bytes().take(*end).filter(|&b| b == byte).count();
            count(b'(') == count(b')')
        };
        let expected = match (1..=input.len()).find(is_balanced) {
            Some(end) => (LexemeKind::Token(nested), 0..end),
            None => (LexemeKind::Unterminated(Some(nested)), 0..input.len()),
        };
        let first = dfa.scan(&input).next().unwrap();
        assert_eq!((first.kind, first.span), expected, "{input}");
    }
}

#[test]
fn modes_follow_a_plain_stack() {
    let mut grammar = Grammar::new();
    let modes = ["A", "B", "C"].map(|name| grammar.add_mode(name));
    let mut add = |rule: Rule| grammar.add_rule(rule.modes(modes));
    add(Rule::token("PushB", "b").push(modes[1]));
    add(Rule::token("SwitchC", "c").switch(modes[2]));
    add(Rule::token("Pop", "-").pop().skip());
    let probes = modes.map(|mode| grammar.add_rule(Rule::token("Probe", "?").modes([mode])));
    let dfa = grammar.compile().unwrap();
    for mut rng in cases(200) {
        let input = text(&mut rng, &['b', 'c', '-', '?', '!'], 20);
        let mut stack = vec![0];
        for (letter, lexeme) in input.chars().zip(dfa.scan(&input)) {
            let top = stack.len() - 1;
            match letter {
                'b' => stack.push(1),
                'c' => stack[top] = 2,
                '-' => stack.truncate(top.max(1)),
                '?' => assert_eq!(
                    lexeme.kind,
                    LexemeKind::Token(probes[stack[top]]),
                    "{input}"
                ),
                _ => assert_eq!(lexeme.kind, LexemeKind::Unexpected),
            }
        }
    }
}

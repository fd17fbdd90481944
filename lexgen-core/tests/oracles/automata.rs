//! Checks that the DFA accepts exactly the language of its rules, and that it is minimal.

use std::collections::BTreeSet;

use lexgen_core::{Dfa, Grammar, ModeId, Rule, RuleId, StateId};

use crate::cases;
use crate::derivative::{Regex, LETTERS};
use crate::model::{step, Model, Rules};

/// A few grammars have a huge number of derivatives. Without this limit, they would take
/// most of the time.
const MOST_DERIVATIVES: usize = 300;

#[test]
fn the_dfa_and_the_derivatives_agree_on_every_text() {
    for mut rng in cases(300) {
        let (model, compiled) = Model::random(&mut rng, Rules::Plain);
        let dfa = compiled.expect(&model.shown);
        let mut pending = vec![(dfa.start(ModeId::FIRST), model.start(), String::new())];
        let mut seen = BTreeSet::new();
        while let Some((state, rests, text)) = pending.pop() {
            let shown = &model.shown;
            assert_eq!(
                dfa.accepts(state),
                model.winner(&rests, ""),
                "{text}{shown}"
            );
            for letter in LETTERS {
                match (dfa.next(state, letter), step(&rests, letter)) {
                    (Some(state), Some(rests)) => {
                        if seen.len() < MOST_DERIVATIVES && seen.insert((state, rests.clone())) {
                            pending.push((state, rests, format!("{text}{letter}")));
                        }
                    }
                    (None, None) => {}
                    (state, _) => panic!("{text}{letter} leads to {state:?}{shown}"),
                }
            }
        }
    }
}

#[test]
fn exactly_the_empty_and_the_idle_rules_are_refused() {
    let mut refusals = 0;
    for mut rng in cases(300) {
        let (model, compiled) = Model::random(&mut rng, Rules::Unchecked);
        let Some(winners) = winners(&model) else {
            continue;
        };
        let ids = model.rules.iter().map(|rule| rule.id);
        let expected: Vec<RuleId> = ids.filter(|id| !winners.contains(id)).collect();
        let failure = compiled.err();
        let errors = failure.iter().flat_map(|failure| failure.errors());
        let refused: Vec<RuleId> = errors.filter_map(|error| error.rule()).collect();
        assert_eq!(refused, expected, "{failure:?}{}", model.shown);
        refusals += refused.len();
    }
    assert!(refusals > 50);
}

/// Returns the rules that win on at least one text, ignoring rules that match the empty string. Returns
/// `None` if there are too many derivatives.
fn winners(model: &Model) -> Option<BTreeSet<RuleId>> {
    let mut start = model.start();
    for body in start.iter_mut().filter(|body| body.matches_empty()) {
        *body = Regex::Nothing;
    }
    let (mut seen, mut pending) = (BTreeSet::new(), vec![start]);
    while let Some(rests) = pending.pop() {
        if seen.len() > MOST_DERIVATIVES {
            return None;
        }
        if seen.insert(rests.clone()) {
            pending.extend(LETTERS.iter().filter_map(|&letter| step(&rests, letter)));
        }
    }
    let winners = seen.iter().filter_map(|rests| model.winner(rests, ""));
    Some(winners.collect())
}

#[test]
fn table_filling_tells_every_two_states_apart() {
    for mut rng in cases(400) {
        let (model, compiled) = Model::random(&mut rng, Rules::Plain);
        let dfa = compiled.expect(&model.shown);
        if dfa.state_count() <= 60 {
            assert_eq!(alike_states(&dfa), None, "{}", model.shown);
        }
    }
}

/// Finds two states that no text distinguishes. In the pair, `None` stands for the dead state.
fn alike_states(dfa: &Dfa) -> Option<[Option<StateId>; 2]> {
    let mut states = vec![None, Some(dfa.start(ModeId::FIRST))];
    let mut successors = Vec::new();
    while let Some(&state) = states.get(successors.len()) {
        successors.push(LETTERS.map(|letter| {
            let next = state.and_then(|state| dfa.next(state, letter));
            states.iter().position(|&s| s == next).unwrap_or_else(|| {
                states.push(next);
                states.len() - 1
            })
        }));
    }
    assert_eq!(
        states.len() - 1,
        dfa.state_count(),
        "a state is out of reach"
    );

    let accepts = |index: usize| states[index].and_then(|state| dfa.accepts(state));
    let pairs = (0..states.len()).flat_map(|a| (0..=a).map(move |b| (a, b)));
    let mut alike: BTreeSet<_> = pairs.filter(|&(a, b)| accepts(a) == accepts(b)).collect();
    loop {
        let before = alike.clone();
        alike.retain(|&(a, b)| {
            let mut next = successors[a].into_iter().zip(successors[b]);
            next.all(|(a, b)| before.contains(&(a.max(b), a.min(b))))
        });
        if alike.len() == before.len() {
            let (a, b) = alike.into_iter().find(|(a, b)| a != b)?;
            return Some([states[a], states[b]]);
        }
    }
}

#[test]
fn known_patterns_have_their_known_state_counts() {
    let counts = [
        ("(a|b)*abb", 4),
        ("[a-z][a-z0-9]*", 2),
        (r"\p{XID_Start}\p{XID_Continue}*", 2),
        ("[01]*1[01]{5}", 64),
        ("(a|aa|aaa)+", 2),
        ("a{1,7}", 8),
    ];
    for (pattern, count) in counts {
        let mut grammar = Grammar::new();
        grammar.add_rule(Rule::regex("Only", pattern));
        assert_eq!(grammar.compile().unwrap().state_count(), count, "{pattern}");
    }
}

#[test]
fn states_that_accept_different_rules_stay_apart() {
    let mut grammar = Grammar::new();
    grammar.add_rule(Rule::regex("First", "ax*"));
    grammar.add_rule(Rule::regex("Second", "bx*"));
    assert_eq!(grammar.compile().unwrap().state_count(), 3);
}

//! Compares diagrams and explanations with the scanner, on random grammars and texts.

use fastrand::Rng;
use lexgen_core::inspect::{Diagram, Inspection, Label, NodeId, Stage, Verdict};
use lexgen_core::{Grammar, LexemeKind, ModeId, Rule, RuleId};

fn pattern(rng: &mut Rng, anchors: bool) -> String {
    let atoms = ["a", "b", "é", "[ab]", "[^a]", r"\n", "(a|bé)", "(ab)"];
    let mut pattern = String::new();
    for _ in 0..rng.usize(1..4) {
        pattern += rng.choice(atoms).unwrap();
        pattern += rng.choice(["", "", "", "+", "*", "?"]).unwrap();
    }
    match rng.u8(..6) {
        0 if anchors => format!("(?m)^{pattern}"),
        1 if anchors => format!(r"{pattern}(?-u:\b)"),
        _ => pattern,
    }
}

/// Returns random lexers. If `conditions` is set, their rules may have anchors and trailing contexts.
fn lexers(conditions: bool) -> impl Iterator<Item = (Inspection, Rng)> {
    let lexer = move |seed| {
        let mut rng = Rng::with_seed(seed);
        let mut grammar = Grammar::new();
        for _ in 0..rng.usize(1..5) {
            let rule = match rng.u8(..4) {
                0 => Rule::token("Token", rng.choice(["a", "ab", "é"]).unwrap()),
                _ => Rule::regex("Regex", pattern(&mut rng, conditions)),
            };
            let rule = match rng.u8(..5) {
                0 if conditions => rule.followed_by(pattern(&mut rng, false)),
                1 if conditions => rule.not_followed_by(pattern(&mut rng, false) + "b"),
                _ => rule,
            };
            grammar.add_rule(rule.priority(rng.i32(0..2)).allow_unreachable());
        }
        Some((Inspection::new(grammar).ok()?, rng))
    };
    let lexers = Vec::from_iter((0..300).filter_map(lexer));
    assert!(lexers.len() > 100);
    lexers.into_iter()
}

fn text(rng: &mut Rng) -> String {
    let length = rng.usize(1..9);
    String::from_iter((0..length).filter_map(|_| rng.choice(['a', 'a', 'b', 'é', '\n', '🦀'])))
}

/// Returns the rules that match the longest prefix of `text`, and the length of that prefix.
fn longest_match(diagram: &Diagram, text: &str) -> Option<(Vec<RuleId>, usize)> {
    let edges = |id: NodeId| diagram.nodes[id.index()].edges.iter();
    let close = |mut states: Vec<NodeId>| {
        let mut next = 0;
        while let Some(&state) = states.get(next) {
            for edge in edges(state).filter(|edge| edge.label == Label::Empty) {
                if !states.contains(&edge.target) {
                    states.push(edge.target);
                }
            }
            next += 1;
        }
        states
    };
    let (mut states, mut best) = (close(vec![diagram.starts[0].node]), None);
    for (offset, c) in text.char_indices() {
        let taken = states.iter().flat_map(|&state| edges(state)).filter(|edge| {
            matches!(&edge.label, Label::Read(set) if set.iter().any(|r| r.contains(&c.into())))
        });
        states = close(taken.map(|edge| edge.target).collect());
        let accepts = states
            .iter()
            .flat_map(|id| &diagram.nodes[id.index()].accepts);
        let rules = Vec::from_iter(accepts.map(|accept| accept.rule));
        if !rules.is_empty() {
            best = Some((rules, offset + c.len_utf8()));
        }
    }
    best
}

#[test]
fn each_stage_matches_what_the_scanner_matches() {
    for (lexer, mut rng) in lexers(false) {
        for stage in [Stage::Nfa, Stage::Dfa, Stage::Minimal] {
            let diagram = lexer.diagram(stage, None);
            for text in (0..10).map(|_| text(&mut rng)) {
                let first = lexer.dfa().scan(&text).next().unwrap();
                match (first.kind, longest_match(&diagram, &text)) {
                    (LexemeKind::Token(rule), Some((rules, end))) => {
                        assert_eq!(end, first.span.end, "{lexer:?} {text:?}");
                        assert!(rules.contains(&rule) && (stage == Stage::Nfa || rules.len() == 1));
                    }
                    (LexemeKind::Unexpected | LexemeKind::Unterminated(_), None) => {}
                    other => panic!("{other:?} for {text:?} in {stage:?} of {lexer:?}"),
                }
            }
        }
    }
}

#[test]
fn the_winner_of_an_explanation_is_the_scanners() {
    for (lexer, mut rng) in lexers(true) {
        let text = String::from_iter((0..5).map(|_| text(&mut rng)));
        for contest in lexer.explain(text.as_bytes(), ModeId::FIRST) {
            let (lexeme, attempts) = (&contest.lexeme, &contest.attempts);
            let winners = attempts.iter().filter(|a| a.verdict == Verdict::Won);
            let winners = Vec::from_iter(winners.map(|a| (a.rule, a.matched)));
            if let LexemeKind::Token(rule) = lexeme.kind {
                assert_eq!(
                    winners,
                    [(rule, Some(lexeme.span.end))],
                    "{lexer:?} {text:?}"
                );
            } else {
                assert_eq!(winners, [], "{lexer:?} {text:?}");
                let furthest = attempts.iter().map(|a| a.reached).max();
                assert!(furthest <= Some(lexeme.span.end), "{lexer:?} {text:?}");
            }
        }
    }
}

// Runs lexgen's table scanner on the enum in `GRAMMAR`. `KINDS` lists the enum's variants in order.

use lexgen_core::{Dialect, Grammar, LexemeKind};
use std::ops::Range;

fn main() {
    let item = GRAMMAR.parse().expect("the grammar is Rust");
    let grammar = Grammar::from_enum(item, Dialect::Lexer).expect("the grammar is sound");
    let dfa = grammar.compile().expect("the grammar is sound");
    let kind_of = |name: &str| KINDS.iter().position(|&kind| kind == name);
    let kinds: Vec<u32> = (grammar.rules())
        .map(|(_, rule)| kind_of(rule.name()).map_or(harness::ERROR, |kind| kind as u32))
        .collect();

    let token = |kind: LexemeKind, span: Range<usize>| match kind {
        LexemeKind::Token(rule) => Some((kinds[rule.index()], span)),
        LexemeKind::Skip(_) => None,
        _ => Some((harness::ERROR, span)),
    };
    let lex = |text: &str| {
        let tokens = dfa.scan(text).filter_map(|l| token(l.kind, l.span));
        tokens.fold(0, |sum, (kind, span)| harness::fold(sum, kind, span))
    };
    let list = |text: &str, sink: harness::Sink| {
        let tokens = dfa.scan(text).filter_map(|l| token(l.kind, l.span));
        tokens.for_each(|(kind, span)| sink(kind, span, 0));
    };
    harness::run(&[harness::caller("consume", lex)], Some(&list));
}

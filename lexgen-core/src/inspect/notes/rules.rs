//! Notes on rules that match the wrong text, or that have an argument without effect.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetItem};

use super::samples::Samples;
use crate::automaton::{AdjacentChar, LexemeKind, Machine, StateId};
use crate::compile::{compile, KeywordPlace};
use crate::grammar::{quoted, Grammar, Marker, Matcher, Rule, RuleId};
use crate::syntax::{Errors, TokenEnum};

pub(super) fn check(token_enum: &TokenEnum, samples: &Samples<'_>, notes: &mut Errors) {
    let grammar = &token_enum.grammar;
    for (id, rule) in grammar.rules() {
        let messages = [
            longer_than_opener(grammar, samples, id),
            looks_like_regex(rule),
            idle_not_after(grammar, samples, id),
            swallows_context(grammar, samples, id),
        ];
        for message in messages.into_iter().flatten() {
            notes.at(token_enum.rules[id].text.span, message);
        }
    }
}

/// Returns a note if another rule can beat the nested rule `id` with a longer match. A nested rule
/// competes with only its opening delimiter, so `[-+*/]+` wins on the `/**` of a comment.
fn longer_than_opener(grammar: &Grammar, samples: &Samples<'_>, id: RuleId) -> Option<String> {
    let rule = &grammar.rules[id];
    let Matcher::Nested { open, close } = &rule.matcher else {
        return None;
    };
    // An identifier such as `beginning` is meant to win over the delimiter `begin`.
    if open.bytes.last()?.is_ascii_alphanumeric() {
        return None;
    }
    let (dfa, conditions) = (samples.dfa(), &samples.automata.rules[id].conditions);
    let (text, rival, end) = conditions.iter().find_map(|&condition| {
        let start = dfa.machine.starts[condition.index()][AdjacentChar::Edge as usize];
        let after_opener = *path(samples, &dfa.machine, start, &open.bytes)?.last()?;
        let mut rests = samples
            .examples
            .by_first_class(&dfa.machine, after_opener)
            .into_iter();
        rests.find_map(|rest| {
            let text = [&open.bytes[..], &rest, b" ", &close.bytes].concat();
            let (LexemeKind::Token(rival), end) = dfa.scan(&text).longest_match(0, condition)
            else {
                return None;
            };
            (!always_starts_with(samples, rival, &open.bytes)).then_some((text, rival, end))
        })
    })?;
    Some(format!(
        "the rule {} takes a longer match from the opener of {rule}: in {}, it matches {}\n\
         help: keep that rule from matching the opener, for example by listing the operators",
        grammar.rules[rival],
        quoted(&text),
        quoted(&text[..end]),
    ))
}

/// Whether `rule` is written specifically for texts that start with `opener`, like a rule for doc
/// comments.
fn always_starts_with(samples: &Samples<'_>, rule: RuleId, opener: &[u8]) -> bool {
    let Some((machine, start)) = samples.alone(rule) else {
        return true;
    };
    let has_one_way = |&state: &StateId| {
        machine.states[state].edges.len() == 1 && !machine.states[state].may_accept()
    };
    path(samples, &machine, start, opener)
        .is_none_or(|states| states[..states.len() - 1].iter().all(has_one_way))
}

/// Returns the states that `machine` visits as it reads `text` from `start`, or `None` if it gets
/// stuck.
fn path(
    samples: &Samples<'_>,
    machine: &Machine,
    start: StateId,
    text: &[u8],
) -> Option<Vec<StateId>> {
    let (mut states, mut offset) = (vec![start], 0);
    while offset < text.len() {
        let (class, width) = samples.automata.alphabet.read(text, offset);
        states.push(machine.states[*states.last()?].target(class)?);
        offset += width;
    }
    Some(states)
}

fn looks_like_regex(rule: &Rule) -> Option<String> {
    let Matcher::Token(spelling) = &rule.matcher else {
        return None;
    };
    let text = spelling.as_str()?;
    // `.*` by itself is an operator in several languages.
    if text.len() < 3 || !has_regex_syntax(&ast::parse::Parser::new().parse(text).ok()?) {
        return None;
    }
    let mut grammar = Grammar::new();
    let id = grammar.add_rule(Rule::regex("", text));
    let example = compile(&grammar, KeywordPlace::InTheDfa)
        .ok()
        .and_then(|compiled| {
            let example = Samples::new(&grammar, &compiled)
                .matches(id)
                .into_iter()
                .next()?;
            Some(format!(", and not {}", quoted(&example)))
        });
    Some(format!(
        "the rule {rule} looks like a regex, but a `#[token]` matches only this exact text{}\n\
         help: write `#[regex]` in place of `#[token]`",
        example.unwrap_or_default()
    ))
}

/// Whether `ast` has syntax that is rare in a real token: a range, a repeated class, or `true|false`.
fn has_regex_syntax(ast: &Ast) -> bool {
    let is_range = |item: &ClassSetItem| matches!(item, ClassSetItem::Range(range) if range.start.c.is_alphanumeric());
    let is_letter = |ast: &Ast| matches!(ast, Ast::Literal(literal) if literal.c.is_alphanumeric());
    match ast {
        Ast::ClassUnicode(class) => !matches!(class.kind, ast::ClassUnicodeKind::OneLetter(_)),
        Ast::ClassBracketed(class) => match &class.kind {
            ClassSet::Item(ClassSetItem::Union(union)) => union.items.iter().any(is_range),
            ClassSet::Item(item) => is_range(item),
            ClassSet::BinaryOp(_) => false,
        },
        Ast::Repetition(repetition) => {
            matches!(*repetition.ast, Ast::ClassBracketed(_) | Ast::ClassPerl(_))
                || matches!(
                    (&*repetition.ast, &repetition.op.kind),
                    (Ast::Dot(_), ast::RepetitionKind::ZeroOrMore)
                )
                || matches!(&*repetition.ast, Ast::Literal(escape) if matches!(escape.kind, ast::LiteralKind::Special(_)))
                || has_regex_syntax(&repetition.ast)
        }
        Ast::Group(group) => has_regex_syntax(&group.ast),
        Ast::Concat(concat) => concat.asts.iter().any(has_regex_syntax),
        Ast::Alternation(choice) => {
            let is_word =
                |ast: &Ast| matches!(ast, Ast::Concat(concat) if concat.asts.iter().all(is_letter));
            choice.asts.iter().all(is_word) || choice.asts.iter().any(has_regex_syntax)
        }
        _ => false,
    }
}

/// Returns a note if `not_after` names an error or comment variant, which is never the previous token.
fn idle_not_after(grammar: &Grammar, samples: &Samples<'_>, id: RuleId) -> Option<String> {
    let rule = &grammar.rules[id];
    let (name, what, texts) = rule.after.none_of.iter().find_map(|&variant| {
        let mut own_rules = grammar
            .rules
            .ids()
            .filter(|&rule| grammar.rules[rule].variant == Some(variant));
        let name = &grammar.variants[variant].name;
        match (grammar.variants[variant].marker?, own_rules.next()) {
            (Marker::Error, None) => Some((name, "errors", samples.examples.single_characters())),
            (Marker::Comment, Some(own)) => Some((name, "comments", samples.matches(own))),
            _ => None,
        }
    })?;
    let own_match = samples.matches(id).into_iter().next().unwrap_or_default();
    let example = texts.iter().find_map(|before| {
        let text = [&before[..], &own_match].concat();
        let first = samples.lexeme_at(&text, 0)?.0.kind;
        let is_passed_over = match first {
            LexemeKind::Token(rule) => grammar.rules[rule].name == *name,
            other => other == LexemeKind::Unexpected,
        };
        let second = samples.lexeme_at(&text, before.len())?.0.kind;
        (is_passed_over && second == LexemeKind::Token(id))
            .then(|| format!(": it still matches in {}", quoted(&text)))
    });
    Some(format!(
        "`not_after = {name}` does nothing in the rule {rule}, because {what} never count as the previous token{}\n\
         help: remove `{name}` from the list",
        example.unwrap_or_default()
    ))
}

/// Returns a note if a lazy rule can consume its own trailing context. `.+?` followed by `{{` must
/// match at least one character, so if it starts at a `{{` it continues to the next one.
fn swallows_context(grammar: &Grammar, samples: &Samples<'_>, id: RuleId) -> Option<String> {
    let (rule, pattern) = (&grammar.rules[id], &samples.automata.rules[id]);
    // A rule that starts with a fixed text, such as a quote, is meant to consume that text.
    if !pattern.is_lazy || pattern.is_word || rule.followed_by.is_none() {
        return None;
    }
    let start = samples.automata.context_starts[id]?[AdjacentChar::Other as usize];
    let condition = *pattern.conditions.first()?;
    let contexts = samples
        .examples
        .by_first_class(&samples.automata.contexts, start);
    let (text, end) = contexts.iter().find_map(|context| {
        let text = [&context[..], b"a", context].concat();
        let (kind, end) = samples.dfa().scan(&text).longest_match(0, condition);
        (kind == LexemeKind::Token(id) && end >= context.len()).then_some((text, end))
    })?;
    Some(format!(
        "the lazy rule {rule} can swallow its own context: in {}, it matches {}\n\
         help: for the text up to the next delimiter, replace the rule with `#[lexer(unmatched)]`",
        quoted(&text),
        quoted(&text[..end]),
    ))
}

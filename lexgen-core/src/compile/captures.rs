//! Decides how to find the group of each named field in the text of a token.
//!
//! If the start or end of a group is a fixed number of bytes from either end of the token, arithmetic
//! finds it. Only the other offsets need a second pass with the [tagged DFA](crate::automaton::tagged).

use crate::automaton::tagged::{TaggedDfa, Untaggable};
use crate::automaton::Automata;
use crate::check::example::Examples;
use crate::grammar::limits::raised_limit;
use crate::grammar::{quoted, ErrorSite, Field, Grammar, GrammarError, RuleId};
use crate::pattern::{Pattern, Sets, Tag, Unit};
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// Where to find the start or the end of a group.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum GroupOffset {
    AfterStart(usize),
    BeforeEnd(usize),
    /// In this slot of the tagged DFA.
    Slot(usize),
    /// This rule has no group for the field, although another rule of the same variant has one.
    Absent,
}

pub(crate) struct Captures {
    /// The start and the end of each field's group.
    pub(crate) offsets: Vec<[GroupOffset; 2]>,
    /// Present if any offset is in a slot.
    pub(crate) tagged: Option<TaggedDfa>,
}

/// Returns the captures of each rule whose variant has named fields.
pub(super) fn find(
    grammar: &Grammar,
    automata: &Automata,
    sets: &Sets,
    errors: &mut Vec<GrammarError>,
) -> IdVec<RuleId, Option<Captures>> {
    let of_rule = |id: RuleId| {
        grammar.rules[id]
            .fields
            .as_ref()
            .filter(|_| !automata.rules[id].is_refused)?;
        let problems = check_fields(grammar, automata, id);
        let captures = if problems.is_empty() {
            locate(grammar, automata, sets, id).map_err(|problem| vec![problem])
        } else {
            Err(problems)
        };
        let error = |message| GrammarError::new(ErrorSite::Rule(id), message);
        captures
            .map_err(|messages| errors.extend(messages.into_iter().map(error)))
            .ok()
    };
    grammar.rules.ids().map(of_rule).collect()
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Presence {
    Never,
    Sometimes,
    Always,
}

/// Returns whether matches of `pattern` never, sometimes or always pass through the group of `field`.
fn presence(pattern: &Pattern, field: usize) -> Presence {
    let in_any = |parts: &[Pattern]| {
        parts
            .iter()
            .map(|part| presence(part, field))
            .max()
            .unwrap_or(Presence::Never)
    };
    match pattern {
        Pattern::Tag(tag) if tag.field == field => Presence::Always,
        Pattern::Set(_) | Pattern::Look(_) | Pattern::Tag(_) => Presence::Never,
        Pattern::Sequence(parts) => in_any(parts),
        // A field's name belongs to only one group, so at most one alternative contains it.
        Pattern::Choice(options) => in_any(options).min(Presence::Sometimes),
        Pattern::Repeat(repeat) if repeat.min == 0 => {
            presence(&repeat.body, field).min(Presence::Sometimes)
        }
        Pattern::Repeat(repeat) => presence(&repeat.body, field),
    }
}

fn check_fields(grammar: &Grammar, automata: &Automata, id: RuleId) -> Vec<String> {
    let rule = &grammar.rules[id];
    let siblings = || {
        grammar
            .rules
            .ids()
            .filter(|&other| grammar.rules[other].variant == rule.variant)
    };
    let problem = |(index, field): (usize, &Field)| {
        let name = &field.name;
        // A refused rule has lost its pattern, so assume that it has the group.
        let may_have_group = |other: RuleId| {
            automata.rules[other].is_refused
                || presence(&automata.rules[other].body, index) != Presence::Never
        };
        match presence(&automata.rules[id].body, index) {
            Presence::Never if !(field.is_optional && siblings().any(may_have_group)) => {
                Some(format!(
                    "the rule {rule} has no group for the field `{name}`\n\
                 help: put `(?<{name}>…)` around its part of a `#[regex]`"
                ))
            }
            Presence::Sometimes if !field.is_optional => Some(format!(
                "the group `{name}` of the rule {rule} may be absent from a match\n\
                 help: write the field's type as `Option<…>`, or move the `?`, `*` or `|` into the group"
            )),
            _ => None,
        }
    };
    rule.fields
        .iter()
        .flatten()
        .enumerate()
        .filter_map(problem)
        .collect_vec()
}

fn locate(
    grammar: &Grammar,
    automata: &Automata,
    sets: &Sets,
    id: RuleId,
) -> Result<Captures, String> {
    let (rule, body) = (&grammar.rules[id], &automata.rules[id].body);
    let mut parts = Vec::new();
    flatten(body, &mut parts);
    let width = |parts: &[&Pattern]| {
        parts
            .iter()
            .map(|part| fixed_width(part, sets, grammar.utf8))
            .sum::<Option<usize>>()
    };
    let mut slots = Vec::new();
    let mut offset = |tag: Tag| {
        if presence(body, tag.field) == Presence::Never {
            return GroupOffset::Absent;
        }
        let place = parts
            .iter()
            .position(|part| matches!(part, Pattern::Tag(own) if *own == tag));
        let after_start = || width(&parts[..place?]).map(GroupOffset::AfterStart);
        let before_end = || width(&parts[place?..]).map(GroupOffset::BeforeEnd);
        after_start().or_else(before_end).unwrap_or_else(|| {
            slots.push(tag);
            GroupOffset::Slot(slots.len() - 1)
        })
    };
    let fields = 0..rule.fields.as_ref().map_or(0, Vec::len);
    let offsets = fields
        .map(|field| [false, true].map(|is_end| offset(Tag { field, is_end })))
        .collect_vec();
    let tagged = (!slots.is_empty()).then(|| TaggedDfa::new(automata, id, &slots));
    let tagged = tagged.transpose().map_err(|cause| {
        let example = |classes: &[_]| quoted(&Examples::new(automata).spell(classes));
        match cause {
            Untaggable::TooLarge(text) => format!(
                "the groups of the rule {rule} cannot be found within the size limit: a text that starts \
                 with {} can be split in too many ways\n\
                 help: make each group end where the next part starts, or raise the limit with `{}`",
                example(&text),
                raised_limit(grammar)
            ),
            Untaggable::LooksPastTheEnd(text) => format!(
                "the groups of the rule {rule} cannot be found from the token's text: how {} is split \
                 depends on what follows it\n\
                 help: write a separate rule for each alternative"
            , example(&text)),
        }
    })?;
    Ok(Captures { offsets, tagged })
}

/// Flattens nested sequences into `parts`. Every match passes through each part once, in order.
fn flatten<'a>(pattern: &'a Pattern, parts: &mut Vec<&'a Pattern>) {
    match pattern {
        Pattern::Sequence(inner) => inner.iter().for_each(|part| flatten(part, parts)),
        _ => parts.push(pattern),
    }
}

/// Returns the length in bytes of a match of `pattern`, if all matches have the same length.
fn fixed_width(pattern: &Pattern, sets: &Sets, utf8: bool) -> Option<usize> {
    let of_part = |part| fixed_width(part, sets, utf8);
    match pattern {
        Pattern::Look(_) | Pattern::Tag(_) => Some(0),
        Pattern::Set(_) if !utf8 => Some(1),
        Pattern::Set(set) => {
            let width = |unit: Unit| char::from_u32(unit).map(char::len_utf8);
            let (first, last) = (sets.ranges[*set].first()?.0, sets.ranges[*set].last()?.1);
            width(first).filter(|_| width(first) == width(last))
        }
        Pattern::Sequence(parts) => parts.iter().map(of_part).sum(),
        Pattern::Choice(options) => {
            let width = of_part(options.first()?)?;
            options[1..]
                .iter()
                .all(|option| of_part(option) == Some(width))
                .then_some(width)
        }
        Pattern::Repeat(repeat) if repeat.max == Some(repeat.min) => {
            of_part(&repeat.body)?.checked_mul(repeat.min as usize)
        }
        Pattern::Repeat(_) => None,
    }
}

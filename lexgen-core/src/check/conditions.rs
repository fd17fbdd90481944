//! Checks for errors in `after`, `not_after`, `otherwise` and `unmatched`, which decide when a rule
//! applies.

use crate::grammar::limits::{MAX_CONDITIONS, MAX_PREVIOUS_KINDS};
use crate::grammar::{
    After, Conditions, ErrorSite, Grammar, GrammarError, Marker, ModeChange, ModeId, Rule, RuleId,
    VariantId,
};
use crate::util::graph::{self, Graph};
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;

/// Checks that there are not too many start conditions. This runs before any automaton is built,
/// because each condition adds work.
pub(crate) fn check_count(grammar: &Grammar, conditions: &Conditions) -> Result<(), GrammarError> {
    let last = grammar
        .rules
        .ids()
        .rfind(|&id| grammar.rules[id].after != After::default());
    let is_too_many =
        conditions.samples.len() > MAX_PREVIOUS_KINDS || conditions.count() > MAX_CONDITIONS;
    let Some(rule) = last.filter(|_| is_too_many) else {
        return Ok(());
    };
    let doubling = if conditions.depends_on_depth {
        ", which `otherwise(pop)` doubles"
    } else {
        ""
    };
    let message = format!(
        "`after` and `not_after` tell {} kinds of previous token apart, in {} modes; the limits are \
         {MAX_PREVIOUS_KINDS} kinds, and {MAX_CONDITIONS} for kinds times modes{doubling}\n\
         help: let more rules share one list of variants",
        conditions.samples.len(),
        conditions.mode_count,
    );
    Err(GrammarError::new(ErrorSite::Rule(rule), message))
}

/// Reports each rule whose `after` can never hold. Sets `is_exempt` for it, so that it is not reported
/// again as a rule that never wins.
pub(super) fn check_after(
    grammar: &Grammar,
    is_exempt: &mut IdVec<RuleId, bool>,
    errors: &mut Vec<GrammarError>,
) {
    if grammar.rules.iter().all(|rule| rule.after.any_of.is_none()) {
        return;
    }
    let can_come = possible_previous_tokens(grammar);
    for (id, rule) in grammar.rules.entries() {
        if rule.allow_unreachable || rule.modes.is_empty() || can_be_active(rule, &can_come) {
            continue;
        }
        let reason = |&variant: &VariantId| {
            let why = match grammar.variants[variant].marker {
                _ if rule.after.none_of.contains(&variant) => "is ruled out by `not_after`",
                Some(Marker::Comment) => "is a comment, so it is never the previous token",
                Some(Marker::Error) => "is for errors, which are never the previous token",
                Some(Marker::End) => "comes last",
                _ => "can never be produced before this rule",
            };
            format!("`{}` {why}", grammar.variants[variant].name)
        };
        let reasons: Vec<String> = rule.after.any_of.iter().flatten().map(reason).collect_vec();
        let message = format!(
            "the rule {rule} can never win, since its `after` never holds: {}\n\
             help: name a token that can come before it, remove it, or keep it with `allow_unreachable`",
            reasons.join(", and ")
        );
        errors.push(GrammarError::new(ErrorSite::Rule(id), message));
        is_exempt[id] = true;
    }
}

fn can_be_active(rule: &Rule, can_come: &IdVec<VariantId, bool>) -> bool {
    let is_possible = |&variant: &VariantId| can_come[variant] && rule.after.allows(Some(variant));
    (rule.after.any_of.as_ref()).is_none_or(|variants| variants.iter().any(is_possible))
}

/// Returns, for each variant, whether it can be the previous token. This is a least fixed point. It
/// starts with the variants that indentation tracking or a callback can yield. It then adds the variant
/// of each rule that can be active at the start of the input, or after a variant that is already in the
/// set.
fn possible_previous_tokens(grammar: &Grammar) -> IdVec<VariantId, bool> {
    let marker = |variant: VariantId| grammar.variants[variant].marker;
    // The callback of a unit variant can return any token.
    let can_swap = |rule: &Rule| {
        rule.has_callback
            && rule
                .variant
                .is_some_and(|own| grammar.variants[own].is_unit)
    };
    let has_swaps = grammar.rules.iter().any(can_swap);
    let is_made = |variant| match marker(variant) {
        Some(Marker::Comment | Marker::End) => false,
        Some(Marker::Indent | Marker::Dedent | Marker::Newline | Marker::SoftNewline) => true,
        _ => has_swaps,
    };
    let mut can_come: IdVec<VariantId, bool> = grammar.variants.ids().map(is_made).collect();
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for rule in grammar.rules.iter() {
            let is_new = |&variant: &VariantId| {
                !can_come[variant] && marker(variant) != Some(Marker::Comment)
            };
            if let Some(variant) = rule
                .variant
                .filter(is_new)
                .filter(|_| can_be_active(rule, &can_come))
            {
                (can_come[variant], has_grown) = (true, true);
            }
        }
    }
    can_come
}

/// Reports each mode with more than one `otherwise` or `unmatched`, and each cycle of `otherwise`
/// switches. An `otherwise` with `pop` cannot loop, because it stops applying once no mode is pushed.
pub(super) fn check_otherwise(grammar: &Grammar, errors: &mut Vec<GrammarError>) {
    let mut report = |rule, message| errors.push(GrammarError::new(ErrorSite::Rule(rule), message));
    let name = |mode: ModeId| grammar.modes.get(mode.index()).map_or("", String::as_str);
    let mut owners: IdVec<ModeId, Option<RuleId>> = IdVec::filled(grammar.mode_count(), None);
    let mut switches = Graph::filled(grammar.mode_count(), Vec::new());
    for (id, rule) in grammar
        .rules
        .entries()
        .filter(|(_, rule)| rule.is_last_resort())
    {
        for &mode in &rule.modes {
            let first = *owners[mode].get_or_insert(id);
            if first != id {
                report(
                    id,
                    two_last_resorts(&grammar.rules[first], rule, name(mode)),
                );
            } else if let Some(ModeChange::Switch(next)) = rule.change {
                switches[mode].push(next);
            }
        }
    }
    for cycle in graph::cycles(&switches).members.iter() {
        let round = std::iter::successors(Some(cycle[0]), |&mode| switches[mode].first().copied());
        let names: Vec<&str> = round.take(cycle.len() + 1).map(name).collect_vec();
        let message = format!(
            "`otherwise` switches in a cycle, `{}`, where no rule matches\n\
             help: remove one of these, so that its mode reports the error",
            names.join("` to `")
        );
        owners[cycle[0]]
            .into_iter()
            .for_each(|rule| report(rule, message.clone()));
    }
}

fn two_last_resorts(first: &Rule, second: &Rule, mode: &str) -> String {
    let place = match mode {
        "" => "the lexer".to_owned(),
        name => format!("the mode `{name}`"),
    };
    match (first.is_unmatched, second.is_unmatched) {
        (false, false) => format!("{place} has an `otherwise` already\nhelp: keep one"),
        (true, true) => format!(
            "{place} has two variants for unmatched text, `{}` and `{}`\n\
             help: keep one, or give them different modes. A mode also has those of the modes that it includes",
            first.name, second.name
        ),
        (is_first, _) => format!(
            "{place} has an `otherwise` and the `unmatched` variant `{}`, which both apply where no rule matches\n\
             help: keep one of the two",
            if is_first { &first.name } else { &second.name }
        ),
    }
}

//! With indentation, a skip rule such as `\s+` would silently take the line breaks that make it.

use super::Spec;
use crate::grammar::{Grammar, RuleId};
use crate::plan::Marker;
use crate::sort;
use crate::syntax::Errors;
use crate::LexemeKind;

/// A line break beside a blank, as every indented text has.
const SAMPLES: [&str; 2] = ["\n ", " \n"];

/// Reports each such rule, and takes it out of the grammar so that it causes no other error.
pub(super) fn check(spec: &mut Spec, errors: &mut Errors) {
    let Some(newline) = spec.variant_marked(Marker::Newline) else {
        return;
    };
    let line_breaks = spec
        .rules
        .ids()
        .filter(|&id| spec.rules[id].variant == Some(newline));
    let modes: Vec<_> = line_breaks
        .flat_map(|id| spec.grammar.rules[id].modes.clone())
        .collect();

    let mut skips: Grammar = spec.grammar.clone();
    for rule in skips.rules.iter_mut() {
        rule.allow_unreachable = true;
        rule.modes.retain(|_| rule.skip);
    }
    // Its mistakes are reported with those of the whole grammar.
    let Ok(dfa) = skips.compile() else { return };
    let takers = modes.iter().flat_map(|&mode| {
        SAMPLES.map(|text| match dfa.scan(text).in_mode(mode).next() {
            Some(lexeme) if lexeme.span.len() == text.len() => match lexeme.kind {
                LexemeKind::Skip(rule) => Some(rule),
                _ => None,
            },
            _ => None,
        })
    });
    let mut takers: Vec<RuleId> = takers.flatten().collect();
    sort::sort(&mut takers);
    takers.dedup();
    for rule in takers {
        let message = format!(
            "this skip rule takes line breaks along with blanks, so the `newline` variant `{}` \
             would miss them, and indentation would be lost\n\
             help: skip only what stands within a line, as with r\"[ \\t]+\"",
            spec.variants[newline].ident
        );
        errors.at(spec.rules[rule].text.span, message);
        spec.grammar.rules[rule].modes.clear();
    }
}

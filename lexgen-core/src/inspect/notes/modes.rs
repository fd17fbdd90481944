//! Notes on modes: unused modes, a `must_close` without effect, and an `otherwise` that loses text.

use proc_macro2::{Ident, TokenStream, TokenTree};
use syn::ext::IdentExt;

use super::samples::Samples;
use crate::automaton::LexemeKind;
use crate::grammar::{quoted, ModeChange, ModeId, RuleId};
use crate::syntax::{Errors, TokenEnum};
use crate::util::contract::TextHandling;
use crate::util::graph::{self, Graph};
use crate::util::id::{Id, IdVec};

pub(super) fn check(
    token_enum: &TokenEnum,
    samples: &Samples<'_>,
    file: TokenStream,
    notes: &mut Errors,
) {
    let Some(declarations) = &token_enum.options.modes else {
        return;
    };
    let grammar = &token_enum.grammar;
    let find = |name: &Ident| {
        grammar
            .modes
            .ids()
            .find(|&mode| name.unraw() == grammar.modes[mode])
    };
    let mut names = Vec::new();
    let all = Vec::from_iter(declarations.iter().map(|mode| mode.name.clone()));
    add_variants_named(
        file,
        &format!("{}Mode", token_enum.ident.unraw()),
        &all,
        &mut names,
    );
    let named_in_code: Vec<ModeId> = names.iter().filter_map(find).collect();

    let empty = || Graph::filled(grammar.modes.len(), Vec::new());
    let (mut switches, mut changes, mut inclusions) = (empty(), empty(), empty());
    let mut pushed = named_in_code.clone();
    for (rule, &mode) in grammar
        .rules
        .iter()
        .flat_map(|rule| rule.modes.iter().map(move |mode| (rule, mode)))
    {
        match rule.change {
            Some(ModeChange::Push(target)) => pushed.push(target),
            Some(ModeChange::Switch(target)) => switches[mode].push(target),
            Some(ModeChange::Pop) | None => {}
        }
        if let Some(ModeChange::Push(target) | ModeChange::Switch(target)) = rule.change {
            changes[mode].push(target);
        }
    }
    for (index, declaration) in declarations.iter().enumerate() {
        inclusions[ModeId::new(index)].extend(declaration.includes.iter().filter_map(find));
    }
    let is_entered = graph::reachable(
        &changes,
        named_in_code.iter().copied().chain([ModeId::FIRST]),
    );
    let is_used = graph::reachable(
        &inclusions,
        is_entered.ids().filter(|&mode| is_entered[mode]),
    );
    let can_be_open: IdVec<ModeId, bool> = graph::reachable(&switches, pushed);

    for (mode, name) in grammar.modes.entries().filter(|&(mode, _)| !is_used[mode]) {
        let message = format!(
            "no rule enters the mode `{name}`, and no mode includes it\n\
             help: give a rule `push = {name}` or `switch = {name}`, unless code in another file enters it"
        );
        notes.at(declarations[mode.index()].name.span(), message);
    }
    for name in &token_enum.options.must_close {
        if let Some(mode) = find(name).filter(|&mode| is_entered[mode] && !can_be_open[mode]) {
            let route = samples
                .routes()
                .iter()
                .find(|route| route.condition.mode == mode && !route.has_gathered);
            let example =
                route.map(|route| format!(": {} ends in it without an error", quoted(&route.text)));
            let message = format!(
                "`must_close({name})` does nothing, because the mode is never pushed{}\n\
                 help: enter it with `push = {name}`, and leave it with `pop`",
                example.unwrap_or_default()
            );
            notes.at(name.span(), message);
        }
    }
    for id in grammar
        .rules
        .ids()
        .filter(|&id| grammar.rules[id].skip == Some(TextHandling::Retry))
    {
        if let Some(message) = drops_gathered_text(token_enum, samples, id) {
            notes.at(token_enum.rules[id].text.span, message);
        }
    }
}

/// Finds each path `enum_name::Name` in `code`, and adds its `Name` to `names`.
fn add_variants_named(code: TokenStream, enum_name: &str, all: &[Ident], names: &mut Vec<Ident>) {
    let tokens = Vec::from_iter(code);
    for (index, token) in tokens.iter().enumerate() {
        match (token, &tokens[index + 1..]) {
            (TokenTree::Group(group), _) => {
                add_variants_named(group.stream(), enum_name, all, names)
            }
            (
                TokenTree::Ident(own),
                [TokenTree::Punct(_), TokenTree::Punct(_), TokenTree::Ident(name), ..],
            ) if own == enum_name => {
                names.push(name.clone());
            }
            // After `use TokenMode::*` or `use TokenMode::{…}`, a mode is named without its enum.
            (TokenTree::Ident(own), [TokenTree::Punct(first), TokenTree::Punct(_), _, ..])
                if own == enum_name && first.as_char() == ':' =>
            {
                names.extend(all.iter().cloned());
            }
            _ => {}
        }
    }
}

/// Returns a note if gathered text can be lost after this `otherwise`. An `otherwise` keeps the
/// gathered text for the next match, and if a skip rule matches next, that text is discarded.
fn drops_gathered_text(
    token_enum: &TokenEnum,
    samples: &Samples<'_>,
    otherwise: RuleId,
) -> Option<String> {
    let grammar = &token_enum.grammar;
    let skips = grammar
        .rules()
        .filter(|(_, rule)| rule.skip == Some(TextHandling::Drop));
    let skipped: Vec<Vec<u8>> = skips.flat_map(|(id, _)| samples.matches(id)).collect();
    let modes = &grammar.rules[otherwise].modes;
    let mut routes = samples
        .routes()
        .iter()
        .filter(|route| route.has_gathered && modes.contains(&route.condition.mode));
    routes.find_map(|route| {
        skipped.iter().find_map(|skipped| {
            let text = [&route.text[..], skipped].concat();
            let (lexeme, gathered_end) = samples.lexeme_at(&text, route.text.len())?;
            let LexemeKind::Skip(skip) = lexeme.kind else {
                return None;
            };
            let is_after_otherwise = !grammar.rules[skip].modes.contains(&route.condition.mode);
            (is_after_otherwise && lexeme.span.start < gathered_end).then(|| {
                format!(
                    "after this `otherwise`, a skip rule can drop the text that `more` has gathered: in {}, {} gives neither a token nor an error\n\
                     help: add `unterminated = \"name\"`, which reports the gathered text as an error",
                    quoted(&text),
                    quoted(&text[lexeme.span.start..gathered_end]),
                )
            })
        })
    })
}

//! Generates the constant `Settings`, which describes a lexer's actions and options to the runtime's
//! driver.

use proc_macro2::{Literal, TokenStream};
use quote::{quote, ToTokens};

use super::literals::{label, mode_change, number, shared_variant};
use crate::grammar::{After, Grammar, Marker, RuleId, RuleLabel, VariantId};
use crate::plan::{opener_label, Action, Effect, Plan};
use crate::syntax::TokenEnum;
use crate::util::contract::{Role, TextHandling, IGNORED_BY_AFTER};
use crate::util::lean::CollectVec;

/// Generates the tuple of types for the cursor's optional fields. A field that the grammar does not
/// need gets the type `()`.
pub(super) fn parts_type(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let (grammar, rt) = (&token_enum.grammar, quote!(__lexgen::__private));
    let modes = (!grammar.modes.is_empty()).then(|| quote!(#rt::ModeStack,));
    let has_unfinished = grammar.gathers() || !grammar.must_close.is_empty();
    let unfinished = has_unfinished.then(|| quote!(#rt::Unfinished,));
    let layout = grammar.has_layout().then(|| quote!(#rt::Layout,));
    let memo = plan.memo_words().map(number);
    let memo = memo.map_or(quote!(()), |words| quote!(#rt::ScanMemo<#words>));
    quote!(((#modes), (#unfinished), (#layout), #memo))
}

/// Generates the `Settings` expression. It needs the runtime's `__private` module in scope as `rt`.
pub(super) fn value(token_enum: &TokenEnum, plan: &Plan) -> TokenStream {
    let (grammar, actions) = (&token_enum.grammar, &plan.actions);
    let ranges = [
        &actions.units,
        &actions.slices,
        &actions.captures,
        &actions.callbacks,
    ];
    let [units_end, slices_end, captures_end, callbacks_end] =
        ranges.map(|range| number(range.end));
    let [effects_end, failures_start] =
        [Action::Skip, Action::Unterminated(None)].map(|a| actions.id(&a));
    let callback_rules = actions.list.iter().filter_map(|action| match *action {
        Action::Capture(rule, trivia) | Action::Callback(rule, trivia) => {
            Some(callback_rule(grammar, plan, rule, trivia))
        }
        _ => None,
    });
    let effect_rules = actions.list.iter().filter_map(|action| match action {
        Action::Effect(effect) => Some(effect_rule(grammar, plan, effect)),
        _ => None,
    });
    let failures = actions.list.iter().filter_map(failure);
    let (skips_bom, gathers) = (grammar.skips_bom(), grammar.gathers());
    let has_error_callback =
        (token_enum.options.error.as_ref()).is_some_and(|error| error.callback.is_some());
    let (retries, has_unmatched) = (!actions.retries.is_empty(), !actions.unmatched.is_empty());
    let modes = grammar
        .modes
        .ids()
        .filter(|_| !grammar.must_close.is_empty());
    let must_close = modes.map(|mode| grammar.must_close.contains(&mode));
    let previous_kinds = option(previous_kinds(plan));
    let end_token = option(marked(grammar, plan, Marker::End));
    let samples =
        (plan.conditions.samples.iter()).filter(|_| grammar.end_after != After::default());
    let end_after = samples.map(|&sample| grammar.end_after.allows(sample));
    let layout = option(layout(token_enum, plan));
    quote! {
        rt::Settings {
            actions: rt::ActionRanges {
                units_end: #units_end,
                slices_end: #slices_end,
                captures_end: #captures_end,
                callbacks_end: #callbacks_end,
                effects_end: #effects_end,
                failures_start: #failures_start,
            },
            callback_rules: &[#(#callback_rules),*],
            effect_rules: &[#(#effect_rules),*],
            failures: &[#(#failures),*],
            skips_bom: #skips_bom,
            has_error_callback: #has_error_callback,
            gathers: #gathers,
            retries: #retries,
            has_unmatched: #has_unmatched,
            must_close: &[#(#must_close),*],
            previous_kinds: #previous_kinds,
            end_token: #end_token,
            end_after: &[#(#end_after),*],
            layout: #layout,
        }
    }
}

/// Returns the kind of previous token for `variant`, or `IGNORED_BY_AFTER` if `after` ignores the variant.
pub(super) fn previous_kind(plan: &Plan, variant: VariantId) -> u8 {
    plan.conditions.previous_kind_of[variant].map_or(IGNORED_BY_AFTER, |class| class.index() as u8)
}

fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(None), |value| quote!(Some(#value)))
}

fn marked(grammar: &Grammar, plan: &Plan, marker: Marker) -> Option<TokenStream> {
    let action = Action::Unit(grammar.variant_marked(marker)?);
    Some(plan.actions.id(&action).into_token_stream())
}

fn previous_kinds(plan: &Plan) -> Option<Literal> {
    let kinds = plan.actions.list.iter().map_while(|action| match *action {
        Action::Unit(variant) | Action::Slice(variant) => Some(previous_kind(plan, variant)),
        _ => None,
    });
    (plan.conditions.depends_on_previous()).then(|| Literal::byte_string(&kinds.collect_vec()))
}

fn layout(token_enum: &TokenEnum, plan: &Plan) -> Option<TokenStream> {
    let marked = |marker| marked(&token_enum.grammar, plan, marker);
    let (newline, indent) = (marked(Marker::Newline)?, marked(Marker::Indent)?);
    let (dedent, soft_newline) = (marked(Marker::Dedent)?, option(marked(Marker::SoftNewline)));
    let tab_width = option(token_enum.options.tab_width.map(|(width, _)| width));
    Some(quote! {
        rt::LayoutSettings {
            newline: #newline,
            soft_newline: #soft_newline,
            indent: #indent,
            dedent: #dedent,
            tab_width: #tab_width,
        }
    })
}

fn effect(plan: &Plan, effect: &Effect) -> TokenStream {
    let (change, role) = (
        mode_change(effect.change),
        shared_variant("Role", effect.role),
    );
    let handling = shared_variant("TextHandling", effect.handling);
    let kind = (effect.variant).map_or(IGNORED_BY_AFTER, |variant| previous_kind(plan, variant));
    let unclosed = unterminated(effect.opener.as_ref());
    quote!(rt::Effect { change: #change, handling: #handling, role: #role, kind: #kind, unclosed: &#unclosed })
}

fn effect_rule(grammar: &Grammar, plan: &Plan, own: &Effect) -> TokenStream {
    let token = (own.variant).map(|variant| Action::token(grammar, variant));
    let error = (own.unterminated.clone()).map(|label| Action::Unterminated(Some(label)));
    let item = token.or(error).map(|action| plan.actions.id(&action));
    let (effect, item) = (effect(plan, own), option(item));
    quote!(rt::EffectRule { effect: #effect, item: #item })
}

fn callback_rule(grammar: &Grammar, plan: &Plan, id: RuleId, trivia: Role) -> TokenStream {
    let rule = &grammar.rules[id];
    let accepted = Effect {
        variant: rule.variant,
        change: rule.change,
        role: grammar.role_of(id),
        handling: rule.skip.unwrap_or(TextHandling::Drop),
        opener: opener_label(grammar, rule),
        unterminated: None,
    };
    let (effect, trivia) = (effect(plan, &accepted), shared_variant("Role", trivia));
    let label = label(&rule.label());
    quote!(rt::CallbackRule { effect: #effect, trivia: #trivia, causes: rt::RuleCauses::of(#label) })
}

fn unterminated(rule: Option<&RuleLabel>) -> TokenStream {
    let rule = option(rule.map(label));
    quote!(rt::Cause::Unterminated(#rule))
}

fn failure(action: &Action) -> Option<TokenStream> {
    match action {
        Action::Unterminated(rule) => Some(unterminated(rule.as_ref())),
        Action::Rejected(rule) => {
            let rule = label(rule);
            Some(quote!(rt::Cause::Rejected(#rule)))
        }
        _ => None,
    }
}

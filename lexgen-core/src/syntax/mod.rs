//! Parsing an enum's attributes into a [`Grammar`].
//!
//! The parts that only the generated code needs (types, callbacks, visibility) stay here as Rust
//! syntax. They keep their source spans, and have the same ids as in the grammar.

mod after;
mod arguments;
mod callback;
mod callback_errors;
mod errors;
mod generics;
mod modes;
mod options;
mod rule;
mod text;
mod variant;

pub use errors::Diagnostic;
pub(crate) use errors::Errors;
pub(crate) use generics::Signature;
pub(crate) use options::Options;
pub(crate) use rule::{NameKind, RuleSyntax};
pub(crate) use variant::{NamedField, Shape, VariantSyntax};

use proc_macro2::{Ident, TokenStream};
use quote::ToTokens;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Expr, ExprPath, Visibility};

use crate::grammar::{
    CompileError, Dialect, ErrorSite, Field, Grammar, Marker, ModeId, Rule, RuleId, SubpatternId,
    Variant, VariantId,
};
use crate::util::contract::TextHandling;
use crate::util::hash::Map;
use crate::util::id::IdVec;
use crate::util::lean::CollectVec;
use after::AfterSyntax;
use modes::{find_mode, ActiveModes, Inclusions};

/// Each rule and variant may need two actions, and an action's number must fit in 16 bits.
const MAX_RULES_AND_VARIANTS: usize = 30_000;

/// A parsed token enum. If the enum has errors, this holds the parts that could be parsed.
pub(crate) struct TokenEnum {
    pub(crate) ident: Ident,
    pub(crate) visibility: Visibility,
    pub(crate) is_deprecated: bool,
    pub(crate) signature: Signature,
    pub(crate) options: Options,
    pub(crate) variants: IdVec<VariantId, VariantSyntax>,
    pub(crate) rules: IdVec<RuleId, RuleSyntax>,
    pub(crate) grammar: Grammar,
    /// The names of modes that attributes use, whether or not they are declared.
    pub(crate) mode_uses: Vec<Ident>,
}

impl TokenEnum {
    /// Parses `item`, and adds any errors to `errors`. Returns `None` if `item` is not a type
    /// definition.
    pub(crate) fn parse(item: TokenStream, dialect: Dialect, errors: &mut Errors) -> Option<Self> {
        let input: DeriveInput = errors.keep(syn::parse2(item))?;
        let mut rules = IdVec::default();
        let mut options = Options::parse(&input.attrs, dialect, &mut rules, errors);
        let mut variants = IdVec::default();
        if let Data::Enum(data) = input.data {
            for variant in data.variants {
                VariantSyntax::parse(variant, dialect, &mut variants, &mut rules, errors);
            }
        } else {
            let derive = dialect.defaults().derive;
            let message = format!(
                "`{derive}` can be derived for an enum only\n\
                 help: write an enum with a variant for each kind of token"
            );
            errors.at(input.ident.span(), message);
        }
        for rule in std::mem::take(&mut options.otherwise) {
            rules.push(rule);
        }
        if rules.len() + variants.len() > MAX_RULES_AND_VARIANTS {
            let message = format!(
                "this enum has more than the limit of {MAX_RULES_AND_VARIANTS} rules and variants\n\
                 help: match words with one rule, and look them up in a callback"
            );
            errors.at(input.ident.span(), message);
            rules = IdVec::default();
        }
        variant::check_markers(&variants, &options, errors);

        let mut token_enum = Self {
            grammar: options.grammar(dialect, &rules),
            signature: Signature::new(&input.ident, input.generics, &options, dialect, errors),
            ident: input.ident,
            visibility: input.vis,
            is_deprecated: input.attrs.iter().any(|a| a.path().is_ident("deprecated")),
            mode_uses: mode_uses(&options, &variants, &rules),
            options,
            variants,
            rules,
        };
        token_enum.fill_grammar(errors);
        token_enum.check_kind(errors);
        callback_errors::check(&token_enum, errors);
        Some(token_enum)
    }

    /// Adds the variants and rules to the grammar, and resolves the names in them to ids.
    fn fill_grammar(&mut self, errors: &mut Errors) {
        let variant = |syntax: &VariantSyntax| Variant {
            name: syntax.ident.unraw().to_string(),
            is_unit: syntax.is_unit(),
            marker: syntax.marker.as_ref().map(|&(marker, _)| marker),
        };
        self.grammar.variants = self.variants.iter().map(variant).collect();
        let inclusions = Inclusions::new(
            self.options.modes.as_deref().unwrap_or_default(),
            &self.grammar,
            errors,
        );
        self.apply_defaults(&inclusions, errors);
        let grammar = &self.grammar;
        let must_close = self
            .options
            .must_close
            .iter()
            .filter_map(|name| errors.keep(find_mode(name, grammar)))
            .collect_vec();
        let end_after = (grammar.variant_marked(Marker::End))
            .map(|end| self.variants[end].after.resolve(grammar, errors));
        let rules = self
            .rules
            .iter()
            .map(|rule| self.rule(rule, &inclusions, errors))
            .collect();
        self.grammar.rules = rules;
        self.classify_callbacks();
        self.grammar.must_close = must_close;
        self.grammar.end_after = end_after.unwrap_or_default();
    }

    /// Applies the enum's `ignore` and each variant's `mode` as defaults for the rules. Also adds the
    /// rules for the `unmatched` variants.
    fn apply_defaults(&mut self, inclusions: &Inclusions, errors: &mut Errors) {
        let mut defaults = IdVec::filled(self.variants.len(), None);
        for (id, variant) in self.variants.entries() {
            // An option with an error may have been meant to declare the modes, so do not report them
            // as unknown.
            let is_exempt = self.options.has_errors && self.grammar.modes.is_empty();
            defaults[id] = variant.modes.as_ref().map(|modes| {
                if is_exempt {
                    Vec::new()
                } else {
                    modes.resolve(&self.grammar, errors)
                }
            });
            if let (Some((Marker::Unmatched, key)), Shape::Unit | Shape::Field(_)) =
                (&variant.marker, &variant.shape)
            {
                for mode in inclusions.widen(defaults[id].clone().unwrap_or(vec![ModeId::FIRST])) {
                    self.rules.push(RuleSyntax::unmatched(id, mode, key.span()));
                }
            }
        }
        for rule in self.rules.iter_mut() {
            rule.case = rule.case.or(self.options.case);
            if let (None, Some(variant)) = (&rule.modes, rule.variant) {
                rule.modes = defaults[variant].clone().map(ActiveModes::Known);
            }
        }
    }

    /// Returns the variant names that `after` and `not_after` use, whether or not those variants
    /// exist.
    pub(crate) fn variant_uses(&self) -> impl Iterator<Item = &Ident> {
        let of_rules = self.rules.iter().map(|rule| &rule.after);
        let of_variants = self.variants.iter().map(|variant| &variant.after);
        of_rules.chain(of_variants).flat_map(AfterSyntax::names)
    }

    /// Finds the callbacks that are constant, and those that are identical and so can share their
    /// code.
    fn classify_callbacks(&mut self) {
        let mut first_with: Map<(String, String), RuleId> = Map::default();
        for (id, rule) in self.rules.entries() {
            self.grammar.rules[id].has_constant_callback =
                rule.callback.as_ref().is_some_and(callback::ignores_lexer);
            let text = rule.callback.as_ref().and_then(callback::comparable_text);
            let field_type = match rule.variant.map(|variant| &self.variants[variant].shape) {
                Some(Shape::Field(field)) => field.to_token_stream().to_string(),
                Some(Shape::Unit) => String::new(),
                _ => continue,
            };
            if let Some(text) = text {
                let first = *first_with.entry((text, field_type)).or_insert(id);
                self.grammar.rules[id].shares_callback_of = (first != id).then_some(first);
            }
        }
    }

    fn rule(&self, syntax: &RuleSyntax, inclusions: &Inclusions, errors: &mut Errors) -> Rule {
        if self.options.has_errors && syntax.lacks_declaration(&self.grammar) {
            // The real error is in an option. Return a placeholder, so that the other rules keep their
            // ids.
            return Rule::token("", "?").modes([]);
        }
        let variant = syntax.variant.map(|variant| &self.variants[variant]);
        let name = match (variant, &syntax.name, syntax.handling) {
            (Some(variant), ..) => variant.ident.unraw().to_string(),
            (None, _, TextHandling::Retry | TextHandling::ReportAndRetry) => "otherwise".to_owned(),
            (None, Some(name), _) => name.clone(),
            (None, None, TextHandling::Gather) => "more".to_owned(),
            (None, None, _) => "skip".to_owned(),
        };
        let field = |field: &NamedField| Field {
            name: field.ident.unraw().to_string(),
            is_optional: field.is_optional(),
        };
        let fields = match variant.map(|variant| &variant.shape) {
            Some(Shape::Named(fields)) if syntax.callback.is_none() => {
                Some(fields.iter().map(field).collect_vec())
            }
            _ => None,
        };
        let only_skips = self.only_skips(syntax);
        Rule {
            given_name: syntax.name.clone().or_else(|| variant?.name.clone()),
            variant: syntax.variant.filter(|_| !only_skips),
            has_callback: syntax.callback.is_some() && !only_skips,
            fields,
            ..syntax.resolve(name, &self.grammar, inclusions, errors)
        }
    }

    /// Checks that this many actions can be numbered in 16 bits, and reports an error if not. It takes
    /// thousands of rules, each with its own name, trailing context and mode change, to exceed the
    /// limit.
    pub(crate) fn has_room_for(&self, actions: usize, errors: &mut Errors) -> bool {
        let has_room = actions < usize::from(u16::MAX);
        if !has_room {
            let message = "this enum has too many different rules\n\
                           help: match words with one rule, and look them up in a callback";
            errors.at(self.ident.span(), message);
        }
        has_room
    }

    /// Reports each error from compiling the grammar at the literal that caused it.
    pub(crate) fn report(&self, failure: &CompileError, errors: &mut Errors) {
        let subpatterns: IdVec<SubpatternId, _> = self.options.subpatterns.iter().collect();
        for error in failure.errors() {
            let text = match error.site {
                ErrorSite::Rule(rule) => Some(&self.rules[rule].text),
                ErrorSite::Closer(rule) => self.rules[rule].closer.as_ref(),
                ErrorSite::FollowedBy(rule) => self.rules[rule].followed_by.as_ref(),
                ErrorSite::NotFollowedBy(rule) => self.rules[rule].not_followed_by.as_ref(),
                ErrorSite::Subpattern(id) => Some(&subpatterns[id].1),
                ErrorSite::Grammar => None,
            };
            errors.at(text.map_or(self.ident.span(), |text| text.span), error);
        }
    }

    /// Whether a rule's callback is `lexgen::skip`. That callback need not be called, so the rule is
    /// as fast as a skip rule.
    fn only_skips(&self, rule: &RuleSyntax) -> bool {
        (rule.callback.as_ref()).is_some_and(|callback| self.is_runtime_function(callback, "skip"))
            && rule.handling == TextHandling::Drop
            && rule
                .variant
                .is_none_or(|variant| self.variants[variant].is_unit())
    }

    /// Whether `callback` is the full path of the runtime's function `name`, with no type arguments.
    fn is_runtime_function(&self, callback: &Expr, name: &str) -> bool {
        let Expr::Path(ExprPath {
            path, qself: None, ..
        }) = callback
        else {
            return false;
        };
        let runtime = self.grammar.dialect.defaults().crate_name;
        let names = path.segments.iter().map(|segment| &segment.ident);
        names.eq([runtime, name].iter())
            && path
                .segments
                .iter()
                .all(|segment| segment.arguments.is_none())
            && self.options.crate_path.is_none()
    }

    /// Reports an error if the name given for `kind` is taken. The option is then removed, so that
    /// rustc reports no further errors.
    fn check_kind(&mut self, errors: &mut Errors) {
        let own = self.ident.unraw();
        let mode_enum = self.options.modes.as_ref().map(|_| format!("{own}Mode"));
        let is_taken =
            |kind: &mut Ident| kind.unraw() == own || Some(kind.to_string()) == mode_enum;
        if let Some(kind) = self.options.kind.take_if(is_taken) {
            let message = format!(
                "`kind` declares a new enum, but the name `{kind}` is taken\nhelp: write `kind = {own}Kind`"
            );
            errors.at(kind.span(), message);
        }
    }

    /// Returns the name that `Named::name` reports for `variant`.
    pub(crate) fn name_of(&self, variant: &VariantSyntax) -> String {
        let mut rules = variant
            .rules
            .iter()
            .filter_map(|id| self.rules.get(id.index()));
        let all_tokens = rules.clone().all(RuleSyntax::is_token) && !variant.is(Marker::Unmatched);
        let literal = rules.clone().next().filter(|_| all_tokens);
        (variant.name.clone())
            .or_else(|| rules.find_map(|rule| rule.name.clone()))
            .or_else(|| Some(literal?.text.spelling.in_backticks()))
            .unwrap_or_else(|| variant.ident.unraw().to_string())
    }
}

fn mode_uses(options: &Options, variants: &[VariantSyntax], rules: &[RuleSyntax]) -> Vec<Ident> {
    let included = options
        .modes
        .iter()
        .flatten()
        .flat_map(|mode| &mode.includes);
    let defaults = variants.iter().flat_map(|variant| &variant.modes);
    (included.chain(&options.must_close))
        .chain(defaults.flat_map(ActiveModes::names))
        .chain(rules.iter().flat_map(RuleSyntax::mode_names))
        .cloned()
        .collect_vec()
}

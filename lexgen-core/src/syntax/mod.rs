//! From an enum's attributes to a [`Grammar`].
//!
//! What only the generated code needs (types, callbacks, visibility) stays here as Rust syntax, with
//! the source span beside each value, under the same ids as in the grammar.

mod arguments;
mod errors;
mod generics;
mod options;
mod rule;
mod variant;

pub use errors::Diagnostic;
pub(crate) use errors::Errors;
pub(crate) use generics::Signature;
pub(crate) use options::Options;
pub(crate) use rule::RuleSyntax;
pub(crate) use variant::{Shape, VariantSyntax};

use proc_macro2::{Ident, TokenStream};
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Expr, ExprPath, Visibility};

use crate::grammar::{
    CompileError, Dialect, ErrorSite, Grammar, Rule, RuleId, SubpatternId, Variant, VariantId,
};
use crate::util::id::IdVec;

/// Each rule and variant may need two actions, and generated code numbers them in 16 bits.
const MAX_RULES_AND_VARIANTS: usize = 30_000;

/// A token enum, as far as it could be understood.
pub(crate) struct TokenEnum {
    pub(crate) ident: Ident,
    pub(crate) visibility: Visibility,
    pub(crate) is_deprecated: bool,
    pub(crate) signature: Signature,
    pub(crate) options: Options,
    pub(crate) variants: IdVec<VariantId, VariantSyntax>,
    pub(crate) rules: IdVec<RuleId, RuleSyntax>,
    pub(crate) grammar: Grammar,
}

impl TokenEnum {
    /// `None` if `item` is no type definition at all.
    pub(crate) fn parse(item: TokenStream, dialect: Dialect, errors: &mut Errors) -> Option<Self> {
        let input: DeriveInput = errors.keep(syn::parse2(item))?;
        let mut rules = IdVec::default();
        let options = Options::parse(&input.attrs, dialect, &mut rules, errors);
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
        if rules.len() + variants.len() > MAX_RULES_AND_VARIANTS {
            let message = format!(
                "this enum has more than the limit of {MAX_RULES_AND_VARIANTS} rules and variants\n\
                 help: match words with one rule, and look them up in a callback"
            );
            errors.at(input.ident.span(), message);
            rules = IdVec::default();
        }
        variant::check_markers(&variants, &options, errors);

        let mut grammar = options.grammar(dialect, &rules);
        for rule in rules.iter() {
            if options.has_mistakes && rule.lacks_declaration(&grammar) {
                // The option that was not understood is to blame: keep only this rule's number.
                grammar.add_rule(Rule::token("", "?").modes([]));
                continue;
            }
            let name = match rule.variant {
                Some(variant) => variants[variant].ident.unraw().to_string(),
                None => rule.name.clone().unwrap_or_else(|| "skip".to_owned()),
            };
            grammar.add_rule(rule.resolve(name, &grammar, errors));
        }
        let mut token_enum = Self {
            signature: Signature::new(&input.ident, &input.generics, &options, errors),
            ident: input.ident,
            visibility: input.vis,
            is_deprecated: input.attrs.iter().any(|a| a.path().is_ident("deprecated")),
            options,
            variants,
            rules,
            grammar,
        };
        token_enum.link_variants();
        Some(token_enum)
    }

    /// Puts each of a grammar's mistakes at its literal.
    pub(crate) fn report(&self, failure: &CompileError, errors: &mut Errors) {
        let subpatterns: IdVec<SubpatternId, _> = self.options.subpatterns.iter().collect();
        for error in failure.errors() {
            let text = match error.site {
                ErrorSite::Rule(rule) => Some(&self.rules[rule].text),
                ErrorSite::Closer(rule) => self.rules[rule].closer.as_ref(),
                ErrorSite::FollowedBy(rule) => self.rules[rule].followed_by.as_ref(),
                ErrorSite::NotFollowedBy(rule) => self.rules[rule].not_followed_by.as_ref(),
                ErrorSite::Subpattern(id) => Some(&subpatterns[id].1),
            };
            errors.at(text.map_or(self.ident.span(), |text| text.span), error);
        }
    }

    /// Tells the grammar of the variants, and of the rules that yield them.
    fn link_variants(&mut self) {
        let variant = |syntax: &VariantSyntax| Variant {
            is_unit: syntax.is_unit(),
            marker: syntax.marker.as_ref().map(|&(marker, _)| marker),
        };
        self.grammar.variants = self.variants.iter().map(variant).collect();
        for (id, syntax) in self.rules.entries() {
            let only_skips = self.only_skips(syntax);
            let variant_name = || self.variants[syntax.variant?].name.clone();
            let rule = &mut self.grammar.rules[id];
            rule.given_name = syntax.name.clone().or_else(variant_name);
            rule.variant = syntax.variant.filter(|_| !only_skips);
            rule.has_callback = syntax.callback.is_some() && !only_skips;
        }
    }

    /// Whether a rule's callback is the runtime's `skip`, by its full path. It need not be called
    /// then, and its blanks are passed over as fast as those of a skip rule.
    fn only_skips(&self, rule: &RuleSyntax) -> bool {
        let Some(Expr::Path(ExprPath {
            path, qself: None, ..
        })) = &rule.callback
        else {
            return false;
        };
        let runtime = self.grammar.dialect.defaults().crate_name;
        let names = path.segments.iter().map(|segment| &segment.ident);
        names.eq([runtime, "skip"].iter())
            && self.options.crate_path.is_none()
            && rule
                .variant
                .is_none_or(|variant| self.variants[variant].is_unit())
    }

    /// What `Named::name` calls a variant.
    pub(crate) fn name_of(&self, variant: &VariantSyntax) -> String {
        let mut rules = variant
            .rules
            .iter()
            .filter_map(|id| self.rules.get(id.index()));
        let all_tokens = rules.clone().all(RuleSyntax::is_token);
        let literal = rules.clone().next().filter(|_| all_tokens);
        (variant.name.clone())
            .or_else(|| rules.find_map(|rule| rule.name.clone()))
            .or_else(|| Some(literal?.text.spelling.in_backticks()))
            .unwrap_or_else(|| variant.ident.unraw().to_string())
    }
}

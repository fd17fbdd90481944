//! Parsing a variant: its fields, its rules, and the markers in its `#[lexer(…)]` attributes.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Error, Fields, Result, Type};

use super::after::AfterSyntax;
use super::arguments::{self, flag, set_once, value, Position};
use super::modes::{names, ActiveModes};
use super::rule::{RuleKind, RuleSyntax};
use super::text::Name;
use super::{Errors, Options};
use crate::grammar::Dialect;
use crate::grammar::{Marker, RuleId, VariantId};
use crate::util::id::{Id, IdVec};
use crate::util::lean::CollectVec;

const MARKERS: [(&str, Marker); 10] = [
    ("error", Marker::Error),
    ("end", Marker::End),
    ("newline", Marker::Newline),
    ("soft_newline", Marker::SoftNewline),
    ("indent", Marker::Indent),
    ("dedent", Marker::Dedent),
    ("open", Marker::Open),
    ("close", Marker::Close),
    ("comment", Marker::Comment),
    ("unmatched", Marker::Unmatched),
];

pub(crate) enum Shape {
    Unit,
    Field(Box<Type>),
    /// Named fields, which are filled from the capture groups of a pattern.
    Named(Vec<NamedField>),
    Other,
}

impl Shape {
    fn of(fields: Fields, dialect: Dialect) -> Self {
        match fields {
            Fields::Unit => Self::Unit,
            Fields::Named(_) if dialect.defaults().has_captures => {
                let named = |field: syn::Field| {
                    Some(NamedField {
                        ident: field.ident?,
                        field_type: field.ty,
                    })
                };
                Self::Named(fields.into_iter().filter_map(named).collect_vec())
            }
            Fields::Unnamed(_) if fields.len() == 1 => (fields.into_iter().next())
                .map_or(Self::Other, |only| Self::Field(Box::new(only.ty))),
            _ => Self::Other,
        }
    }
}

pub(crate) struct NamedField {
    pub(crate) ident: Ident,
    pub(crate) field_type: Type,
}

impl NamedField {
    pub(crate) fn is_optional(&self) -> bool {
        let mut field_type = &self.field_type;
        while let Type::Group(syn::TypeGroup { elem, .. })
        | Type::Paren(syn::TypeParen { elem, .. }) = field_type
        {
            field_type = elem;
        }
        matches!(field_type, Type::Path(path) if path.path.segments.last().is_some_and(|last| last.ident == "Option"))
    }
}

pub(crate) struct VariantSyntax {
    pub(crate) ident: Ident,
    pub(crate) shape: Shape,
    pub(crate) marker: Option<(Marker, Ident)>,
    pub(crate) is_deprecated: bool,
    pub(super) name: Option<String>,
    pub(super) rules: Vec<RuleId>,
    /// The default `mode` for the variant's rules.
    pub(super) modes: Option<ActiveModes>,
    /// The variant's own `after` and `not_after`, which only the `end` variant may have.
    pub(super) after: AfterSyntax,
    /// Whether the variant has a rule attribute, even one that could not be parsed.
    has_rule_attribute: bool,
}

impl VariantSyntax {
    /// Parses a variant, adds it to `variants`, and adds its rules to `rules`.
    pub(super) fn parse(
        syntax: syn::Variant,
        dialect: Dialect,
        variants: &mut IdVec<VariantId, Self>,
        rules: &mut IdVec<RuleId, RuleSyntax>,
        errors: &mut Errors,
    ) {
        let own_attribute = dialect.defaults().attribute;
        for attribute in syntax.fields.iter().flat_map(|field| &field.attrs) {
            if RuleKind::of(attribute, dialect).is_some()
                || attribute.path().is_ident(own_attribute)
            {
                let message =
                    "this attribute means nothing on a field\nhelp: move it to the variant";
                errors.at(attribute.path().span(), message);
            }
        }
        let fields_span = syntax.fields.span();
        let mut variant = Self {
            ident: syntax.ident,
            shape: Shape::of(syntax.fields, dialect),
            marker: None,
            is_deprecated: false,
            name: None,
            rules: Vec::new(),
            modes: None,
            after: AfterSyntax::default(),
            has_rule_attribute: false,
        };
        for attribute in &syntax.attrs {
            if let Some(kind) = RuleKind::of(attribute, dialect) {
                variant.has_rule_attribute = true;
                arguments::inside(attribute, kind.usage(), errors, |input, errors| {
                    if let Some(mut rule) = errors.keep(RuleSyntax::begin(input, kind)) {
                        rule.arguments(input, dialect, errors);
                        rule.variant = Some(VariantId::new(variants.len()));
                        variant.rules.push(rules.push(rule));
                    }
                });
            } else if attribute.path().is_ident(own_attribute) {
                let usage = format!("{own_attribute}(name = \"…\")");
                arguments::inside(attribute, &usage, errors, |input, errors| {
                    arguments::each(input, errors, |input, _| variant.option(input, dialect));
                });
            } else if attribute.path().is_ident("deprecated") {
                variant.is_deprecated = true;
            }
        }
        // `after` and `not_after` need the marker `end`. That is checked only now, as the marker may
        // follow them.
        if !variant.is(Marker::End) {
            for key in std::mem::take(&mut variant.after).keys {
                errors.keep::<()>(Err(Position::Variant.unknown(&key, dialect)));
            }
        }
        if let (Some(name), false) = (
            variant
                .modes
                .as_ref()
                .and_then(|modes| modes.names().first()),
            variant.has_rule_attribute || variant.is(Marker::Unmatched),
        ) {
            let message = "`mode` is a default for this variant's rules, but it has none\n\
                           help: add a rule, or remove `mode`";
            errors.at(name.span(), message);
        }
        if matches!(variant.shape, Shape::Other) && variant.has_rule_attribute {
            let ident = &variant.ident;
            let message = if dialect.defaults().has_captures {
                format!(
                    "a variant with a rule can have one field without a name, or named fields\n\
                     help: write `{ident}(Type)`, or name the fields after groups of the pattern"
                )
            } else {
                format!(
                    "a variant with a rule can have only one field, without a name\n\
                     help: write `{ident}` or `{ident}(Type)`; a tuple or struct can hold several values"
                )
            };
            errors.at(fields_span, message);
        }
        if let Shape::Named(_) = variant.shape {
            for callback in variant
                .rules
                .iter()
                .filter_map(|&rule| rules[rule].callback.as_ref())
            {
                let message = "the groups of the pattern fill named fields, so this rule takes no callback\n\
                               help: give a field a type that implements `FromStr`, or give the variant one unnamed field";
                errors.keep::<()>(Err(Error::new_spanned(callback, message)));
            }
        }
        variants.push(variant);
    }

    fn option(&mut self, input: ParseStream<'_>, dialect: Dialect) -> Result<()> {
        let is_after = |word| AfterSyntax::is_key(&word) && Position::Rule.has(&word, dialect);
        if input.fork().parse().is_ok_and(is_after) {
            let key = input.parse()?;
            return self.after.argument(input, &key);
        }
        let key = Position::Variant.key(input, dialect)?;
        if key == "name" {
            let Name(name) = value(input, &key, "\"…\"")?;
            return set_once(&mut self.name, &key, name);
        }
        if key == "mode" {
            return set_once(&mut self.modes, &key, names(input, &key, "A | B")?);
        }
        let Some(&(_, marker)) = MARKERS.iter().find(|(word, _)| key == word) else {
            return Err(Position::Variant.unknown(&key, dialect));
        };
        flag(input, &key)?;
        if let Some((_, earlier)) = &self.marker {
            let message =
                format!("this variant is marked `{earlier}` already\nhelp: keep one of the two");
            return Err(Error::new(key.span(), message));
        }
        self.marker = Some((marker, key));
        Ok(())
    }

    pub(crate) fn is_unit(&self) -> bool {
        matches!(self.shape, Shape::Unit)
    }

    pub(crate) fn is(&self, marker: Marker) -> bool {
        self.marker.as_ref().is_some_and(|&(own, _)| own == marker)
    }

    /// If this variant does not suit `marker`, returns the end of a message that says why and how to
    /// fix it.
    fn misfit(&self, marker: Marker) -> Option<&'static str> {
        use Marker::{Close, Comment, Dedent, End, Indent, Newline, Open, SoftNewline};
        match (marker, &self.shape) {
            (Marker::Error, Shape::Named(_) | Shape::Other) => {
                Some("can hold only the error\nhelp: give it one unnamed field, or none")
            }
            (Marker::Unmatched, Shape::Named(_) | Shape::Other) => {
                Some("can hold only its text\nhelp: give it one unnamed field, or none")
            }
            (End | Newline | SoftNewline | Indent | Dedent, _) if !self.is_unit() => {
                Some("cannot have fields, because the lexer creates it\nhelp: remove its fields")
            }
            // A conditional `end` variant may have rules. Go's semicolon, for example, is either
            // written or inserted after certain tokens.
            (End, _) if self.after.is_given() => None,
            (End | SoftNewline | Indent | Dedent, _) if self.has_rule_attribute => {
                Some("is made by the lexer, and matches no text\nhelp: remove its rules")
            }
            (Newline | Open | Close | Comment, _) if !self.has_rule_attribute => {
                Some("needs a rule\nhelp: add a `#[token]` or `#[regex]` for its text")
            }
            _ => None,
        }
    }
}

/// Checks that each marker suits its variant, and that the markers are consistent with each other.
pub(super) fn check_markers(variants: &[VariantSyntax], options: &Options, errors: &mut Errors) {
    let has = |marker| variants.iter().any(|variant| variant.is(marker));
    let layout = MARKERS.iter().filter(|(_, marker)| marker.makes_layout());
    let missing: Vec<&str> = layout
        .filter(|(_, m)| !has(*m))
        .map(|&(word, _)| word)
        .collect_vec();
    let mut needs_layout = options
        .tab_width
        .map(|(_, span)| ("tab_width".to_owned(), span));

    for (index, variant) in variants.iter().enumerate() {
        let Some((marker, key)) = &variant.marker else {
            continue;
        };
        if let Some(misfit) = variant.misfit(*marker) {
            errors.at(key.span(), format!("the `{key}` variant {misfit}"));
        }
        let may_repeat = matches!(
            marker,
            Marker::Open | Marker::Close | Marker::Comment | Marker::Unmatched
        );
        if !may_repeat && variants[..index].iter().any(|earlier| earlier.is(*marker)) {
            errors.at(
                key.span(),
                format!("two variants are marked `{key}`\nhelp: keep one"),
            );
        }
        // `comment` is useful without indentation tracking too, because `after` ignores comments.
        if !matches!(
            marker,
            Marker::Error | Marker::End | Marker::Comment | Marker::Unmatched
        ) {
            needs_layout.get_or_insert((key.to_string(), key.span()));
        }
    }
    if let (Some((word, span)), false) = (needs_layout, missing.is_empty()) {
        let message = format!(
            "`{word}` is for indentation, which needs variants marked `newline`, `indent` and \
             `dedent`\nhelp: add the missing `{}`",
            missing.join("`, `")
        );
        errors.at(span, message);
    }
}

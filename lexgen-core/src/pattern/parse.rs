//! Parses a pattern with `regex-syntax`, and turns parse errors into messages with a position and a
//! hint.

use std::ops::Range;

use regex_syntax::ast::{self, ErrorKind};
use regex_syntax::hir::{self, translate::TranslatorBuilder, Hir};

use super::classes::{CostlyClasses, Flags};
use super::error::PatternError;
use super::syntax_tree::{syntax, NEST_LIMIT};
use super::{ascii_case, flex};
use crate::grammar::{Case, Grammar};

/// Parses `pattern`. Its costly classes are added to `classes`, and the result has stand-ins for them.
pub(super) fn parse(
    pattern: &str,
    unicode: bool,
    case: Case,
    grammar: &Grammar,
    classes: &mut CostlyClasses,
) -> Result<Hir, PatternError> {
    let problem = |error: &hir::Error| PatternError {
        cause: error.kind().to_string(),
        range: range_of(error.span()),
        help: None,
    };
    let mut ast = syntax(pattern).map_err(|error| {
        flex::explain(pattern, &error, unicode, grammar).unwrap_or_else(|| explain(pattern, &error))
    })?;
    let mut flags = Flags::new(unicode, case);
    classes
        .take_out(&mut ast, &mut flags)
        .map_err(|error| problem(&error))?;
    if case == Case::IgnoreAscii {
        ascii_case::fold(&mut ast);
    }
    let mut translator = TranslatorBuilder::new()
        .utf8(false)
        .unicode(unicode)
        .case_insensitive(case == Case::Ignore)
        .build();
    translator
        .translate(pattern, &ast)
        .map_err(|error| problem(&error))
}

fn range_of(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

fn explain(pattern: &str, error: &ast::Error) -> PatternError {
    let range = range_of(error.span());
    let text = pattern.get(range.clone()).unwrap_or_default();
    let mut cause = error.kind().to_string();
    let help = match error.kind() {
        ErrorKind::UnsupportedLookAround => {
            cause = "look-around is not supported inside a pattern".into();
            if text.contains('<') {
                "to test the previous token, give the rule `after = Variant` or `not_after = Variant`; \
                 to test the previous character, use `(?m)^` or `(?-u:\\b)`"
            } else if text.ends_with('!') {
                "give the rule the argument `not_followed_by = \"…\"` instead"
            } else {
                "give the rule the argument `followed_by = \"…\"` instead"
            }
        }
        ErrorKind::NestLimitExceeded(_) => {
            cause = format!("it is nested deeper than the limit of {NEST_LIMIT} levels");
            "remove needless groups, or split the rule"
        }
        // Any repeated name that does not belong to a field has already been removed.
        ErrorKind::GroupNameDuplicate { .. } => {
            cause = format!("two groups would fill the field `{text}`");
            "rename one of them, or write a separate rule for each alternative"
        }
        ErrorKind::UnsupportedBackreference => {
            "match the opening part, and find its end in a callback with `bump`"
        }
        ErrorKind::GroupUnclosed
        | ErrorKind::GroupUnopened
        | ErrorKind::ClassUnclosed
        | ErrorKind::RepetitionMissing
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::RepetitionCountDecimalEmpty => {
            "to match such a character itself, put `\\` before it, or use `#[token]`"
        }
        ErrorKind::EscapeUnrecognized | ErrorKind::EscapeUnexpectedEof => {
            "to match a backslash, write r\"\\\\\""
        }
        _ => "",
    };
    let help = (!help.is_empty()).then(|| help.to_owned());
    PatternError { cause, range, help }
}

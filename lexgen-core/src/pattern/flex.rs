//! Recognizes flex syntax in a pattern that failed to parse, so that the error can suggest lexgen's
//! syntax.
//!
//! The regex parser reads `{DIGIT}` as a malformed repetition count, and `\033` as a backreference.
//! This module sees only parse errors, so it cannot affect a valid pattern.

use regex_syntax::ast::{self, Ast, ErrorKind, GroupKind};

use super::error::PatternError;
use super::syntax_tree::{syntax, NEST_LIMIT};
use crate::grammar::Grammar;
use crate::util::suggest::did_you_mean;

/// Returns a more helpful error than `error`, if flex syntax caused it.
pub(super) fn explain(
    pattern: &str,
    error: &ast::Error,
    unicode: bool,
    grammar: &Grammar,
) -> Option<PatternError> {
    let at = error.span().start.offset;
    let brace = || pattern.get(..at)?.strip_suffix('{').map(str::len);
    match error.kind() {
        // The parser points at the brace if there is nothing to repeat, and otherwise just after it.
        ErrorKind::RepetitionMissing => name_in_braces(pattern, at, grammar),
        ErrorKind::RepetitionCountDecimalEmpty => name_in_braces(pattern, brace()?, grammar),
        // This could also be a misspelt `\b{start}`, so keep the parser's own description.
        ErrorKind::SpecialWordBoundaryUnclosed | ErrorKind::SpecialWordBoundaryUnrecognized => {
            let problem = name_in_braces(pattern, brace().unwrap_or(at), grammar)?;
            let cause = error.kind().to_string();
            Some(PatternError { cause, ..problem })
        }
        ErrorKind::UnsupportedBackreference => octal_escape(pattern, at, unicode),
        _ => None,
    }
}

/// Explains the `{NAME}` at `start`, if there is one.
fn name_in_braces(pattern: &str, start: usize, grammar: &Grammar) -> Option<PatternError> {
    let (written, _) = pattern.get(start..)?.strip_prefix('{')?.split_once('}')?;
    // A flex name may contain dashes, but a subpattern's name is a Rust identifier.
    let name = written.replace('-', "_");
    let is_name = written.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    if !is_name {
        return None;
    }
    let known = || grammar.subpatterns.iter().map(|known| &*known.name);
    let help = if known().any(|known| known == name) {
        format!("to use the subpattern, write `(?&{name})`")
    } else if let Some(question) = did_you_mean(&name, known()) {
        format!("a subpattern is used as `(?&…)`, and there is no `{name}`: {question}")
    } else {
        let attribute = grammar.dialect.defaults().attribute;
        format!(
            "for a subpattern, define `#[{attribute}(subpattern {name} = \"…\")]` and write \
             `(?&{name})`; to match a brace, write `\\{{`"
        )
    };
    Some(PatternError {
        cause: "braces hold a repetition count, not a name".to_owned(),
        range: start..start + written.len() + "{}".len(),
        help: Some(help),
    })
}

/// Explains the escape at `start`, unless it is more likely a backreference.
fn octal_escape(pattern: &str, start: usize, unicode: bool) -> Option<PatternError> {
    let (before, rest) = pattern.split_at_checked(start)?;
    let rest = rest.strip_prefix('\\')?;
    let is_octal = |byte: &u8| (b'0'..=b'7').contains(byte);
    let digits = &rest[..rest.bytes().take(3).take_while(is_octal).count()];
    let value = u32::from_str_radix(digits, 8).ok()?;
    if !digits.starts_with('0') && digits.parse::<u32>().ok()? <= referable_groups(before) {
        return None;
    }
    let help = match value {
        0x100.. => format!("write `\\x{{{value:X}}}`"),
        0x80.. if unicode => format!(
            "write `\\x{value:02X}`, which is the character U+{value:04X} here, and a byte in a \
             `b\"…\"` pattern with `utf8 = false`"
        ),
        _ => format!("write `\\x{value:02X}`"),
    };
    Some(PatternError {
        cause: "octal escapes are not supported".to_owned(),
        range: start..start + 1 + digits.len(),
        help: Some(help),
    })
}

/// Returns how many groups a backreference could refer to after the text `before`. Returns 0 if
/// `before` ends inside a class.
fn referable_groups(before: &str) -> u32 {
    let mut closed = before.to_owned();
    for _ in 0..=NEST_LIMIT {
        match syntax(&closed) {
            Ok(ast) => return capturing_groups(&ast),
            Err(error) if *error.kind() == ErrorKind::GroupUnclosed => closed.push(')'),
            Err(_) => break,
        }
    }
    0
}

fn capturing_groups(ast: &Ast) -> u32 {
    match ast {
        Ast::Group(group) => {
            let captures = !matches!(group.kind, GroupKind::NonCapturing(_));
            u32::from(captures) + capturing_groups(&group.ast)
        }
        Ast::Repetition(repetition) => capturing_groups(&repetition.ast),
        Ast::Alternation(options) => options.asts.iter().map(capturing_groups).sum(),
        Ast::Concat(parts) => parts.asts.iter().map(capturing_groups).sum(),
        _ => 0,
    }
}

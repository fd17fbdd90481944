//! Breaks ties between rules of equal priority in the logos dialect.
//!
//! The default priority counts 2 for each character of the shortest match, so `[a-z]+` and `x+` tie.
//! Since version 0.14, logos reports such a tie as an error. Version 0.13 counts a class as 1, so it
//! sees no tie and prefers `x+`. We call the score of 0.13 a rule's *specificity*, and break ties with
//! it. This changes nothing for a lexer that later versions accept.
//!
//! The score depends on how a pattern is written: `x|y` scores 2, while `[xy]` and `[x]` score 1. So it
//! is computed from the `Ast`, because the `Hir` no longer distinguishes these forms.

use regex_syntax::ast::{Ast, RepetitionKind, RepetitionRange};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::classes::Flags;
use crate::grammar::{Case, Spelling};

const CLASS: usize = 1;
const LITERAL: usize = 2;

/// A case-insensitive letter scores as a class, except under `ignore(ascii_case)`.
fn score_of_char(c: char, flags: Flags) -> usize {
    if flags.ignores_case && (c.is_ascii_alphabetic() || (flags.unicode && has_other_case(c))) {
        CLASS
    } else {
        LITERAL
    }
}

fn has_other_case(c: char) -> bool {
    let alone = [ClassUnicodeRange::new(c, c)];
    let mut forms = ClassUnicode::new(alone);
    forms.case_fold_simple();
    forms.ranges() != alone
}

pub(super) fn of_token(text: &Spelling, case: Case) -> usize {
    let flags = Flags::new(text.unicode, case);
    match text.as_str() {
        Some(text) if flags.unicode && flags.ignores_case => {
            text.chars().map(|c| score_of_char(c, flags)).sum()
        }
        _ => (text
            .bytes
            .iter()
            .map(|&byte| score_of_char(byte.into(), flags)))
        .sum(),
    }
}

/// Returns the specificity of a regex. `ast` is the syntax tree of `pattern` with its subpatterns
/// expanded.
pub(super) fn of_regex(ast: &Ast, pattern: &Spelling, case: Case) -> usize {
    score(ast, &mut Flags::new(pattern.unicode, case))
}

/// Returns the lowest score of any match. Updates `flags`, since a flag applies to the end of its
/// group.
fn score(ast: &Ast, flags: &mut Flags) -> usize {
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(change) => {
            flags.set(&change.flags);
            0
        }
        Ast::Literal(literal) => score_of_char(literal.c, *flags),
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => CLASS,
        Ast::Repetition(repetition) => {
            use RepetitionRange::{AtLeast, Bounded, Exactly};
            let fewest = match repetition.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(Exactly(n) | AtLeast(n) | Bounded(n, _)) => n as usize,
            };
            score(&repetition.ast, flags).saturating_mul(fewest)
        }
        Ast::Group(group) => {
            let mut inner = *flags;
            if let Some(change) = group.flags() {
                inner.set(change);
            }
            score(&group.ast, &mut inner)
        }
        Ast::Alternation(alternation) => {
            let options = alternation.asts.iter();
            options
                .map(|option| score(option, flags))
                .min()
                .unwrap_or(0)
        }
        Ast::Concat(concat) => {
            let parts = concat.asts.iter();
            parts
                .map(|part| score(part, flags))
                .fold(0, usize::saturating_add)
        }
    }
}

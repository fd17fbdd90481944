//! Computes each costly regex class of a grammar only once.
//!
//! `regex-syntax` rebuilds a class at each use, and folds case by visiting every character of a range.
//! Without optimization, that takes up to a tenth of a second per class. So a Unicode class counts as
//! *costly* if it ignores case or contains `\p`, `\P`, `\w` or `\W`. Before a pattern is translated to
//! `Hir`, each costly class is replaced by a *stand-in*: a capture group whose index identifies the
//! class.

use regex_syntax::ast::{self, Ast, ClassSet, ClassSetBinaryOpKind, ClassSetItem, Flag, GroupKind};
use regex_syntax::hir::{self, translate::Translator, Capture, Class, HirKind};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use crate::grammar::Case;
use crate::util::hash::Map;
use crate::util::id::{id, Id, IdVec};

/// The capture index of the first stand-in. No pattern has this many capture groups of its own.
const FIRST_STAND_IN: u32 = 1 << 31;

/// A set with fewer characters is folded directly. A larger set is first narrowed to its cased
/// characters.
const FEW_CHARACTERS: usize = 1000;

id! {
    pub(super) struct CostlyId;
}

impl CostlyId {
    /// Returns the class that `capture` stands in for, or `None` if it is an ordinary group.
    pub(super) fn of(capture: &Capture) -> Option<Self> {
        let number = capture.index.checked_sub(FIRST_STAND_IN)?;
        Some(Self::new(number as usize))
    }
}

/// The flags that affect a class.
#[derive(Clone, Copy)]
pub(super) struct Flags {
    pub(super) unicode: bool,
    pub(super) ignores_case: bool,
    ignores_ascii_case: bool,
}

impl Flags {
    pub(super) fn new(unicode: bool, case: Case) -> Self {
        Self {
            unicode,
            ignores_case: case == Case::Ignore,
            ignores_ascii_case: case == Case::IgnoreAscii,
        }
    }

    pub(super) fn set(&mut self, flags: &ast::Flags) {
        self.unicode = flags.flag_state(Flag::Unicode).unwrap_or(self.unicode);
        self.ignores_case = (flags.flag_state(Flag::CaseInsensitive)).unwrap_or(self.ignores_case);
    }

    fn case(self) -> Case {
        match (self.ignores_case, self.ignores_ascii_case) {
            (true, _) => Case::Ignore,
            (false, true) => Case::IgnoreAscii,
            (false, false) => Case::Exact,
        }
    }
}

#[derive(Default)]
pub(super) struct CostlyClasses {
    pub(super) members: IdVec<CostlyId, ClassUnicode>,
    ids: Map<(String, Case), CostlyId>,
    /// A lazily built set that includes every character that has another case.
    cased: Option<ClassUnicode>,
}

impl CostlyClasses {
    /// Replaces the costly classes of `ast` with stand-ins. Updates `flags`, since a flag applies to
    /// the end of its group.
    pub(super) fn take_out(
        &mut self,
        ast: &mut Ast,
        flags: &mut Flags,
    ) -> Result<(), Box<hir::Error>> {
        let item = match ast {
            Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
            Ast::ClassPerl(class) => ClassSetItem::Perl((**class).clone()),
            Ast::ClassBracketed(class) => ClassSetItem::Bracketed(class.clone()),
            _ => return self.take_out_of_parts(ast, flags),
        };
        let (text, case) = (ast.to_string(), flags.case());
        let has_table = [r"\p", r"\P", r"\w", r"\W"]
            .iter()
            .any(|name| text.contains(name));
        if flags.unicode && (has_table || case != Case::Exact) {
            let key = (text, case);
            let id = match self.ids.get(&key) {
                Some(&id) => id,
                None => {
                    let members = self.item(&item, case)?;
                    *self.ids.entry(key).or_insert(self.members.push(members))
                }
            };
            *ast = stand_in(id, *ast.span());
        }
        Ok(())
    }

    fn take_out_of_parts(
        &mut self,
        ast: &mut Ast,
        flags: &mut Flags,
    ) -> Result<(), Box<hir::Error>> {
        let mut all =
            |parts: &mut [Ast]| parts.iter_mut().try_for_each(|p| self.take_out(p, flags));
        match ast {
            Ast::Concat(concat) => all(&mut concat.asts)?,
            Ast::Alternation(alternation) => all(&mut alternation.asts)?,
            Ast::Repetition(repetition) => self.take_out(&mut repetition.ast, flags)?,
            Ast::Flags(directive) => flags.set(&directive.flags),
            Ast::Group(group) => {
                let mut inner = *flags;
                group.flags().inspect(|flags| inner.set(flags));
                self.take_out(&mut group.ast, &mut inner)?;
            }
            _ => {}
        }
        Ok(())
    }

    fn set(&mut self, set: &ClassSet, case: Case) -> Result<ClassUnicode, Box<hir::Error>> {
        let operation = match set {
            ClassSet::Item(item) => return self.item(item, case),
            ClassSet::BinaryOp(operation) => operation,
        };
        let mut members = self.set(&operation.lhs, case)?;
        let other = self.set(&operation.rhs, case)?;
        match operation.kind {
            ClassSetBinaryOpKind::Intersection => members.intersect(&other),
            ClassSetBinaryOpKind::Difference => members.difference(&other),
            ClassSetBinaryOpKind::SymmetricDifference => members.symmetric_difference(&other),
        }
        Ok(members)
    }

    /// Returns the characters of `item`. Case is folded before negation, so `[^a]` has neither `a` nor
    /// `A`.
    fn item(&mut self, item: &ClassSetItem, case: Case) -> Result<ClassUnicode, Box<hir::Error>> {
        let between = |first, last| ClassUnicode::new([ClassUnicodeRange::new(first, last)]);
        let (mut members, is_negated) = match item {
            ClassSetItem::Empty(_) => (ClassUnicode::empty(), false),
            ClassSetItem::Literal(only) => (self.fold(between(only.c, only.c), case), false),
            ClassSetItem::Range(range) => {
                (self.fold(between(range.start.c, range.end.c), case), false)
            }
            ClassSetItem::Bracketed(class) => (self.set(&class.kind, case)?, class.negated),
            ClassSetItem::Union(union) => {
                let mut ranges = Vec::new();
                for item in &union.items {
                    ranges.extend_from_slice(self.item(item, case)?.ranges());
                }
                (ClassUnicode::new(ranges), false)
            }
            // `\d`, `\s` and `\w` already contain every case of their members.
            ClassSetItem::Perl(class) => (translate(&Ast::class_perl(class.clone()))?, false),
            ClassSetItem::Ascii(class) => {
                let positive = ClassSetItem::Ascii(ast::ClassAscii {
                    negated: false,
                    ..class.clone()
                });
                let members = translate(&Ast::class_bracketed(bracketed(positive)))?;
                (self.fold(members, case), class.negated)
            }
            ClassSetItem::Unicode(class) => {
                let mut positive = class.clone();
                positive.negated ^= class.is_negated();
                let members = translate(&Ast::class_unicode(positive))?;
                (self.fold(members, case), class.is_negated())
            }
        };
        if is_negated {
            members.negate();
        }
        Ok(members)
    }

    fn fold(&mut self, mut members: ClassUnicode, case: Case) -> ClassUnicode {
        if case == Case::Exact {
            return members;
        }
        let letters =
            [('A', 'Z'), ('a', 'z')].map(|(first, last)| ClassUnicodeRange::new(first, last));
        let letters = ClassUnicode::new(letters);
        let mut forms = members.clone();
        if case == Case::IgnoreAscii {
            forms.intersect(&letters);
            forms.case_fold_simple();
            forms.intersect(&letters);
        } else {
            if forms.iter().map(ClassUnicodeRange::len).sum::<usize>() >= FEW_CHARACTERS {
                forms.intersect(self.cased.get_or_insert_with(cased));
            }
            forms.case_fold_simple();
        }
        members.union(&forms);
        members
    }
}

pub(super) fn bracketed(item: ClassSetItem) -> ast::ClassBracketed {
    ast::ClassBracketed {
        span: *item.span(),
        negated: false,
        kind: ClassSet::Item(item),
    }
}

/// Builds the stand-in for a class. Its body is one character, so it has the same match length as the
/// class. That character is `0`, which case folding leaves alone.
fn stand_in(id: CostlyId, span: ast::Span) -> Ast {
    let kind = ast::LiteralKind::Verbatim;
    Ast::group(ast::Group {
        span,
        kind: GroupKind::CaptureIndex(FIRST_STAND_IN + id.index() as u32),
        ast: Box::new(Ast::literal(ast::Literal { span, kind, c: '0' })),
    })
}

fn translate(class: &Ast) -> Result<ClassUnicode, Box<hir::Error>> {
    Ok(members_of(Translator::new().translate("", class)?))
}

fn members_of(class: hir::Hir) -> ClassUnicode {
    match class.into_kind() {
        HirKind::Class(Class::Unicode(members)) => members,
        // `regex-syntax` turns a one-character class into a literal, and an empty class into a byte
        // class.
        HirKind::Literal(text) => {
            let only = String::from_utf8_lossy(&text.0);
            ClassUnicode::new(only.chars().map(|c| ClassUnicodeRange::new(c, c)))
        }
        _ => ClassUnicode::empty(),
    }
}

fn cased() -> ClassUnicode {
    let everything = |_| ClassUnicode::new([ClassUnicodeRange::new('\0', char::MAX)]);
    regex_syntax::parse(r"\p{Changes_When_Casemapped}").map_or_else(everything, members_of)
}

#[cfg(test)]
mod tests {
    use super::{cased, ClassUnicode, ClassUnicodeRange};

    #[test]
    fn only_the_cased_characters_have_another_case() {
        let mut others = cased();
        others.negate();
        let characters = others.iter().flat_map(|range| range.start()..=range.end());
        // The higher planes contain ideographs and private-use characters, which have no case.
        for c in characters.take_while(|&c| c < '\u{20000}') {
            let mut forms = ClassUnicode::new([ClassUnicodeRange::new(c, c)]);
            forms.case_fold_simple();
            assert_eq!(forms.ranges(), [ClassUnicodeRange::new(c, c)]);
        }
    }
}

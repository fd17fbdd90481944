//! `ignore(ascii_case)` for patterns, which `regex-syntax` does not offer with Unicode on.
//!
//! It works on the syntax tree, because case must be folded before a class is negated: `[^a]`
//! matches neither `a` nor `A`.

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassBracketed, ClassSet, ClassSetItem, ClassSetUnion, ClassUnicode,
    Literal, LiteralKind,
};
use regex_syntax::hir::{translate::Translator, Class, HirKind};

pub(super) fn fold(ast: &mut Ast) {
    let item = match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassUnicode(class) => ClassSetItem::Unicode((**class).clone()),
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        Ast::Repetition(repetition) => return fold(&mut repetition.ast),
        Ast::Group(group) => return fold(&mut group.ast),
        Ast::Alternation(alternation) => return alternation.asts.iter_mut().for_each(fold),
        Ast::Concat(concat) => return concat.asts.iter_mut().for_each(fold),
        _ => return,
    };
    let mut class = bracketed(item, false);
    fold_set(&mut class.kind);
    *ast = Ast::class_bracketed(class);
}

fn fold_set(set: &mut ClassSet) {
    match set {
        ClassSet::Item(item) => fold_item(item),
        ClassSet::BinaryOp(operation) => {
            fold_set(&mut operation.lhs);
            fold_set(&mut operation.rhs);
        }
    }
}

fn fold_item(item: &mut ClassSetItem) {
    match item {
        ClassSetItem::Literal(literal) => {
            let ranges = [(literal.c, literal.c)];
            *item = with_other_case(item.clone(), &ranges);
        }
        ClassSetItem::Range(range) => {
            let ranges = [(range.start.c, range.end.c)];
            *item = with_other_case(item.clone(), &ranges);
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
        }
        ClassSetItem::Unicode(class) => {
            let negated = class.is_negated();
            class.negated ^= negated;
            let ranges = ranges_of(class);
            let folded = with_other_case(item.clone(), &ranges);
            *item = ClassSetItem::Bracketed(Box::new(bracketed(folded, negated)));
        }
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) => {}
    }
}

/// An unknown property has none; translating the whole pattern reports it.
fn ranges_of(class: &ClassUnicode) -> Vec<(char, char)> {
    let hir = Translator::new().translate("", &Ast::class_unicode(class.clone()));
    match hir.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => {
            class.iter().map(|r| (r.start(), r.end())).collect()
        }
        _ => Vec::new(),
    }
}

fn with_other_case(item: ClassSetItem, ranges: &[(char, char)]) -> ClassSetItem {
    let span = *item.span();
    let mut items = vec![item];
    for letter in (b'A'..=b'Z').chain(b'a'..=b'z') {
        let contains = |&(first, last): &(char, char)| (first..=last).contains(&letter.into());
        if ranges.iter().any(contains) {
            let (kind, c) = (LiteralKind::Verbatim, char::from(letter ^ 0x20));
            items.push(ClassSetItem::Literal(Literal { span, kind, c }));
        }
    }
    ClassSetItem::Union(ClassSetUnion { span, items })
}

fn bracketed(item: ClassSetItem, negated: bool) -> ClassBracketed {
    ClassBracketed {
        span: *item.span(),
        negated,
        kind: ClassSet::Item(item),
    }
}

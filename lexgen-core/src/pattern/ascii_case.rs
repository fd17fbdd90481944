//! `ignore(ascii_case)` for patterns, which `regex-syntax` does not offer with Unicode on.
//!
//! The folding works on the syntax tree, because case must be folded before a class is negated: `[^a]`
//! matches neither `a` nor `A`. The `classes` module has already folded the Unicode classes, so only
//! literals and byte classes are left.

use std::ops::RangeInclusive;

use regex_syntax::ast::{
    Ast, ClassAsciiKind, ClassSet, ClassSetItem, ClassSetUnion, Literal, LiteralKind,
};

use super::classes::bracketed;

pub(super) fn fold(ast: &mut Ast) {
    let item = match ast {
        Ast::Literal(literal) if literal.c.is_ascii_alphabetic() => {
            ClassSetItem::Literal((**literal).clone())
        }
        Ast::ClassBracketed(class) => return fold_set(&mut class.kind),
        Ast::Repetition(repetition) => return fold(&mut repetition.ast),
        Ast::Group(group) => return fold(&mut group.ast),
        Ast::Alternation(alternation) => return alternation.asts.iter_mut().for_each(fold),
        Ast::Concat(concat) => return concat.asts.iter_mut().for_each(fold),
        _ => return,
    };
    let mut class = bracketed(item);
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
            let range = literal.c..=literal.c;
            *item = with_other_case(item.clone(), range);
        }
        ClassSetItem::Range(range) => {
            let range = range.start.c..=range.end.c;
            *item = with_other_case(item.clone(), range);
        }
        ClassSetItem::Ascii(class) => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
        }
        ClassSetItem::Bracketed(class) => fold_set(&mut class.kind),
        ClassSetItem::Union(union) => union.items.iter_mut().for_each(fold_item),
        ClassSetItem::Empty(_) | ClassSetItem::Perl(_) | ClassSetItem::Unicode(_) => {}
    }
}

fn with_other_case(item: ClassSetItem, range: RangeInclusive<char>) -> ClassSetItem {
    let span = *item.span();
    let mut items = vec![item];
    for letter in (b'A'..=b'Z').chain(b'a'..=b'z') {
        if range.contains(&letter.into()) {
            let (kind, c) = (LiteralKind::Verbatim, char::from(letter ^ 0x20));
            items.push(ClassSetItem::Literal(Literal { span, kind, c }));
        }
    }
    ClassSetItem::Union(ClassSetUnion { span, items })
}

//! Filling a variant's named fields from the groups of its pattern.

#![allow(missing_docs)]

use core::str::FromStr;

use crate::contract::tagged::ABSENT;
use crate::scan::vector::cut;
use crate::text::Text;

/// The start and end offsets in `source` of the group for each field.
pub struct Groups<'s, S: ?Sized, const FIELDS: usize> {
    pub source: &'s S,
    pub spans: [[usize; 2]; FIELDS],
}

/// A type that a named field can have. `How` is inferred, and only keeps the two impls from
/// overlapping.
#[diagnostic::on_unimplemented(
    message = "a field of type `{Self}` cannot be made from a group",
    label = "neither `&{S}` nor `FromStr`",
    note = "a named field gets its group's text if it is a `&{S}`, and is otherwise parsed with `FromStr`"
)]
pub trait FromGroup<'s, S: ?Sized, How>: Sized {
    fn from_group(text: &'s S) -> Option<Self>;
}

pub struct Borrowed;
pub struct Parsed;

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> FromGroup<'s, S, Borrowed> for &'s S {
    #[inline(always)]
    fn from_group(text: &'s S) -> Option<Self> {
        Some(text)
    }
}

#[diagnostic::do_not_recommend]
impl<S: Text + ?Sized, V: FromStr> FromGroup<'_, S, Parsed> for V {
    #[inline(always)]
    fn from_group(text: &S) -> Option<Self> {
        S::str_of(text)?.parse().ok()
    }
}

/// Converts a group's text to the value of its field.
#[inline(always)]
pub fn group<'s, S: Text + ?Sized, V: FromGroup<'s, S, How>, How, const FIELDS: usize>(
    groups: &Groups<'s, S, FIELDS>,
    field: usize,
) -> Parse<V> {
    let [start, end] = groups.spans[field];
    V::from_group(cut(groups.source, start, end))
}

/// Like [`group`], for a field whose type is an `Option`. The field is `None` if its group is absent.
#[inline(always)]
pub fn optional_group<'s, S: Text + ?Sized, V: FromGroup<'s, S, How>, How, const FIELDS: usize>(
    groups: &Groups<'s, S, FIELDS>,
    field: usize,
) -> Parse<Option<V>> {
    match groups.spans[field] {
        [ABSENT, _] => Some(None),
        _ => group(groups, field).map(Some),
    }
}

/// A field's value, or `None` if its text does not parse.
type Parse<V> = Option<V>;

//! Iterating over a list.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::list::TokenList;
use crate::lexer::reusable::Listable;

impl<T: Listable> TokenList<T> {
    /// Returns an iterator over the tokens and their byte ranges. Its methods `skip` and `nth` take
    /// constant time.
    #[inline]
    pub fn iter(&self) -> TokenListIter<'_, T> {
        TokenListIter {
            list: self,
            indices: 0..self.len(),
        }
    }
}

impl<'a, T: Listable> IntoIterator for &'a TokenList<T> {
    type Item = (&'a T, Range<usize>);
    type IntoIter = TokenListIter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The iterator that [`TokenList::iter`] returns.
pub struct TokenListIter<'a, T: Listable> {
    list: &'a TokenList<T>,
    indices: Range<usize>,
}

impl<'a, T: Listable> Iterator for TokenListIter<'a, T> {
    type Item = (&'a T, Range<usize>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.list.get(self.indices.next()?)
    }

    #[inline]
    fn nth(&mut self, n: usize) -> Option<Self::Item> {
        self.list.get(self.indices.nth(n)?)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl<T: Listable> DoubleEndedIterator for TokenListIter<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.list.get(self.indices.next_back()?)
    }
}

impl<T: Listable> ExactSizeIterator for TokenListIter<'_, T> {}

impl<T: Listable> FusedIterator for TokenListIter<'_, T> {}

impl<T: Listable> Clone for TokenListIter<'_, T> {
    fn clone(&self) -> Self {
        Self {
            list: self.list,
            indices: self.indices.clone(),
        }
    }
}

impl<T: Listable + fmt::Debug> fmt::Debug for TokenListIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

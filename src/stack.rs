//! A stack of bounded depth that needs no allocator, and is cheap to create and copy while shallow.
//!
//! A lexer and its checkpoints are plain values, so they must have room for the deepest stack that
//! the limits allow: hundreds of bytes. Real text seldom nests more than a few levels. So the first
//! `NEAR` entries are always there, and the `FAR` others are an `Option` that a new stack and a
//! [shallow copy](Stack::shallow_copy) leave unwritten.

use core::hash::{Hash, Hasher};

#[derive(Clone, Copy)]
pub(crate) struct Stack<T, const NEAR: usize, const FAR: usize> {
    len: usize,
    near: [T; NEAR],
    /// Present whenever `len` exceeds `NEAR`.
    far: Option<[T; FAR]>,
}

impl<T: Copy + Default, const NEAR: usize, const FAR: usize> Default for Stack<T, NEAR, FAR> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            len: 0,
            near: [T::default(); NEAR],
            far: None,
        }
    }
}

impl<T: Copy + Default, const NEAR: usize, const FAR: usize> Stack<T, NEAR, FAR> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn is_full(&self) -> bool {
        self.len >= NEAR + FAR
    }

    /// Whether a [shallow copy](Self::shallow_copy) would have every entry.
    #[inline(always)]
    pub(crate) fn is_shallow(&self) -> bool {
        self.len <= NEAR
    }

    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self { far: None, ..*self }
    }

    #[inline(always)]
    pub(crate) fn top(&self) -> Option<T> {
        let index = self.len.wrapping_sub(1);
        match self.near.get(index) {
            Some(&entry) => Some(entry),
            None => self.far.as_ref()?.get(index - NEAR).copied(),
        }
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<T> {
        let top = self.top()?;
        self.len -= 1;
        Some(top)
    }

    /// The stack must not be [full](Self::is_full).
    #[inline(always)]
    pub(crate) fn push(&mut self, entry: T) {
        match self.near.get_mut(self.len) {
            Some(slot) => *slot = entry,
            None => self.put_far(entry),
        }
        self.len += 1;
    }

    #[cold]
    #[inline(never)]
    fn put_far(&mut self, entry: T) {
        self.far.get_or_insert_with(|| [T::default(); FAR])[self.len - NEAR] = entry;
    }
}

/// What has been popped is still in the arrays, and does not count.
impl<T, const NEAR: usize, const FAR: usize> Stack<T, NEAR, FAR> {
    fn entries(&self) -> impl Iterator<Item = &T> {
        self.near
            .iter()
            .chain(self.far.iter().flatten())
            .take(self.len)
    }
}

impl<T: PartialEq, const NEAR: usize, const FAR: usize> PartialEq for Stack<T, NEAR, FAR> {
    fn eq(&self, other: &Self) -> bool {
        self.entries().eq(other.entries())
    }
}

impl<T: Eq, const NEAR: usize, const FAR: usize> Eq for Stack<T, NEAR, FAR> {}

impl<T: Hash, const NEAR: usize, const FAR: usize> Hash for Stack<T, NEAR, FAR> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.len.hash(hasher);
        self.entries().for_each(|entry| entry.hash(hasher));
    }
}

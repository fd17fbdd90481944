//! A stack of bounded depth that needs no allocator, and is cheap to create and copy while shallow.
//!
//! A lexer and its checkpoints are plain values, so they must have room for the deepest stack that the
//! limits allow, which takes hundreds of bytes. But real text seldom nests more than a few levels. So
//! only the first `NEAR` entries are always initialized. The other `FAR` entries are in an overflow
//! array inside an `Option`, which is `None` in a new stack and in a [shallow
//! copy](Stack::shallow_copy).

use core::hash::{Hash, Hasher};

/// A stack that is never empty.
#[derive(Clone, Copy)]
pub struct Stack<T, const NEAR: usize, const FAR: usize> {
    pub top: T,
    /// How many entries are below the top.
    depth: usize,
    near: [T; NEAR],
    /// The overflow array. It is `Some` whenever `depth` exceeds `NEAR`.
    far: Option<[T; FAR]>,
}

/// The error for a push onto a full stack.
pub(crate) struct Overflow;

impl<T: Copy + Default, const NEAR: usize, const FAR: usize> Default for Stack<T, NEAR, FAR> {
    #[inline(always)]
    fn default() -> Self {
        Self {
            top: T::default(),
            depth: 0,
            near: [T::default(); NEAR],
            far: None,
        }
    }
}

impl<T: Copy + Default, const NEAR: usize, const FAR: usize> Stack<T, NEAR, FAR> {
    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.depth
    }

    #[inline(always)]
    pub(crate) fn is_full(&self) -> bool {
        self.depth >= NEAR + FAR
    }

    /// Returns whether a [shallow copy](Self::shallow_copy) would keep every entry.
    #[inline(always)]
    pub(crate) fn is_shallow(&self) -> bool {
        self.depth <= NEAR
    }

    #[inline(always)]
    pub(crate) fn shallow_copy(&self) -> Self {
        Self { far: None, ..*self }
    }

    #[inline(always)]
    pub(crate) fn below_top(&self) -> Option<T> {
        let index = self.depth.wrapping_sub(1);
        match self.near.get(index) {
            Some(&entry) => Some(entry),
            None => self.far.as_ref()?.get(index - NEAR).copied(),
        }
    }

    /// Removes the top entry, unless it is the only one.
    #[inline(always)]
    pub(crate) fn pop(&mut self) {
        if let Some(entry) = self.below_top() {
            (self.top, self.depth) = (entry, self.depth - 1);
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, entry: T) -> Result<(), Overflow> {
        match self.near.get_mut(self.depth) {
            Some(slot) => *slot = self.top,
            None => self.save_top_far()?,
        }
        (self.top, self.depth) = (entry, self.depth + 1);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn save_top_far(&mut self) -> Result<(), Overflow> {
        let far = self.far.get_or_insert_with(|| [T::default(); FAR]);
        *far.get_mut(self.depth - NEAR).ok_or(Overflow)? = self.top;
        Ok(())
    }
}

impl<T, const NEAR: usize, const FAR: usize> Stack<T, NEAR, FAR> {
    /// Returns the entries from the bottom up, without the popped entries that remain in the arrays.
    fn entries(&self) -> impl Iterator<Item = &T> {
        let below = self.near.iter().chain(self.far.iter().flatten());
        below.take(self.depth).chain([&self.top])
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
        self.depth.hash(hasher);
        self.entries().for_each(|entry| entry.hash(hasher));
    }
}

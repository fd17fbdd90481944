//! The traits that code written for logos uses to read source text.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// Source text: `str`, `[u8]`, or any type that derefs to one of them.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!("año".slice(1..3), Some("ñ"));
/// assert_eq!("año".read(3), Some(b'o'));
/// assert_eq!("año".find_boundary(2), 3);
/// ```
#[allow(clippy::len_without_is_empty)] // The trait has the same methods as in logos.
pub trait Source {
    /// The type of a slice of the text.
    type Slice<'a>: Eq + Debug
    where
        Self: 'a;

    /// Returns the length of the text in bytes.
    fn len(&self) -> usize;

    /// Returns the byte or bytes at `offset`, or `None` if the text is too short.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// Returns the text in `range`, or `None` if the range is reversed, extends past the end of the
    /// text, or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// Returns the text in `range`. Despite its name, this method checks the range, so it is safe.
    ///
    /// # Panics
    ///
    /// Panics if [`slice`](Self::slice) would return `None`.
    #[track_caller]
    fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        let slice = self.slice(range);
        slice.expect("the range passes the end of the source, or splits a character")
    }

    /// Returns the end of the character that `index` splits, or `index` itself if it splits none.
    fn find_boundary(&self, index: usize) -> usize {
        let mut ahead = index..=self.len();
        ahead.find(|&at| self.is_boundary(at)).unwrap_or(index)
    }

    /// Returns whether a token may start or end at `index`.
    fn is_boundary(&self, index: usize) -> bool;
}

macro_rules! text_sources {
    ($($text:ty),*) => {$(
        impl Source for $text {
            type Slice<'a> = &'a Self;

            #[inline]
            fn len(&self) -> usize {
                self.len()
            }

            #[inline]
            fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
                C::from_slice(AsRef::<[u8]>::as_ref(self).get(offset..)?)
            }

            #[inline]
            fn slice(&self, range: Range<usize>) -> Option<&Self> {
                self.get(range)
            }

            #[inline]
            fn is_boundary(&self, index: usize) -> bool {
                self.get(index..).is_some()
            }
        }
    )*};
}

text_sources!(str, [u8]);

impl<T: Deref<Target: Source>> Source for T {
    type Slice<'a>
        = <T::Target as Source>::Slice<'a>
    where
        T: 'a;

    fn len(&self) -> usize {
        T::Target::len(self)
    }

    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C> {
        T::Target::read(self, offset)
    }

    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>> {
        T::Target::slice(self, range)
    }

    fn is_boundary(&self, index: usize) -> bool {
        T::Target::is_boundary(self, index)
    }
}

/// A type that [`Source::read`] can return: `u8` or `&[u8; N]`.
pub trait Chunk<'s>: Copy + Eq {
    /// The size of the chunk in bytes.
    const SIZE: usize;

    /// Returns the first `SIZE` bytes of `bytes`, or `None` if `bytes` is shorter than that.
    fn from_slice(bytes: &'s [u8]) -> Option<Self>;
}

impl Chunk<'_> for u8 {
    const SIZE: usize = 1;

    #[inline]
    fn from_slice(bytes: &[u8]) -> Option<Self> {
        bytes.first().copied()
    }
}

impl<'s, const N: usize> Chunk<'s> for &'s [u8; N] {
    const SIZE: usize = N;

    #[inline]
    fn from_slice(bytes: &'s [u8]) -> Option<Self> {
        bytes.first_chunk()
    }
}

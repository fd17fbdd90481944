//! The traits by which code written for logos reads source text.

use core::fmt::Debug;
use core::ops::{Deref, Range};

/// `str`, `[u8]`, or anything that derefs to one of them.
///
/// ```
/// use lexgen::Source;
///
/// assert_eq!("año".slice(1..3), Some("ñ"));
/// assert_eq!("año".read(3), Some(b'o'));
/// assert_eq!("año".find_boundary(2), 3);
/// ```
#[allow(clippy::len_without_is_empty)] // The methods are those of logos's trait.
pub trait Source {
    /// A part of the text.
    type Slice<'a>: Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;

    /// The byte or bytes at `offset`, or `None` if the text ends before they do.
    fn read<'a, C: Chunk<'a>>(&'a self, offset: usize) -> Option<C>;

    /// The text in `range`, or `None` if that passes the end or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;

    /// The text in `range`. Despite its name, this checks the range, and so is safe.
    ///
    /// # Panics
    ///
    /// Where [`slice`](Self::slice) gives `None`.
    #[track_caller]
    fn slice_unchecked(&self, range: Range<usize>) -> Self::Slice<'_> {
        let slice = self.slice(range);
        slice.expect("the range passes the end of the source, or splits a character")
    }

    /// `index`, or the end of the character that it splits.
    fn find_boundary(&self, index: usize) -> usize {
        let mut ahead = index..=self.len();
        ahead.find(|&at| self.is_boundary(at)).unwrap_or(index)
    }

    /// Whether a token may start or end at `index`.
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

/// What [`Source::read`] can give: `u8` or `&[u8; N]`.
pub trait Chunk<'s>: Copy + Eq {
    /// How many bytes it has.
    const SIZE: usize;

    /// The start of `bytes`, or `None` if they are too few.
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

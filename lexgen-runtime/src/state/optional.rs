//! Fields that a lexer has only if its grammar needs them.

use core::hash::Hash;
use core::panic::{RefUnwindSafe, UnwindSafe};

/// Plain data. These bounds ensure that a cursor does not take any auto trait away from `Lexer`,
/// whatever the token type.
pub trait Plain:
    Copy + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static
{
}

impl<T: Copy + Default + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static> Plain for T {}

/// An `Option<T>` whose variant is chosen at compile time: `(T,)` is present, and `()` is absent. An
/// absent field takes no memory, and the optimizer removes all code that uses it.
pub trait Optional<T>: Plain + Eq + Hash {
    const IS_PRESENT: bool;

    /// Calls `make` only if the field is present.
    fn new(make: impl FnOnce() -> T) -> Self;

    fn get(&self) -> Option<&T>;

    fn get_mut(&mut self) -> Option<&mut T>;

    /// Builds this field by converting `other`. Returns the default value if `other` is absent.
    #[inline(always)]
    fn map_from(other: &impl Optional<T>, convert: impl FnOnce(&T) -> T) -> Self {
        match other.get() {
            Some(value) => Self::new(|| convert(value)),
            None => Self::default(),
        }
    }
}

impl<T> Optional<T> for () {
    const IS_PRESENT: bool = false;

    #[inline(always)]
    fn new(_: impl FnOnce() -> T) -> Self {}

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        None
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        None
    }
}

impl<T: Plain + Eq + Hash> Optional<T> for (T,) {
    const IS_PRESENT: bool = true;

    #[inline(always)]
    fn new(make: impl FnOnce() -> T) -> Self {
        (make(),)
    }

    #[inline(always)]
    fn get(&self) -> Option<&T> {
        Some(&self.0)
    }

    #[inline(always)]
    fn get_mut(&mut self) -> Option<&mut T> {
        Some(&mut self.0)
    }
}

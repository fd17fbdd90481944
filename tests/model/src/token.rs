//! The trait that the tests require of a random token enum.

use lexgen::{Error, Lexer, Listable, Recover};

use crate::callback::Extras;
use crate::definition::Change;

pub trait Token:
    for<'s> Recover<'s, Source = str, Extras = Extras, Error = Error>
    + for<'s> Listable<Token<'s> = Self, Source = str, Extras = Extras>
    + PartialEq
    + std::fmt::Debug
{
    fn change_mode(lexer: &mut Lexer<'_, Self>, change: Change);
}

//! Saving where a lexer stands apart from its text, and going on from there in another.

use core::fmt;

use super::{Lex, Lexer};
use crate::history::History;
use crate::indent::Indentation;
use crate::modes::ModeStack;
use crate::state::{Cursor, LexerState, StateParts};
use crate::text::Sealed;

/// What a lexer carries from one item to the next: its modes, its layout and its previous token.
///
/// It has no offsets and no extras, and borrows nothing. Two states that will lex alike are equal, so
/// an editor can stop relexing where the state is what it was before the edit. A state has room for the
/// deepest stacks, about 750 bytes; to keep one for each line of a large file, share the equal ones.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(modes(Code, Text))]
/// enum Token<'s> {
///     #[token("'", push = Text)]
///     Quote,
///     #[regex("[a-z]+", mode = Text)]
///     Content(&'s str),
/// }
///
/// let state = {
///     let old = String::from("'old");
///     let mut lexer = Token::lexer(&old);
///     lexer.next();
///     lexer.state()
/// };
/// let mut lexer = Token::lexer("'edited").resume(1, &state);
/// assert_eq!(lexer.next(), Some(Ok(Token::Content("edited"))));
/// assert_eq!(lexer.state(), state);
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct SavedState {
    /// One type serves all lexers, since a parameter would carry the token type's lifetime.
    token_type: &'static str,
    parts: StateParts<ModeStack, (), Indentation, History>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The [`SavedState`] after the latest item, which belongs to the offset `span().end`.
    pub fn state(&self) -> SavedState {
        SavedState {
            token_type: core::any::type_name::<T>(),
            parts: self.cursor.state.moved(self.cursor.end, 0),
        }
    }

    /// Goes on at `offset` from a [`SavedState`], which may have been taken on any text. The extras stay.
    ///
    /// Anchors see the real text before `offset`, and the end of the source is the end of the input,
    /// with its last NEWLINE and DEDENTs: give an indented lexer the whole text. A state does not
    /// know where a mode was opened, so the error of `must_close` for one that is open already
    /// starts at `offset`.
    ///
    /// # Panics
    ///
    /// If `offset` is past the end of the source or inside a character, or if the state is that of
    /// another token type.
    #[must_use]
    #[track_caller]
    pub fn resume(mut self, offset: usize, state: &SavedState) -> Self {
        let (own, other) = (core::any::type_name::<T>(), state.token_type);
        assert!(
            own == other,
            "resume: the state is that of a lexer for `{other}`, not for `{own}`"
        );
        self.check_offset("resume", offset);
        self.place(offset, &state.parts);
        if offset < self.bytes().len() {
            self.cursor.state.forget_end();
        }
        self
    }

    /// `state` has been [moved](LexerState::moved) to 0.
    pub(crate) fn place(&mut self, offset: usize, state: &impl LexerState) {
        let offset = offset.max(Self::first_offset(self.source));
        self.cursor = Cursor {
            start: offset,
            state: state.moved(0, offset),
            end: offset,
        };
        // Text that `more` had gathered must fit this source.
        let fits = self.source.can_split_at(self.cursor.scan_start());
        if let (Some(history), false) = (self.cursor.state.history_mut(), fits) {
            history.drop_gathered();
        }
    }
}

impl fmt::Debug for SavedState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SavedState")
            .field("token_type", &self.token_type)
            .field("mode", &self.parts.modes.current)
            .field("mode_depth", &self.parts.modes.depth())
            .finish_non_exhaustive()
    }
}

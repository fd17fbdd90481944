//! Saving where a lexer stands apart from its text, and going on from there in another.

use core::any::{type_name, TypeId};
use core::fmt;

use super::iterator::{Lex, Lexer};
use crate::driver::commit::commit_move;
use crate::driver::cursor::{Cursor, Parts, Snapshot};
use crate::driver::spec::Spec;
use crate::layout::Layout;
use crate::state::modes::ModeStack;
use crate::state::unfinished::Unfinished;
use crate::text::Sealed;

type AllParts = ((ModeStack,), (Unfinished,), (Layout,), ());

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
    /// Tells apart enums that have the same name.
    identity: TypeId,
    snapshot: Snapshot<AllParts>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// The [`SavedState`] after the latest item, which belongs to the offset `span().end`.
    pub fn state(&self) -> SavedState {
        let mut cursor = self.cursor;
        commit_move::<T::__Spec>(self.bytes(), &mut cursor);
        SavedState {
            token_type: type_name::<T>(),
            identity: T::__Spec::identity(),
            snapshot: cursor.snapshot(),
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
        let (own, other) = (type_name::<T>(), state.token_type);
        assert!(
            own == other,
            "resume: the state is that of a lexer for `{other}`, not for `{own}`"
        );
        assert!(
            state.identity == T::__Spec::identity(),
            "resume: the state is that of a lexer for another enum with the name `{own}`"
        );
        self.check_offset("resume", offset);
        self.restore(offset, &state.snapshot);
        if offset < self.bytes().len() {
            self.cursor.state.reset_end();
        }
        self
    }

    pub(crate) fn restore<P: Parts>(&mut self, offset: usize, snapshot: &Snapshot<P>) {
        self.cursor = Cursor::resume(snapshot, offset.max(Self::first_offset(self.source)));
        // Text that `more` had gathered must fit this source.
        if !self.source.can_split_at(self.cursor.scan_start()) {
            self.cursor.state.set_gathered(None);
        }
    }
}

impl fmt::Debug for SavedState {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (modes,) = &self.snapshot.state.modes;
        f.debug_struct("SavedState")
            .field("token_type", &self.token_type)
            .field("mode", &modes.top)
            .field("mode_depth", &modes.depth())
            .finish_non_exhaustive()
    }
}

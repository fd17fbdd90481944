//! Saving a lexer's state without its text, and resuming from that state in the same or another text.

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

/// The state of a lexer between two items: its modes, its indentation state and its previous token.
///
/// [`Lexer::state`] saves the state, and [`Lexer::resume`] continues from it. The state holds no
/// offsets and no extras, and does not borrow the source.
///
/// Two states compare equal if the lexer would behave the same from both. So after an edit, an editor
/// can stop relexing once the state equals the one that it saved at the same place before the edit.
///
/// A state takes about 750 bytes, because it has room for the deepest allowed nesting. If you keep a
/// state for each line of a large file, let lines with equal states share one copy.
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
    /// The name of the token type, which `resume` checks. `SavedState` has no type parameter for
    /// this, because the parameter would carry the token type's lifetime.
    token_type: &'static str,
    /// Distinguishes enums that have the same name.
    identity: TypeId,
    snapshot: Snapshot<AllParts>,
}

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Returns the lexer's state after the latest item. To continue from that state, pass it to
    /// [`resume`](Self::resume) with the offset `span().end`.
    pub fn state(&self) -> SavedState {
        let mut cursor = self.cursor;
        commit_move::<T::__Spec>(self.bytes(), &mut cursor);
        SavedState {
            token_type: type_name::<T>(),
            identity: T::__Spec::identity(),
            snapshot: cursor.snapshot(),
        }
    }

    /// Moves the lexer to `offset` and restores a [`SavedState`], which may come from a different
    /// text.
    ///
    /// - The lexer keeps its current extras.
    /// - Anchors such as `^` see the text before `offset`.
    /// - The end of the source is the end of the input, so a lexer that tracks indentation yields its
    ///   last `newline` and `dedent` tokens there. Give such a lexer the whole text, not just one
    ///   line.
    /// - A state does not record where a mode was entered. If a `must_close` mode is open in the
    ///   state and is never closed, its error starts at `offset`.
    ///
    /// # Panics
    ///
    /// Panics if `offset` is past the end of the source or inside a character, or if the state
    /// belongs to a different token type.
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
        // The state may come from another text. Drop its gathered text if that would end past the end
        // of this source, or inside a character.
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

//! Looking at the next item without consuming it.

use core::ops::Range;

use super::iterator::{CursorOf, Lex, Lexer};
use crate::driver::callback::commit_as_accepted;
use crate::driver::next_item;
use crate::driver::spec::{Host, Spec};

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Returns the item that [`next`](Iterator::next) will yield, without changing the lexer.
    ///
    /// Any callback that `peek` has to run works on a clone of the extras. The callback runs again
    /// when you call `next`.
    ///
    /// Inside a callback, `peek` returns the item that follows if the callback accepts its match.
    /// That is, `peek` assumes that the rule's mode change has happened, that its bracket has been
    /// counted, and that its token is the previous token.
    ///
    /// If the next token's callback peeks too, the calls recurse, and a long sequence of such tokens
    /// overflows the stack. To test the text after a token, use `followed_by` instead.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Name,
    ///     #[token("(")]
    ///     Open,
    /// }
    ///
    /// let mut lexer = Token::lexer("call(");
    /// lexer.next();
    /// assert_eq!(lexer.peek(), Some(Ok(Token::Open)));
    /// assert_eq!(lexer.slice(), "call");
    /// ```
    #[inline]
    pub fn peek(&self) -> Option<Result<T, T::Error>>
    where
        T::Extras: Clone,
    {
        self.peek_spanned().map(|(result, _)| result)
    }

    #[inline(always)]
    #[allow(clippy::type_complexity)] // The type is the item type of `SpannedIter`.
    pub(super) fn peek_spanned(&self) -> Option<(Result<T, T::Error>, Range<usize>)>
    where
        T::Extras: Clone,
    {
        let mut ahead = self.cursor.copy_into(|cursor| Lookahead {
            original: self,
            source: self.source,
            cursor,
            extras: None,
        });
        if let (true, Some(call)) = (T::__Spec::HAS_STATE, self.call) {
            commit_as_accepted::<T::__Spec>(call, self.bytes(), &mut ahead.cursor);
        }
        let result = next_item::<T::__Spec>(&mut ahead, &mut { self.input })?;
        Some((
            result,
            self.base + ahead.cursor.start..self.base + ahead.cursor.end,
        ))
    }
}

/// A copy of a lexer that clones the extras only once a callback needs them.
struct Lookahead<'a, 's, T: Lex<'s>> {
    original: &'a Lexer<'s, T>,
    source: &'s T::Source,
    cursor: CursorOf<'s, T>,
    extras: Option<T::Extras>,
}

impl<'s, T: Lex<'s, Extras: Clone>> Host<'s, T::__Spec> for Lookahead<'_, 's, T> {
    #[inline(always)]
    fn parts(&mut self) -> (&&'s T::Source, &mut CursorOf<'s, T>) {
        (&self.source, &mut self.cursor)
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.original.base
    }

    #[inline(always)]
    fn with_lexer<R>(&mut self, callback: impl FnOnce(&mut Lexer<'s, T>) -> R) -> R {
        let extras = (self.extras.take()).unwrap_or_else(|| self.original.extras.clone());
        let mut lexer = self.cursor.copy_into(|cursor| Lexer {
            source: self.source,
            cursor,
            call: None,
            extras,
            ..*self.original
        });
        let result = callback(&mut lexer);
        self.cursor.copy_from(&lexer.cursor);
        (self.source, self.extras) = (lexer.source, Some(lexer.extras));
        result
    }
}

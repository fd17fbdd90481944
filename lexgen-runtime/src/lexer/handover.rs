//! Continuing with a lexer of another token type, either for the rest of the text or for a part of
//! it.

use super::iterator::{CursorOf, Lex, Lexer};
use crate::driver::commit::{lines, move_end};
use crate::scan::input::{Input, OwnInput};
use crate::state::optional::Optional;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Turns this lexer into a lexer for another token type, which continues from the same offset.
    ///
    /// The new lexer starts in its first mode, and its extras are converted from the current ones
    /// with `Into`. Pushed modes, the previous token, open blocks and open brackets are forgotten. To
    /// keep them and return to this lexer later, use [`delegate`](Self::delegate).
    ///
    /// If the new lexer tracks indentation and starts in the middle of a line, it does not measure
    /// indentation until the next line.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer)]
    /// enum Header {
    ///     #[token("hex:")]
    ///     Hex,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Body {
    ///     #[regex("[0-9a-f]{2}")]
    ///     Byte,
    /// }
    ///
    /// let mut header = Header::lexer("hex:ff");
    /// header.next();
    /// let mut body = header.morph::<Body>();
    /// assert_eq!(body.next(), Some(Ok(Body::Byte)));
    /// assert_eq!(body.span(), 4..6);
    /// ```
    #[inline]
    pub fn morph<U>(self) -> Lexer<'s, U>
    where
        U: Lex<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_by(Into::into)
    }

    #[inline]
    pub(crate) fn morph_by<U: Lex<'s, Source = T::Source>>(
        self,
        convert: impl FnOnce(T::Extras) -> U::Extras,
    ) -> Lexer<'s, U> {
        let (cursor, input) = (self.handover::<U>(), OwnInput::new(self.input.is_open()));
        Lexer {
            input,
            ..Lexer::from_parts(self.source, cursor, self.base, convert(self.extras))
        }
    }

    /// Lexes part of the input with another token type, and then continues with this lexer.
    ///
    /// The closure `work` receives a lexer for `U`, and this method returns the closure's result.
    /// That inner lexer starts as it would after [`morph`](Self::morph), but with default extras. In
    /// a stream it sees only the text that has arrived, as `remainder` does.
    ///
    /// When `work` returns, this lexer's current match is extended to where the inner lexer stopped,
    /// as if by [`bump`](Self::bump). So you can also call `delegate` in a callback. This lexer keeps
    /// its modes, its indentation state and its extras.
    ///
    /// # Panics
    ///
    /// Panics if `work` replaces the inner lexer with one over a different text, or over an earlier
    /// part of the same text. In that case this lexer does not move.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("[", |lex| lex.delegate::<Item, _>(|items| items.take_while(|item| *item == Ok(Item::Digit)).count()))]
    ///     List(usize),
    /// }
    ///
    /// #[derive(Lexer, PartialEq)]
    /// enum Item {
    ///     #[regex("[0-9]")]
    ///     Digit,
    ///     #[token("]")]
    ///     Close,
    /// }
    ///
    /// let lists: Vec<_> = Token::lexer("[123][4]").spanned().collect();
    /// assert_eq!(lists, [(Ok(Token::List(3)), 0..5), (Ok(Token::List(1)), 5..8)]);
    /// ```
    #[inline]
    #[track_caller]
    pub fn delegate<U, R>(&mut self, work: impl FnOnce(&mut Lexer<'s, U>) -> R) -> R
    where
        U: Lex<'s, Source = T::Source, Extras: Default>,
    {
        let (cursor, input) = (self.handover::<U>(), OwnInput::new(self.input.is_open()));
        let mut inner = Lexer {
            input,
            ..Lexer::from_parts(self.source, cursor, self.base, U::Extras::default())
        };
        let result = work(&mut inner);
        let end = inner.cursor.end;
        assert!(
            core::ptr::addr_eq(inner.source, self.source)
                && inner.bytes().len() <= self.bytes().len()
                && (end > self.cursor.start || end == self.cursor.end),
            "delegate: the other lexer has left this one's text"
        );
        move_end(&mut self.cursor, end, self.call.is_none());
        result
    }

    /// Returns the cursor for a lexer of `U` that continues from the current match.
    #[inline]
    fn handover<U: Lex<'s, Source = T::Source>>(&self) -> CursorOf<'s, U> {
        let mut cursor = CursorOf::<U>::over(self.cursor.start, self.cursor.end);
        if let Some(layout) = cursor.layout.get_mut() {
            layout.take_over(lines::<U::__Spec>(self.bytes()), self.cursor.end);
        }
        cursor
    }
}

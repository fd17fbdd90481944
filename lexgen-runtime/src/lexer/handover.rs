//! Handing the place in the text over to a lexer of another token type, for good or for a while.

use super::iterator::{CursorOf, Lex, Lexer};
use crate::driver::commit::{lines, move_end};
use crate::scan::input::{Input, OwnInput};
use crate::state::optional::Optional;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Goes on from the same place with another token type, in that type's first mode.
    ///
    /// Pushed modes, open blocks and open brackets are forgotten. An indented lexer that takes over
    /// in the middle of a line measures nothing until the next line. To come back with all of
    /// those, use [`delegate`](Self::delegate).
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

    /// Lends the place to a lexer of another token type, and goes on where that stops. Returns what
    /// `work` does.
    ///
    /// The other lexer starts as after [`morph`](Self::morph), with default extras. This one keeps its
    /// modes, layout and extras, and its current match grows as by [`bump`](Self::bump). So it works in
    /// a callback too. In a stream it sees only the text that has arrived, as `remainder` does.
    ///
    /// # Panics
    ///
    /// If `work` replaces the other lexer by one over another text, or over an earlier part of this
    /// one. This lexer has not moved then.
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

    /// The cursor of a lexer that takes over here.
    #[inline]
    fn handover<U: Lex<'s, Source = T::Source>>(&self) -> CursorOf<'s, U> {
        let mut cursor = CursorOf::<U>::over(self.cursor.start, self.cursor.end);
        if let Some(layout) = cursor.layout.get_mut() {
            layout.take_over(lines::<U::__Spec>(self.bytes()), self.cursor.end);
        }
        cursor
    }
}

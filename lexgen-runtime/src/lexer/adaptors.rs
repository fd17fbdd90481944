//! Iterator adaptors that yield a lexer's items in the forms that parsers need.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

use super::iterator::{Lex, Lexer};
use super::traits::Recover;

impl<'s, T: Lex<'s>> Lexer<'s, T> {
    /// Returns an iterator that yields each token or error together with its span.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("ab")]
    ///     Ab,
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("abab").spanned().collect();
    /// assert_eq!(tokens, [(Ok(Token::Ab), 0..2), (Ok(Token::Ab), 2..4)]);
    /// ```
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Returns an iterator that yields `Ok((start, token, end))` for each token and `Err(error)` for
    /// each error. LALRPOP expects this form from an external lexer.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("ab")]
    ///     Ab,
    /// }
    ///
    /// assert_eq!(Token::lexer("ab").triples().next(), Some(Ok((0, Token::Ab, 2))));
    /// ```
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }

    /// Returns an iterator that yields each token with its span, and turns each error into the
    /// variant marked `#[lexer(error)]`.
    ///
    /// If the enum has no skip rules and has the option `keep_bom`, the tokens cover every byte of
    /// the source.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[token("ab")]
    ///     Ab,
    ///     #[lexer(error)]
    ///     Unknown,
    /// }
    ///
    /// let tokens: Vec<_> = Token::lexer("ab?").tokens().collect();
    /// assert_eq!(tokens, [(Token::Ab, 0..2), (Token::Unknown, 2..3)]);
    /// ```
    #[inline]
    pub fn tokens(self) -> Tokens<'s, T>
    where
        T: Recover<'s>,
    {
        Tokens(self)
    }
}

/// Declares an iterator that wraps a lexer and derefs to it. `$convert` makes the iterator's item
/// from each result and its span.
macro_rules! adaptor {
    ($(#[$doc:meta])* $name:ident: $bound:ident, |$result:ident, $span:ident| -> $item:ty $convert:block) => {
        $(#[$doc])*
        pub struct $name<'s, T: Lex<'s>>(Lexer<'s, T>);

        impl<'s, T: $bound<'s>> $name<'s, T> {
            /// Returns the item that `next` will yield, without consuming it. See [`Lexer::peek`].
            #[inline]
            pub fn peek(&self) -> Option<$item>
            where
                T::Extras: Clone,
            {
                let ($result, $span) = self.0.peek_spanned()?;
                Some($convert)
            }
        }

        impl<'s, T: $bound<'s>> Iterator for $name<'s, T> {
            type Item = $item;

            #[inline(always)]
            fn next(&mut self) -> Option<$item> {
                match self.0.next() {
                    Some($result) => {
                        let $span = self.0.span();
                        Some($convert)
                    }
                    None => None,
                }
            }
        }

        impl<'s, T: $bound<'s>> FusedIterator for $name<'s, T> {}

        impl<'s, T: Lex<'s>> Deref for $name<'s, T> {
            type Target = Lexer<'s, T>;

            #[inline]
            fn deref(&self) -> &Lexer<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lex<'s>> DerefMut for $name<'s, T> {
            #[inline]
            fn deref_mut(&mut self) -> &mut Lexer<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lex<'s>> Clone for $name<'s, T>
        where
            T::Extras: Clone,
        {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lex<'s>> fmt::Debug for $name<'s, T>
        where
            T::Extras: fmt::Debug,
        {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($name)).field(&self.0).finish()
            }
        }
    };
}

adaptor! {
    /// The iterator that [`Lexer::spanned`] returns. It derefs to the lexer.
    SpannedIter: Lex, |result, span| -> (Result<T, T::Error>, Range<usize>) {
        (result, span)
    }
}

adaptor! {
    /// The iterator that [`Lexer::triples`] returns. It derefs to the lexer.
    Triples: Lex, |result, span| -> Result<(usize, T, usize), T::Error> {
        result.map(|token| (span.start, token, span.end))
    }
}

adaptor! {
    /// The iterator that [`Lexer::tokens`] returns. It derefs to the lexer.
    Tokens: Recover, |result, span| -> (T, Range<usize>) {
        (result.unwrap_or_else(T::from_error), span)
    }
}

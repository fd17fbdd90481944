//! Running the driver on a stream's buffer.
//!
//! A stream owns its text, so it cannot store a `Lexer`, which would borrow that text. It stores the
//! cursor and the extras instead, and builds a temporary `Lexer` from them to run a callback.

use core::ops::Range;

use super::error::StreamError;
use super::schedule::{Schedule, StopReason};
use crate::driver::action::Action;
use crate::driver::spec::{Host, Spec, YieldsItem};
use crate::driver::{capture_item, next_action, next_item};
use crate::lexer::{CursorOf, Lex, Lexer};
use crate::scan::input::Input;
use crate::scan::ActionId;
use crate::state::optional::Optional;

pub(super) const EXTRAS_LOST: &str = "the stream lost its extras in a panic";

/// The result of [`Stream::step`](super::Stream::step).
#[derive(Debug)]
pub enum Step<T, E> {
    /// A token or a lexical error, with its byte range in the whole input.
    Item(Result<T, E>, Range<usize>),
    /// The stream needs more input to decide on the next item. Call `push` or `finish`.
    NeedMore,
    /// The stream cannot continue. Later steps return `Finished`.
    Failed(StreamError),
    /// All the input has been lexed.
    Finished,
}

/// Separate borrows of a stream's fields, so that tokens can borrow the text while the other fields
/// change.
pub(super) struct Session<'b, T: Lex<'b>> {
    /// The whole buffer.
    pub(super) text: &'b T::Source,
    /// The offset of `text` in the whole input.
    pub(super) base: usize,
    pub(super) cursor: &'b mut CursorOf<'b, T>,
    pub(super) extras: &'b mut Option<T::Extras>,
    pub(super) schedule: &'b mut Schedule,
}

impl<'b, T: Lex<'b>> Session<'b, T> {
    #[inline(always)]
    pub(super) fn step(&mut self) -> Step<T, T::Error> {
        loop {
            match self.schedule.prepare(self.text, self.base, self.cursor.end) {
                Ok(()) => {}
                Err(StopReason::NeedMore) => return Step::NeedMore,
                Err(StopReason::Stopped) => {
                    return (self.schedule.take_error()).map_or(Step::Finished, Step::Failed)
                }
            }
            let mut host = StreamHost::<T, _> {
                text: &self.text,
                base: self.base,
                valid_end: self.schedule.view.valid_end,
                cursor: self.cursor,
                extras: Owned(self.extras),
            };
            let item = next_item::<T::__Spec>(&mut host, &mut self.schedule.view);
            let span = self.base + self.cursor.start..self.base + self.cursor.end;
            if let Some(result) = self.schedule.accept(item, self.base, span.clone()) {
                return Step::Item(result, span);
            }
        }
    }

    /// Folds the items that repeated steps would return. Returns the accumulated value, and the first
    /// step that is not an item.
    ///
    /// The callbacks share one `Lexer` here, which makes a lexer with callbacks twice as fast.
    #[inline(always)]
    pub(super) fn fold<A>(
        &mut self,
        mut sum: A,
        mut add: impl FnMut(A, Result<T, T::Error>, Range<usize>) -> A,
    ) -> (A, Step<T, T::Error>) {
        loop {
            // This step also updates the view. And it handles a view that ends with invalid UTF-8,
            // which must not be part of a `Lexer`'s source.
            match self.step_out_of_line() {
                Step::Item(result, span) => sum = add(sum, result, span),
                stop => return (sum, stop),
            }
            let Some(text) = self.schedule.view.if_valid(self.text) else {
                continue;
            };
            let extras = self.extras.take().expect(EXTRAS_LOST);
            let mut lexer = (self.cursor)
                .copy_into(|cursor| Lexer::<T>::from_parts(text, cursor, self.base, extras));
            loop {
                let item = next_item::<T::__Spec>(&mut lexer, &mut self.schedule.view);
                match self.schedule.accept(item, self.base, lexer.span()) {
                    Some(result) => sum = add(sum, result, lexer.span()),
                    None => break,
                }
            }
            self.cursor.copy_from(&lexer.cursor);
            *self.extras = Some(lexer.extras);
        }
    }

    #[inline(never)]
    fn step_out_of_line(&mut self) -> Step<T, T::Error> {
        self.step()
    }

    /// Returns whether a step would return anything other than `NeedMore`.
    ///
    /// The scan uses a copy of the cursor. The copy replaces the real cursor only if the scan reaches
    /// the end of the view without an item, or after running a callback that skips, because a step
    /// must not repeat that callback's changes to the extras.
    pub(super) fn is_ready(&mut self) -> bool
    where
        T::Extras: Clone,
    {
        loop {
            if let Err(stop) = self.schedule.prepare(self.text, self.base, self.cursor.end) {
                return matches!(stop, StopReason::Stopped);
            }
            let mut ahead = self.cursor.copy_into(|cursor| cursor);
            let id = next_action::<T::__Spec>(&self.text, &mut ahead, &mut self.schedule.view);
            if self.schedule.view.is_invalid_before(ahead.end) {
                return true;
            }
            let gives_item = match Action::of::<T::__Spec>(id) {
                Action::NeedMore | Action::End => {
                    self.schedule.pause(self.base, ahead.end);
                    false
                }
                Action::Capture | Action::Callback => self.run_if_it_skips(id, &mut ahead),
                _ => true,
            };
            if gives_item {
                return true;
            }
            self.cursor.copy_from(&ahead);
        }
    }

    /// Returns whether the match under `cursor` yields an item. If it does not, this method runs the
    /// callback on the real extras, and commits the match to `cursor`.
    fn run_if_it_skips(&mut self, id: ActionId, cursor: &mut CursorOf<'b, T>) -> bool
    where
        T::Extras: Clone,
    {
        fn run<'b, S: Spec<'b>>(host: &mut impl Host<'b, S>, id: ActionId) -> bool {
            let item = match Action::of::<S>(id) {
                Action::Capture => capture_item(host, id),
                _ => S::callback_item(host, id),
            };
            item.is_some()
        }
        let (text, base, valid_end) = (&self.text, self.base, self.schedule.view.valid_end);
        let mut trial = StreamHost::<T, _> {
            text,
            base,
            valid_end,
            cursor: &mut cursor.copy_into(|cursor| cursor),
            extras: ExtrasCopy {
                original: self.extras.as_ref().expect(EXTRAS_LOST),
                always_gives_item: false,
            },
        };
        let gives_item = run::<T::__Spec>(&mut trial, id) || trial.extras.always_gives_item;
        if gives_item
            || (trial.cursor.layout.get()).is_some_and(|layout| layout.next_due().is_some())
        {
            return true;
        }
        // A callback with state outside the extras may yield an item this time. The step then runs it
        // once more.
        let extras = Owned(self.extras);
        run::<T::__Spec>(
            &mut StreamHost::<T, _> {
                text,
                base,
                valid_end,
                cursor,
                extras,
            },
            id,
        )
    }
}

struct StreamHost<'a, 'b, T: Lex<'b>, X> {
    text: &'a &'b T::Source,
    base: usize,
    /// The end of the text that callbacks see.
    valid_end: usize,
    cursor: &'a mut CursorOf<'b, T>,
    extras: X,
}

impl<'b, T: Lex<'b>, X: ExtrasSource<T::Extras>> Host<'b, T::__Spec> for StreamHost<'_, 'b, T, X> {
    #[inline(always)]
    fn parts(&mut self) -> (&&'b T::Source, &mut CursorOf<'b, T>) {
        (self.text, self.cursor)
    }

    #[inline(always)]
    fn base(&self) -> usize {
        self.base
    }

    #[inline(always)]
    fn with_lexer<R>(&mut self, callback: impl FnOnce(&mut Lexer<'b, T>) -> R) -> R {
        let (text, extras) = (&self.text[0..self.valid_end], self.extras.take());
        let mut lexer =
            (self.cursor).copy_into(|cursor| Lexer::from_parts(text, cursor, self.base, extras));
        let result = callback(&mut lexer);
        self.cursor.copy_from(&lexer.cursor);
        self.extras.put_back(lexer.extras);
        result
    }

    #[inline(always)]
    fn runs_callback(&mut self, gives_item: YieldsItem) -> bool {
        self.extras.runs_callback(gives_item)
    }
}

/// Where a callback's extras come from.
trait ExtrasSource<X> {
    fn runs_callback(&mut self, gives_item: YieldsItem) -> bool;

    fn take(&mut self) -> X;

    fn put_back(&mut self, extras: X);
}

/// The stream's own extras.
struct Owned<'a, X>(&'a mut Option<X>);

impl<X> ExtrasSource<X> for Owned<'_, X> {
    #[inline(always)]
    fn runs_callback(&mut self, _: YieldsItem) -> bool {
        true
    }

    #[inline(always)]
    fn take(&mut self) -> X {
        self.0.take().expect(EXTRAS_LOST)
    }

    #[inline(always)]
    fn put_back(&mut self, extras: X) {
        *self.0 = Some(extras);
    }
}

/// Provides a clone of the extras for a trial run of a callback. The trial happens only if the
/// callback's rule and return type do not already determine whether the match yields an item.
struct ExtrasCopy<'a, X> {
    original: &'a X,
    always_gives_item: bool,
}

impl<X: Clone> ExtrasSource<X> for ExtrasCopy<'_, X> {
    fn runs_callback(&mut self, gives_item: YieldsItem) -> bool {
        self.always_gives_item = gives_item == YieldsItem::Always;
        gives_item == YieldsItem::Sometimes
    }

    fn take(&mut self) -> X {
        self.original.clone()
    }

    fn put_back(&mut self, _: X) {}
}

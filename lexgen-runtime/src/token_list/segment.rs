//! A *segment* is a sequence of consecutive tokens in a list, together with the state that is needed
//! to lex them again. The [`edit`](super::edit) module explains how an edit uses segments.

use alloc::vec::Vec;

use super::spans::Span;
use super::window::Window;
use crate::driver::cursor::Snapshot;
use crate::driver::next_item;
use crate::driver::spec::{Host, Spec};
use crate::error::Error;
use crate::lexer::reusable::Listable;
use crate::lexer::{CursorOf, Lex, Lexer, SpecOf};
use crate::scan::input::Input;

/// How far the lexer itself may read on either side of a match. This covers the adjacent byte that an
/// anchor or indentation tracking tests, and a byte-order mark.
const OWN_MARGIN: usize = 4;

#[derive(Clone, Copy)]
pub(super) struct Settings {
    /// The minimum number of tokens in a segment. Only the last segment may have fewer.
    pub(super) segment_length: usize,
    /// How far a callback may look to either side of its match.
    pub(super) lookaround: usize,
}

impl Settings {
    /// Chooses the segment length. An edit lexes a few segments and visits all the others, so it is
    /// fastest if the segment length grows as the square root of the text's length. A `Segment` may
    /// also cost at most 3 bytes for each of its tokens, so a larger saved state makes segments
    /// longer.
    pub(super) fn new<T: Listable>(text_length: usize, lookaround: usize) -> Self {
        let for_speed = (text_length.isqrt() / 8).max(128);
        let segment_length = for_speed.max(size_of::<Segment<T>>().div_ceil(3));
        Self {
            segment_length,
            lookaround,
        }
    }

    pub(super) fn margin(self) -> usize {
        self.lookaround.saturating_add(OWN_MARGIN)
    }
}

/// Everything besides the text that determines how lexing continues from a point between two items.
pub(super) struct SegmentState<T: Listable> {
    pub(super) offset: usize,
    /// The offset at which the outermost open `must_close` mode was entered. That mode's error starts
    /// there.
    pub(super) opener: Option<usize>,
    state: Snapshot<T::State>,
    pub(super) extras: T::Extras,
}

pub(super) struct Segment<T: Listable> {
    /// The index of the segment's first token in the whole list.
    pub(super) first: usize,
    pub(super) start: SegmentState<T>,
    /// The segment's tokens do not depend on the text from this offset on, or on whether there is
    /// any.
    pub(super) reach: usize,
    /// The errors that the lexer itself has made, each with its token's index within the segment.
    /// They are kept only if the error variant has a field.
    pub(super) own_errors: Vec<(usize, Error)>,
    /// Whether a callback has made the field of an error token in this segment. Such a field may hold
    /// offsets.
    pub(super) has_callback_errors: bool,
}

impl<T: Listable<Extras: Clone>> Clone for Segment<T> {
    fn clone(&self) -> Self {
        let start = SegmentState {
            extras: self.start.extras.clone(),
            ..self.start
        };
        let own_errors = self.own_errors.clone();
        Self {
            start,
            own_errors,
            ..*self
        }
    }
}

/// The output of a [`Segmenter`]: tokens, their spans, and the segments that they form.
pub(super) struct Lexed<T: Listable> {
    pub(super) tokens: Vec<T>,
    pub(super) spans: Vec<Span>,
    pub(super) segments: Vec<Segment<T>>,
}

/// A host that wraps a lexer, and records the lexer's latest error before it is converted to the
/// user's error type.
struct ErrorRecorder<'a, 's, T: Lex<'s>> {
    lexer: &'a mut Lexer<'s, T>,
    error: Option<Error>,
}

impl<'s, T: Lex<'s>> Host<'s, T::__Spec> for ErrorRecorder<'_, 's, T> {
    #[inline(always)]
    fn parts(&mut self) -> (&&'s T::Source, &mut CursorOf<'s, T>) {
        self.lexer.parts()
    }

    #[inline(always)]
    fn base(&self) -> usize {
        0
    }

    #[inline(always)]
    fn with_lexer<R>(&mut self, callback: impl FnOnce(&mut Lexer<'s, T>) -> R) -> R {
        callback(self.lexer)
    }

    #[inline(always)]
    fn observe_error(&mut self, error: &Error) {
        if !T::__Spec::HAS_ERROR_CALLBACK {
            self.error = Some(error.clone());
        }
    }
}

/// A lexer that divides its tokens into segments.
pub(super) struct Segmenter<'s, T: Listable> {
    lexer: Lexer<'s, T::Token<'s>>,
    window: Window,
    settings: Settings,
    /// The index in the whole list of the first token that this segmenter lexes.
    first: usize,
    lexed: Lexed<T>,
    has_ended: bool,
}

impl<'s, T: Listable<Extras: Clone + PartialEq>> Segmenter<'s, T> {
    pub(super) fn new(lexer: Lexer<'s, T::Token<'s>>, first: usize, settings: Settings) -> Self {
        let window = Window::new(lexer.bytes().len(), 8 * settings.segment_length);
        let lexed = Lexed {
            tokens: Vec::new(),
            spans: Vec::new(),
            segments: Vec::new(),
        };
        let mut segmenter = Self {
            lexer,
            window,
            settings,
            first,
            lexed,
            has_ended: false,
        };
        segmenter.begin_segment();
        segmenter
    }

    /// Creates a segmenter that starts at the offset and in the state where `segment` starts.
    pub(super) fn resume(text: &'s T::Source, segment: &Segment<T>, settings: Settings) -> Self {
        let SegmentState {
            offset,
            opener,
            state,
            extras,
        } = &segment.start;
        let mut lexer = Lexer::<T::Token<'s>>::with_extras(text, extras.clone());
        lexer.restore(*offset, state);
        let own_opener = lexer.cursor.state.opener_mut();
        if let (Some(own), Some(start)) = (own_opener, *opener) {
            own.start = start;
        }
        Self::new(lexer, segment.first, settings)
    }

    pub(super) fn offset(&self) -> usize {
        self.lexer.cursor.end
    }

    pub(super) fn count(&self) -> usize {
        self.lexed.tokens.len()
    }

    pub(super) fn has_ended(&self) -> bool {
        self.has_ended
    }

    /// Returns whether a scan may have read the byte at `offset`.
    pub(super) fn has_seen(&self, offset: usize) -> bool {
        offset < self.window.limit
    }

    fn opener(&self) -> Option<usize> {
        Some(self.lexer.cursor.state.opener()?.start)
    }

    /// Returns whether the lexer is in the state that was saved in `boundary`, so that the old tokens
    /// from there on are still valid. `opener` is `boundary.opener`, mapped to the edited text.
    pub(super) fn has_same_state(&self, boundary: &SegmentState<T>, opener: Option<usize>) -> bool {
        self.opener() == opener
            && self.lexer.extras == boundary.extras
            && boundary.state == self.lexer.cursor.snapshot()
    }

    pub(super) fn reserve(&mut self, tokens: usize) {
        self.lexed.tokens.reserve(tokens);
        self.lexed.spans.reserve(tokens);
    }

    fn begin_segment(&mut self) {
        let offset = self.offset();
        let first = self.first + self.count();
        self.lexed.segments.push(Segment {
            first,
            start: SegmentState {
                // The first segment includes any byte-order mark, because an edit may change the
                // mark.
                offset: if first == 0 { 0 } else { offset },
                opener: self.opener(),
                state: self.lexer.cursor.snapshot(),
                extras: self.lexer.extras.clone(),
            },
            reach: 0,
            own_errors: Vec::new(),
            has_callback_errors: false,
        });
    }

    /// Returns how many more tokens fit in the latest segment.
    fn room(&self) -> usize {
        let first = self
            .lexed
            .segments
            .last()
            .map_or(0, |last| last.first - self.first);
        first + self.settings.segment_length - self.count()
    }

    /// Lexes at least one item, if any is left. Stops after the first item that ends at or past
    /// `offset`, or when the segment is full.
    pub(super) fn lex_towards(&mut self, offset: usize) {
        if self.room() == 0 {
            self.begin_segment();
        }
        let mut room = self.room();
        let Self {
            lexer,
            window,
            lexed,
            ..
        } = self;
        loop {
            let mut observer = ErrorRecorder { lexer, error: None };
            let Some(item) = next_item::<SpecOf<T::Token<'s>>>(&mut observer, window) else {
                if !window.is_open() {
                    self.has_ended = true;
                    break;
                }
                window.widen(lexer.source, lexer.cursor.end);
                continue;
            };
            if T::__KEEPS_ERRORS && item.is_err() {
                let index = self.settings.segment_length - room;
                match (lexed.segments.last_mut(), observer.error) {
                    (Some(segment), Some(error)) => segment.own_errors.push((index, error)),
                    (Some(segment), None) => segment.has_callback_errors = true,
                    (None, _) => {}
                }
            }
            lexed.tokens.push(T::__from_item(item));
            lexed
                .spans
                .push([lexer.cursor.start as u32, lexer.cursor.end as u32]);
            room -= 1;
            if room == 0 || lexer.cursor.end >= offset {
                break;
            }
        }
        if let Some(segment) = lexed.segments.last_mut() {
            let seen = window.limit.max(lexer.cursor.scan_start());
            segment.reach = seen.saturating_add(self.settings.margin());
        }
    }

    pub(super) fn lex_to_the_end(mut self) -> Lexed<T> {
        while !self.has_ended {
            self.lex_towards(usize::MAX);
        }
        self.finish()
    }

    /// Returns everything that has been lexed. If the last segment is not full, it is merged into the
    /// one before it.
    pub(super) fn finish(mut self) -> Lexed<T> {
        let is_short = self.room() > 0;
        if let ([.., before, last], true) = (&mut self.lexed.segments[..], is_short) {
            before.reach = before.reach.max(last.reach);
            before.has_callback_errors |= last.has_callback_errors;
            let shift = |(index, error)| (index + last.first - before.first, error);
            before
                .own_errors
                .extend(last.own_errors.drain(..).map(shift));
            self.lexed.segments.pop();
        }
        self.lexed
    }
}

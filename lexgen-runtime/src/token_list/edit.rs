//! Relexing only what an edit can have changed, after Wagner and Graham (1997).
//!
//! **The problem.** An edit can change a token that ended long before it, since that token's scan may
//! have read far ahead and fallen back. And it can change every later token.
//!
//! **The idea.** The list is cut into *segments* of some hundred tokens. Each has the lexer's state at
//! its start, and its *reach*: how far lexing it has looked. Generated code does not record that, and
//! need not. It lexes through a [window](super::window), whose end it takes for the end of what has
//! arrived in a stream. The window grows when a scan asks for more, and its end is the reach.
//!
//! Relexing starts with the first segment that reaches into the edit. It stops at the first old
//! boundary past the edit that the lexer comes to in the old state.
//!
//! **An example,** with two tokens to a segment, and no rule but `/*…*/` for a comment:
//!
//! | Segment of `a / * b c d e f` | Reach | With the blank in `/ *` deleted |
//! |---|---|---|
//! | `a /` | past the `/` | It reaches into the edit: lexed anew. The scan of `/*` fails, so the reach is the end |
//! | `* b` | | Too close to the edit to stop at: lexed anew |
//! | `c d`, `e f` | | Same offset, less one, and same state: kept |
//!
//! If `*/` is then typed after `f`, the first segment reaches into that edit too.
//!
//! **The invariant.** Lexing from a segment's boundary gives its tokens and the next boundary, in any
//! text that is the same from just before the boundary to the reach.

use core::ops::Range;

use super::list::{check_length, TokenList, BYTES_PER_TOKEN};
use super::segment::{Lexed, Segmenter};
use super::spans::splice;
use crate::driver::spec::Spec;
use crate::lexer::reusable::Listable;
use crate::lexer::{Lexer, SpecOf};
use crate::text::Sealed;

/// Which tokens an [edit](TokenList::edit) has changed, as indices.
///
/// Both ranges start at the same index. The tokens before them are as they were, and those after them
/// have only moved with their text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenChange {
    /// The tokens that went, in the list before the edit.
    pub old: Range<usize>,
    /// The tokens that took their place, in the list as it is now.
    pub new: Range<usize>,
}

struct Edit {
    replaced: Range<usize>,
    inserted_len: usize,
}

impl Edit {
    /// Where an offset of the old text is in the new one, unless it was replaced.
    fn moved(&self, offset: usize) -> Option<usize> {
        match offset.checked_sub(self.replaced.end) {
            Some(past) => Some((self.replaced.start + self.inserted_len).saturating_add(past)),
            None => (offset < self.replaced.start).then_some(offset),
        }
    }

    /// What is added to later offsets, modulo 2³².
    fn shift(&self) -> u32 {
        self.inserted_len.wrapping_sub(self.replaced.len()) as u32
    }

    #[track_caller]
    fn check<S: Sealed + AsRef<[u8]> + ?Sized>(&self, old_length: usize, new_text: &S) {
        let (Range { start, end }, inserted) = (self.replaced.clone(), self.inserted_len);
        let length = new_text.as_ref().len();
        assert!(start <= end, "edit: the range {start}..{end} is reversed");
        assert!(
            end <= old_length,
            "edit: the range {start}..{end} passes the end of the old text, at {old_length}"
        );
        assert!(
            length.checked_sub(inserted) == Some(old_length - (end - start)),
            "edit: the new text has {length} bytes, but the old one had {old_length}, of which {} were replaced by {inserted}",
            end - start
        );
        check_length("edit", length);
        for offset in [start, start + inserted] {
            assert!(
                new_text.can_split_at(offset),
                "edit: offset {offset} is inside a character of the new text"
            );
        }
    }
}

impl<T: Listable<Extras: Clone + PartialEq> + PartialEq> TokenList<T> {
    /// Makes this the list of `new_text`, in which `inserted_len` bytes stand for the bytes `replaced`
    /// of the old text. Returns which tokens changed.
    ///
    /// It lexes some hundred tokens around the edit, and as many others as the edit can have changed.
    /// After an opener that is never closed, that is all from there to the edit. If the number of
    /// tokens changes, the later ones are also moved in memory.
    ///
    /// # Panics
    ///
    /// If `replaced` is reversed or passes the end of the old text, if the edit splits a character,
    /// or if `new_text` has another length than the edit gives, or one of 4 GiB or more. The list has
    /// not changed then.
    #[track_caller]
    pub fn edit(
        &mut self,
        new_text: &T::Source,
        replaced: Range<usize>,
        inserted_len: usize,
    ) -> TokenChange {
        let edit = Edit {
            replaced,
            inserted_len,
        };
        edit.check(self.text_length, new_text);
        // The last segment reaches past the end of the text.
        let first = self
            .segments
            .iter()
            .take_while(|segment| segment.reach <= edit.replaced.start)
            .count();
        let (mut lexed, kept) = self.relex(new_text, &edit, first);
        let old = self.segments[first].first..self.first_token_of(kept);
        let change = self.narrowed_change(&edit, old.clone(), &lexed);

        for segment in &mut self.segments[kept..] {
            let moved = |offset| edit.moved(offset).unwrap_or(offset);
            segment.first = segment.first + lexed.tokens.len() - old.len();
            (segment.start.offset, segment.reach) =
                (moved(segment.start.offset), moved(segment.reach));
            segment.start.opener = segment.start.opener.map(moved);
        }
        let later = first + lexed.segments.len();
        splice(&mut self.segments, first..kept, &mut lexed.segments);
        splice(&mut self.tokens, old.clone(), &mut lexed.tokens);
        self.spans.splice(old, lexed.spans, edit.shift());
        self.text_length = new_text.as_ref().len();
        if T::__KEEPS_ERRORS && edit.shift() != 0 {
            self.move_errors(new_text, &edit, later);
            self.relex_errors(new_text, later);
        }
        change
    }

    fn first_token_of(&self, segment: usize) -> usize {
        self.segments
            .get(segment)
            .map_or(self.len(), |segment| segment.first)
    }

    /// Lexes from the start of segment `first`. Also returns the first old segment that still holds.
    fn relex(&self, text: &T::Source, edit: &Edit, first: usize) -> (Lexed<T>, usize) {
        // These only size allocations.
        const SEGMENTS_OF_A_LOCAL_EDIT: usize = 3;
        const TRIES_BEFORE_RESERVING_ALL: usize = 16;

        let mut segmenter = Segmenter::resume(text, &self.segments[first], self.settings);
        let nearby =
            self.first_token_of(first + SEGMENTS_OF_A_LOCAL_EDIT) - self.segments[first].first;
        segmenter.reserve(nearby + edit.inserted_len / BYTES_PER_TOKEN);
        let untouched = edit.replaced.end.saturating_add(self.settings.margin());
        let mut tries = 0;
        for (index, segment) in self.segments.iter().enumerate().skip(first + 1) {
            let old = &segment.start;
            let Some(offset) = edit.moved(old.offset).filter(|_| old.offset >= untouched) else {
                continue;
            };
            tries += 1;
            if tries == TRIES_BEFORE_RESERVING_ALL {
                // The edit has not been local, so it likely changes all that is left.
                segmenter.reserve(self.len() - segment.first);
            }
            // Several items can end at one offset.
            while segmenter.offset() <= offset && !segmenter.has_ended() {
                let is_there = segmenter.offset() == offset
                    && segmenter.count() >= self.settings.segment_length;
                let opener = old
                    .opener
                    .map(|opener| edit.moved(opener).unwrap_or(usize::MAX));
                if is_there && segmenter.goes_on_as(old, opener) {
                    return (segmenter.finish(), index);
                }
                segmenter.lex_towards(offset);
            }
        }
        (segmenter.lex_to_the_end(), self.segments.len())
    }

    /// The change of `old` for `new`, less the tokens at either end that are as they were.
    fn narrowed_change(&self, edit: &Edit, old: Range<usize>, new: &Lexed<T>) -> TokenChange {
        let new_items = || {
            new.tokens.iter().zip(
                new.spans
                    .iter()
                    .map(|span| span.map(|offset| Some(offset as usize))),
            )
        };
        let is_as_before = |(index, (token, new_span)): &(usize, (&T, [Option<usize>; 2]))| {
            let span = self.spans.get(*index);
            span.end <= edit.replaced.start
                && [Some(span.start), Some(span.end)] == *new_span
                && self.tokens[*index] == **token
        };
        let has_moved = |(index, (token, new_span)): &(usize, (&T, [Option<usize>; 2]))| {
            let span = self.spans.get(*index);
            span.start >= edit.replaced.end
                && [edit.moved(span.start), edit.moved(span.end)] == *new_span
                && self.tokens[*index] == **token
        };
        let head = old
            .clone()
            .zip(new_items())
            .take_while(is_as_before)
            .count();
        let tails = old
            .clone()
            .skip(head)
            .rev()
            .zip(new_items().skip(head).rev());
        let (start, tail) = (old.start + head, tails.take_while(has_moved).count());
        TokenChange {
            old: start..old.end - tail,
            new: start..old.start + new.tokens.len() - tail,
        }
    }

    /// Makes the lexer's own errors from segment `first` on anew, with their offsets after `edit`.
    fn move_errors(&mut self, text: &T::Source, edit: &Edit, first: usize) {
        // Without an error callback, converting an error does not use the lexer.
        let mut lexer = None;
        for segment in &mut self.segments[first..] {
            for (index, error) in &mut segment.own_errors {
                *error = error.moved(|offset| edit.moved(offset).unwrap_or(offset));
                let new = || Lexer::<T::Token<'_>>::with_extras(text, segment.start.extras.clone());
                let error = SpecOf::<T::Token<'_>>::make_error(
                    lexer.get_or_insert_with(new),
                    error.clone(),
                );
                self.tokens[segment.first + *index] = T::__from_item(Err(error));
            }
        }
    }

    /// Lexes the segments from `first` on again if callbacks have made errors in them.
    fn relex_errors(&mut self, text: &T::Source, first: usize) {
        let mut stale = (first..self.segments.len())
            .filter(|&index| self.segments[index].has_callback_errors)
            .peekable();
        while let Some(mut index) = stale.next() {
            let first_token = self.segments[index].first;
            let mut segmenter = Segmenter::resume(text, &self.segments[index], self.settings);
            loop {
                let count = self.first_token_of(index + 1) - first_token;
                while segmenter.count() < count && !segmenter.has_ended() {
                    segmenter.lex_towards(usize::MAX);
                }
                // A new lexer would not know which scans have failed. If each segment repeated one
                // that runs to the end of the text, the time would be quadratic.
                match stale.next_if(|&next| segmenter.has_seen(self.segments[next].start.offset)) {
                    Some(next) => index = next,
                    None => break,
                }
            }
            let renewed = segmenter.finish().tokens;
            for (old, new) in self.tokens[first_token..].iter_mut().zip(renewed) {
                *old = new;
            }
        }
    }
}

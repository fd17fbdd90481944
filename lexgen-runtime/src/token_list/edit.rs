//! Relexing only what an edit may have changed. The method follows Wagner and Graham (1997).
//!
//! **The problem.** An edit can change a token that ended long before it, since that token's scan may
//! have read far ahead and fallen back. And it can change every later token.
//!
//! **The idea.** The list is divided into [segments](super::segment) of a few hundred tokens. Each
//! segment stores the lexer's state at its start, and its *reach*: the offset up to which the lexer
//! may have read while lexing it. Generated code does not have to record the reach. It lexes through
//! a [window](super::window), and treats the window's end like the end of a stream's buffer. The
//! window grows whenever a scan asks for more input, so the window's end, plus a margin for
//! callbacks, is the reach.
//!
//! Relexing starts at the first segment whose reach extends into the edit. It stops at the first old
//! segment boundary after the edit at which the lexer arrives in the same state as before.
//!
//! **An example.** Each segment has two tokens, and `/*…*/` is the only kind of comment. The text is
//! `a / * b c d e f`, and an edit deletes the space in `/ *`:
//!
//! | Segment | What the edit does to it |
//! |---|---|
//! | `a /` | Its reach is past the `/`, so it is lexed again. The scan of `/*` fails at the end of the text, which becomes the new reach |
//! | `* b` | It starts too close to the edit for relexing to stop there, so it is lexed again |
//! | `c d`, `e f` | The lexer arrives at the old boundary, now one byte earlier, in the same state. So they are kept |
//!
//! If `*/` is then typed after `f`, the first segment's reach extends into that edit too.
//!
//! **The invariant.** Lexing from a segment's start yields that segment's tokens and arrives at the
//! next segment's start. This holds in any text that is unchanged from just before the segment up to
//! its reach.

use core::ops::Range;

use super::list::{check_length, TokenList, BYTES_PER_TOKEN};
use super::segment::{Lexed, Segmenter};
use super::spans::splice;
use crate::driver::spec::Spec;
use crate::lexer::reusable::Listable;
use crate::lexer::{Lexer, SpecOf};
use crate::text::Sealed;

/// The indices of the tokens that an [edit](TokenList::edit) has changed.
///
/// Both ranges start at the same index. The tokens before the ranges are unchanged. The tokens after
/// the ranges are unchanged too, except that their spans have moved with the text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TokenChange {
    /// The indices of the removed tokens, in the list as it was before the edit.
    pub old: Range<usize>,
    /// The indices of the tokens that replaced them, in the list as it is now.
    pub new: Range<usize>,
}

struct Edit {
    replaced: Range<usize>,
    inserted_len: usize,
}

impl Edit {
    /// Maps an offset in the old text to the new text. Returns `None` if the offset is in the
    /// replaced range.
    fn moved(&self, offset: usize) -> Option<usize> {
        match offset.checked_sub(self.replaced.end) {
            Some(past) => Some((self.replaced.start + self.inserted_len).saturating_add(past)),
            None => (offset < self.replaced.start).then_some(offset),
        }
    }

    /// Returns the amount to add to offsets after the edit, modulo 2³².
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
    /// Updates the list after an edit of its text, and returns which tokens changed.
    ///
    /// `new_text` is the whole text after the edit. The edit replaced the byte range `replaced` of
    /// the old text with `inserted_len` new bytes.
    ///
    /// This method lexes a few hundred tokens around the edit, and any others that the edit may have
    /// changed. If the edit comes after an opening delimiter that is never closed, such as `/*`, that
    /// includes every token from the delimiter to the edit. If the number of tokens changes, the
    /// later tokens are also moved in memory.
    ///
    /// # Panics
    ///
    /// Panics, without changing the list, if:
    ///
    /// - `replaced` is reversed or extends past the end of the old text,
    /// - the edit splits a character,
    /// - the length of `new_text` does not fit the edit, or
    /// - `new_text` is 4 GiB or longer.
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
        // `first` is always a valid index, because the last segment's reach is past the end of the
        // text.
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

    /// Lexes from the start of segment `first`. Returns the new tokens, and the index of the first
    /// old segment after them that is still valid.
    fn relex(&self, text: &T::Source, edit: &Edit, first: usize) -> (Lexed<T>, usize) {
        // These constants affect only how much memory is reserved.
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
                // The edit's effect is not local, so it probably changes all the remaining tokens.
                segmenter.reserve(self.len() - segment.first);
            }
            // Several items can end at one offset.
            while segmenter.offset() <= offset && !segmenter.has_ended() {
                let is_there = segmenter.offset() == offset
                    && segmenter.count() >= self.settings.segment_length;
                let opener = old
                    .opener
                    .map(|opener| edit.moved(opener).unwrap_or(usize::MAX));
                if is_there && segmenter.has_same_state(old, opener) {
                    return (segmenter.finish(), index);
                }
                segmenter.lex_towards(offset);
            }
        }
        (segmenter.lex_to_the_end(), self.segments.len())
    }

    /// Returns the change that replaces the tokens `old` with `new`, leaving out the tokens at either
    /// end that are unchanged or have only moved.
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

    /// Rebuilds the error tokens for the lexer's own errors, in the segments from `first` on, so that
    /// they hold the offsets after `edit`.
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

    /// Relexes those segments from `first` on that contain an error made by a callback. Such an error
    /// may hold offsets, which only the callback can update.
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
                // Keep this lexer for the next stale segment if it has already read that far. A new
                // lexer would not know which scans have failed. If each segment repeated a failing
                // scan that runs to the end of the text, the time would be quadratic.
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

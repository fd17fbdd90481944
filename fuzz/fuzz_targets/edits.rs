//! Checks that after any edit, a `TokenList` has the same tokens as the ordinary iterator, and correctly
//! reports which tokens changed.

#![no_main]

#[path = "../../examples/c/token.rs"]
mod c;
#[path = "edits/grammars.rs"]
mod grammars;
#[path = "../../examples/python/token.rs"]
mod python;

use std::fmt::Debug;
use std::mem::discriminant;
use std::ops::Range;

use fastrand::Rng;
use grammars::{bytes, callbacks, layout, modes, patterns};
use lexgen::__private::with_short_segments;
use lexgen::{Listable, TokenChange, TokenList};

const EDITS: usize = 12;

#[rustfmt::skip]
const EXAMPLE_PIECES: &[&str] = &[
    "a", "é", "1", ".", " ", "\t", "\n", "\r", "\n    ", "\\", "(", ")", "{", "}", ":", "'", "\"",
    "'''", "f\"", "#", "/*", "*/", "//", "#include ", "<", ">", "\u{feff}",
];

type Tokens<T> = Vec<(T, Range<usize>)>;

trait Subject: Listable<Extras: Default + Clone + PartialEq> + Debug + PartialEq {
    /// Converts `text` to the lexer's source type, or returns `None` if it is not valid for that type.
    fn source(text: &[u8]) -> Option<&Self::Source>;

    fn tokens(source: &Self::Source) -> Tokens<Self>;
}

macro_rules! subjects {
    ($($module:ident),* => $source:expr) => {$(
        impl Subject for $module::Token {
            fn source(text: &[u8]) -> Option<&Self::Source> {
                $source(text)
            }

            fn tokens(source: &Self::Source) -> Tokens<Self> {
                Self::lexer(source).tokens().collect()
            }
        }
    )*};
}

subjects!(c, python, patterns, modes, layout, callbacks => |text| std::str::from_utf8(text).ok());
subjects!(bytes => Some);

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [grammar, segments, low, high, rest @ ..] = data else {
        return;
    };
    // The examples lex the bytes as text. For the small grammars, each byte selects one of the pieces.
    let as_text = || Case {
        text: String::from_utf8_lossy(rest).as_bytes().to_vec(),
        pieces: EXAMPLE_PIECES,
        segment_length: [None, Some(1), Some(1), Some(2), Some(3), Some(7)]
            [usize::from(segments % 6)],
        rng: Rng::with_seed(u16::from_le_bytes([*low, *high]).into()),
    };
    let of_pieces = |pieces: &'static [&str]| {
        let piece = |&byte| pieces[usize::from(byte) % pieces.len()].bytes();
        Case {
            text: rest.iter().flat_map(piece).collect(),
            pieces,
            ..as_text()
        }
    };
    match grammar % 7 {
        0 => as_text().run::<c::Token>(0),
        1 => as_text().run::<python::Token>(0),
        2 => of_pieces(patterns::PIECES).run::<patterns::Token>(0),
        3 => of_pieces(modes::PIECES).run::<modes::Token>(0),
        4 => of_pieces(layout::PIECES).run::<layout::Token>(0),
        5 => of_pieces(callbacks::PIECES).run::<callbacks::Token>(callbacks::LOOKAROUND),
        _ => of_pieces(bytes::PIECES).run::<bytes::Token>(0),
    }
});

struct Case {
    text: Vec<u8>,
    /// The texts that edits insert, in addition to parts of the text itself.
    pieces: &'static [&'static str],
    /// If this is `None`, the list is built with `TokenList::new`.
    segment_length: Option<usize>,
    rng: Rng,
}

impl Case {
    fn run<T: Subject>(mut self, lookaround: usize) {
        if self.segment_length.is_none() {
            // Enough for several segments, and for several blocks of spans.
            self.text = self.text.repeat(10);
        }
        let source = T::source(&self.text).unwrap();
        let mut list = match self.segment_length {
            Some(length) => with_short_segments::<T>(source, lookaround, length),
            None => TokenList::new(source),
        };
        let mut old = T::tokens(source);
        assert!(holds(&list, &old), "{list:?}\nis not\n{old:?}");

        for _ in 0..EDITS {
            let (replaced, inserted) = (self.range(), self.insertion());
            let (head, tail) = (&self.text[..replaced.start], &self.text[replaced.end..]);
            let parts = [head, &inserted, tail];
            if parts.iter().any(|part| T::source(part).is_none()) {
                continue;
            }
            let text = parts.concat();
            let source = T::source(&text).unwrap();
            let change = list.edit(source, replaced.clone(), inserted.len());
            let new = T::tokens(source);
            let shift = inserted.len().wrapping_sub(replaced.len());
            assert!(
                holds(&list, &new) && covers(&change, &old, &new, shift),
                "\"{}\" for {replaced:?} of \"{}\"\n{change:?}\n{list:?}\nis not\n{new:?}",
                inserted.escape_ascii(),
                self.text.escape_ascii(),
            );
            (self.text, old) = (text, new);
        }
    }

    /// Returns a random range, which is usually short, and often at the start or the end of the text.
    fn range(&mut self) -> Range<usize> {
        let length = self.text.len();
        let start = match self.rng.u8(..10) {
            0 => 0,
            1 => length,
            _ => self.rng.usize(..=length),
        };
        let longest = [0, 0, 1, 3, 10, 200][self.rng.usize(..6)];
        start..length.min(start + self.rng.usize(..=longest))
    }

    fn insertion(&mut self) -> Vec<u8> {
        match self.rng.u8(..4) {
            0 => Vec::new(),
            1 => {
                let copied = self.range();
                self.text[copied].to_vec()
            }
            _ => self.pieces[self.rng.usize(..self.pieces.len())].into(),
        }
    }
}

fn holds<T: Subject>(list: &TokenList<T>, tokens: &Tokens<T>) -> bool {
    list.iter()
        .eq(tokens.iter().map(|(token, span)| (token, span.clone())))
}

/// Returns whether the tokens before `change` are unchanged, and those after it have moved by `shift`.
fn covers<T: Subject>(
    change: &TokenChange,
    old: &Tokens<T>,
    new: &Tokens<T>,
    shift: usize,
) -> bool {
    // An error contains offsets, which change when it moves, so compare only the variants.
    let moved = |tokens: &[(T, Range<usize>)], shift: usize| {
        let moved = |(token, span): &(T, Range<usize>)| {
            (
                discriminant(token),
                span.start.wrapping_add(shift),
                span.len(),
            )
        };
        tokens.iter().map(moved).collect::<Vec<_>>()
    };
    old[..change.old.start] == new[..change.new.start]
        && moved(&old[change.old.end..], shift) == moved(&new[change.new.end..], 0)
}

//! Compares the target's vector scan and the portable one with a scan of one byte at a time.

use lexgen::__private::vector::{Native, Word};
use lexgen::__private::{ByteTest, Run};

/// `(fold, low, high)`. A byte passes if `byte | fold` is in `low..=high`.
type Range = (u8, u8, u8);

fn passes(ranges: &[Range], byte: u8) -> bool {
    (ranges.iter()).any(|&(fold, low, high)| (low..=high).contains(&(byte | fold)))
}

/// Returns `Run::over` and `Run::until` for `ranges`, each with the bytes that continue it
/// and the bytes that end it.
fn runs<const N: usize>(ranges: [Range; N]) -> Vec<(Run<N>, Vec<u8>, Vec<u8>)> {
    let tests = ranges.map(|(fold, low, high)| ByteTest::new(fold, low, high));
    let (inside, outside): (Vec<u8>, Vec<u8>) = (0..=255).partition(|&b| passes(&ranges, b));
    if inside.is_empty() || outside.is_empty() {
        return Vec::new();
    }
    vec![
        (Run::over(tests), inside.clone(), outside.clone()),
        (Run::until(tests), outside, inside),
    ]
}

fn both_forms<const N: usize>(run: &Run<N>, bytes: &[u8], pos: usize) -> [usize; 2] {
    [
        run.find_end_with::<Native>(bytes, pos),
        run.find_end_with::<Word>(bytes, pos),
    ]
}

#[test]
fn every_length_alignment_and_stop() {
    #[repr(align(16))]
    struct Aligned([u8; 80]);

    let mut random = fastrand::Rng::with_seed(1);
    for (run, members, stops) in runs([(0x20, b'a', b'z'), (0, b'_', b'_'), (0, 0x80, 0xFF)]) {
        for (alignment, length) in (0..16).flat_map(|a| (0..=50).map(move |length| (a, length))) {
            // Bytes of the run surround the text, so a scan that reads outside the text
            // gets a wrong result.
            let filled = [0; 80].map(|_| *random.choice(&members).unwrap());
            for stop in 0..=length {
                let mut storage = Aligned(filled);
                let text = &mut storage.0[alignment..alignment + length];
                if let Some(byte) = text.get_mut(stop) {
                    *byte = *random.choice(&stops).unwrap();
                }
                let start = random.usize(..=stop);
                assert_eq!(both_forms(&run, text, start), [stop; 2], "{text:?} {start}");
                let after = length.min(stop + 1);
                assert_eq!(
                    both_forms(&run, text, after),
                    [length; 2],
                    "{text:?} {after}"
                );
            }
        }
    }
}

#[test]
fn every_byte_against_ranges_at_the_edges_of_signs_and_carries() {
    let edges = [0, 1, b'0', b'a', 0x7E, 0x7F, 0x80, 0x81, 0xC0, 0xFE, 0xFF];
    let pairs = edges.iter().flat_map(|&low| edges.map(|high| (low, high)));
    let ranges = pairs.filter(|(low, high)| low <= high);
    let mut random = fastrand::Rng::with_seed(2);
    for range in ranges.flat_map(|(low, high)| [(0, low, high), (0x20, low, high)]) {
        for (run, members, _) in runs([range]) {
            for byte in 0..=255 {
                let mut text = [0; 20].map(|_| *random.choice(&members).unwrap());
                let lane = random.usize(..text.len());
                text[lane] = byte;
                let expected = if members.contains(&byte) {
                    text.len()
                } else {
                    lane
                };
                assert_eq!(
                    both_forms(&run, &text, 0),
                    [expected; 2],
                    "{range:?} {text:?}"
                );
            }
        }
    }
}

/// With debug assertions, a scan looks up the start of a run byte by byte, and then switches to vectors.
#[test]
fn a_lexer_ends_a_run_of_any_length() {
    #[derive(lexgen::Lexer)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[regex("[0-9]+")]
        Number,
    }

    for (letters, digits) in (1..=100).flat_map(|letters| (1..=70).map(move |n| (letters, n))) {
        let text = "a".repeat(letters) + &"1".repeat(digits);
        let spans: Vec<_> = Token::lexer(&text).spanned().map(|item| item.1).collect();
        assert_eq!(spans, [0..letters, letters..text.len()]);
    }
}

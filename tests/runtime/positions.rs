//! Compares lines and columns with a naive count, one character at a time.

use lexgen::ColumnUnit::{self, Bytes, Characters, Utf16};
use lexgen::{LineIndex, Position};

const UNITS: [ColumnUnit; 3] = [Bytes, Characters, Utf16];

/// Returns the position of every offset, including the end of the text.
fn counted(text: &str, unit: ColumnUnit) -> Vec<Position> {
    let mut here = Position { line: 1, column: 1 };
    let mut positions = Vec::new();
    for (offset, character) in text.char_indices() {
        let is_mark = offset == 0 && character == '\u{feff}';
        for byte in 0..character.len_utf8() {
            let column = here.column + if unit == Bytes && !is_mark { byte } else { 0 };
            positions.push(Position { column, ..here });
        }
        if character == '\n' || (character == '\r' && !text[offset..].starts_with("\r\n")) {
            (here.line, here.column) = (here.line + 1, 1);
        } else if !is_mark {
            here.column += match unit {
                Bytes => character.len_utf8(),
                Characters => 1,
                Utf16 => character.len_utf16(),
            };
        }
    }
    positions.push(here);
    positions
}

fn random_text(random: &mut fastrand::Rng, longest_run: usize) -> String {
    let pieces = [
        "\n", "\r", "\r\n", "a", "é", "日", "🦀", "\u{feff}", "\u{2028}",
    ];
    (0..random.usize(..10))
        .map(|_| (random.choice(pieces).unwrap()).repeat(random.usize(1..=longest_run)))
        .collect()
}

#[test]
fn every_offset_has_its_counted_position() {
    let mut random = fastrand::Rng::with_seed(3);
    for round in 0..300 {
        let text = random_text(&mut random, if round < 10 { 100 } else { 2 });
        let index = LineIndex::new(&text);
        for unit in UNITS {
            let mut expected = counted(&text, unit)
                .into_iter()
                .enumerate()
                .collect::<Vec<_>>();
            expected.push((usize::MAX, expected[text.len()].1));
            for (offset, position) in expected {
                let found = (
                    Position::of(&text, offset, unit),
                    index.position(offset, unit),
                );
                assert_eq!(found, (position, position), "{text:?} {offset} {unit:?}");
            }
        }
    }
}

#[test]
fn line_spans_leave_out_the_line_breaks() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let text = random_text(&mut random, 2);
        let index = LineIndex::new(&text);
        let plain = text
            .strip_prefix('\u{feff}')
            .unwrap_or(&text)
            .replace("\r\n", "\n");
        let lines = (1..).map_while(|line| Some(&text[index.line_span(line)?]));
        assert!(lines.eq(plain.split(['\n', '\r'])), "{text:?}");
        assert_eq!(index.line_span(0), None);
    }
}

#[test]
fn both_ways_agree_on_bytes_that_are_not_utf8() {
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..300 {
        let bytes: Vec<u8> = (0..random.usize(..10))
            .map(|_| *random.choice(b"\n\ra\x80\xEF\xBB\xBF\xF0").unwrap())
            .collect();
        let index = LineIndex::new(&bytes);
        for (offset, unit) in (0..12).flat_map(|offset| UNITS.map(|unit| (offset, unit))) {
            assert_eq!(
                Position::of(&bytes, offset, unit),
                index.position(offset, unit)
            );
        }
    }
}

#[test]
fn an_offset_is_found_from_its_position() {
    let text = format!("\u{feff}a🦀é\r\n\n{}\rz", "é🦀".repeat(100));
    let index = LineIndex::new(&text);
    for unit in [ColumnUnit::Bytes, ColumnUnit::Characters, ColumnUnit::Utf16] {
        let offsets = (3..=text.len()).filter(|&at| {
            text.is_char_boundary(at) && !text.as_bytes()[at - 1..].starts_with(b"\r\n")
        });
        for offset in offsets {
            assert_eq!(
                index.offset(Position::of(&text, offset, unit), unit),
                offset
            );
        }
    }
}

#[test]
fn a_position_outside_the_text_is_clamped_as_the_protocol_says() {
    let index = LineIndex::new("a🦀b\r\nc");
    let offset = |(line, column)| index.offset(Position { line, column }, ColumnUnit::Utf16);
    let positions = [(0, 0), (1, 3), (1, 4), (1, usize::MAX), (2, 9), (3, 1)];
    assert_eq!(positions.map(offset), [0, 1, 5, 6, 9, 9]);
}

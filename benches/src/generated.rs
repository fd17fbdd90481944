//! Inputs generated from a fixed seed, for workloads that have no real file.

use fastrand::Rng;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;

const SEED: u64 = 1;
const LENGTH: usize = 2_000_000;

fn word(rng: &mut Rng, letters: RangeInclusive<char>, length: RangeInclusive<u32>) -> String {
    (0..rng.u32(length))
        .map(|_| rng.char(letters.clone()))
        .collect()
}

fn pick<'a, T>(rng: &mut Rng, items: &'a [T]) -> &'a T {
    &items[rng.u32(..items.len() as u32) as usize]
}

/// Distinct lower-case words.
pub fn keywords(count: usize) -> Vec<String> {
    let mut rng = Rng::with_seed(SEED);
    let mut words = BTreeSet::new();
    while words.len() < count {
        words.insert(word(&mut rng, 'a'..='z', 3..=11));
    }
    words.into_iter().collect()
}

/// Rust statements whose names are Cyrillic, Greek, Arabic, Devanagari, kana, Han and Hangul.
pub fn non_latin_rust() -> String {
    const SCRIPTS: [(RangeInclusive<char>, RangeInclusive<u32>); 7] = [
        ('а'..='я', 3..=12),
        ('α'..='ω', 3..=10),
        ('\u{627}'..='\u{63A}', 3..=8),
        ('क'..='ह', 2..=7),
        ('ぁ'..='ん', 2..=7),
        ('\u{4E00}'..='\u{9FA5}', 1..=4),
        ('가'..='힣', 2..=5),
    ];
    const STATEMENTS: [&str; 6] = [
        "    let @ = @(@, &@);\n",
        "    let mut @: @ = @.@() + 1;\n",
        "    if @ < @ { return @; }\n",
        "    for @ in @.@() { @ += @[@]; }\n",
        "    @.@(\"@ @\", @)?;\n",
        "    // @ @ @\n",
    ];
    let mut rng = Rng::with_seed(SEED);
    let mut text = String::new();
    while text.len() < LENGTH {
        // Like real code, each function uses only one script and a few names.
        let (letters, length) = pick(&mut rng, &SCRIPTS);
        let names: Vec<_> = (0..12)
            .map(|_| word(&mut rng, letters.clone(), length.clone()))
            .collect();
        let body: String = (0..rng.u32(3..20))
            .map(|_| *pick(&mut rng, &STATEMENTS))
            .collect();
        for character in format!("fn @(@: &@) -> @ {{\n{body}}}\n\n").chars() {
            match character {
                '@' => text += pick::<String>(&mut rng, &names),
                other => text.push(other),
            }
        }
    }
    text
}

/// An indented array of nested JSON records.
pub fn json() -> String {
    let mut rng = Rng::with_seed(SEED);
    let (mut records, mut length) = (Vec::new(), 0);
    while length < LENGTH {
        let record = json_object(&mut rng, 1);
        length += record.len();
        records.push(record);
    }
    format!("[\n  {}\n]\n", records.join(",\n  "))
}

fn json_object(rng: &mut Rng, depth: usize) -> String {
    let indent = "  ".repeat(depth);
    let members: Vec<_> = (0..rng.u32(2..9))
        .map(|_| {
            let key = word(rng, 'a'..='z', 2..=12);
            format!("{indent}  \"{key}\": {}", json_value(rng, depth))
        })
        .collect();
    format!("{{\n{}\n{indent}}}", members.join(",\n"))
}

fn json_value(rng: &mut Rng, depth: usize) -> String {
    match rng.u32(..10) {
        0 if depth < 4 => json_object(rng, depth + 1),
        1 => format!("[{}, {}, {}]", rng.u8(..), rng.u8(..), rng.u16(..)),
        2 => pick(rng, &["true", "false", "null"]).to_string(),
        3 => rng.u32(..).to_string(),
        4 => format!("{}.{}", rng.i8(..), rng.u32(..)),
        _ => {
            let words: Vec<_> = (0..rng.u32(1..7))
                .map(|_| word(rng, 'a'..='z', 1..=9))
                .collect();
            let gap = *pick(rng, &[" ", " ", " ", ", ", "\\n"]);
            format!("\"{}\"", words.join(gap))
        }
    }
}

/// Random DNA in the FASTA format, with 20 codons to a line.
pub fn dna() -> String {
    let mut rng = fastrand::Rng::with_seed(64);
    let mut text = String::from(">random\n");
    for _ in 0..10_000 {
        text.extend((0..60).map(|_| char::from(b"ACGT"[rng.usize(..4)])));
        text.push('\n');
    }
    text
}

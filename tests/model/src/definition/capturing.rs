//! Random patterns with named groups.

use fastrand::Rng;

/// The names of the groups. Each pattern has them all.
pub const GROUPS: [&str; 3] = ["x", "y", "z"];

const ATOMS: &[&str] = &["a", "a", "b", "é", "[ab]", "[aé]", "[abé]", "ab", "ba"];
const ANCHORS: &[&str] = &["^", r"(?-u:\b)", r"(?-u:\B)"];
/// Larger subpatterns use only the first four quantifiers, which keeps the automata small.
const GREEDY: &[&str] = &["?", "*", "+", "{2}", "{0,2}", "{1,3}", "{2,}"];

/// Returns a random pattern that depends only on the arguments. It starts with `<` and ends with `>`,
/// and matches neither anywhere else. So a text is one token exactly if the whole text matches.
pub fn pattern(seed: u64, number: u64) -> String {
    let mut rng = Rng::with_seed(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15) ^ !number);
    format!("<{}>", part(&mut rng, &GROUPS, 4))
}

fn pick(rng: &mut Rng, options: &[&'static str]) -> &'static str {
    options[rng.usize(..options.len())]
}

/// Returns a pattern that contains `groups`, and nests up to `depth` levels deeper than they require.
fn part(rng: &mut Rng, groups: &[&str], depth: u8) -> String {
    let inner = depth.saturating_sub(1);
    let (left, right) = groups.split_at(rng.usize(..=groups.len()));
    match (rng.u8(..9), groups) {
        (0..=3, _) if depth > 0 => part(rng, left, inner) + &part(rng, right, inner),
        (4, _) if depth > 0 => {
            format!("(?:{}|{})", part(rng, left, inner), part(rng, right, inner))
        }
        (5 | 6, _) if depth > 0 => {
            let lazy = if rng.u8(..3) == 0 { "?" } else { "" };
            format!(
                "(?:{}){}{lazy}",
                part(rng, groups, inner),
                pick(rng, &GREEDY[..4])
            )
        }
        (_, [first, others @ ..]) => format!("(?<{first}>{})", part(rng, others, depth.max(1))),
        (0, []) if rng.u8(..4) == 0 => format!("(?:{}|b)", pick(rng, ANCHORS)),
        (1..=4, []) => format!("{}{}", pick(rng, ATOMS), pick(rng, GREEDY)),
        (_, []) => pick(rng, ATOMS).to_owned(),
    }
}

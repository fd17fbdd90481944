//! Seeded property tests that compare the compiler with matchers that share no code with it.
//!
//! `LEXGEN_TEST_SEED` selects different cases, and `LEXGEN_TEST_SCALE` multiplies their number.

mod automata;
mod derivative;
mod expansion;
mod limits;
mod model;
mod peer;
mod scanning;

use fastrand::Rng;

/// Returns a random number generator for each case: `count` times `LEXGEN_TEST_SCALE` in all.
fn cases(count: u64) -> impl Iterator<Item = Rng> {
    let setting = |name| std::env::var(name).map_or(1, |value| value.parse().expect(name));
    let mut rng = Rng::with_seed(setting("LEXGEN_TEST_SEED"));
    (0..count * setting("LEXGEN_TEST_SCALE")).map(move |_| rng.fork())
}

fn pick<T: Copy>(rng: &mut Rng, values: &[T]) -> T {
    values[rng.usize(..values.len())]
}

fn text(rng: &mut Rng, letters: &[char], longest: usize) -> String {
    let length = rng.usize(1..=longest);
    (0..length).map(|_| pick(rng, letters)).collect()
}

//! Measures how much longer it takes to lex ten times as much hostile input.

#[path = "../../tests/guarantees/hostile.rs"]
mod hostile;

use std::hint::black_box;
use std::time::Instant;

use hostile::{Case, Delivery, CASES};
use lexgen_benches::table;

const SIZES: [usize; 2] = [40_000, 400_000];
const ROUNDS: usize = 3;

/// Returns the best time for each size, in seconds. The sizes take turns, and the small input is
/// repeated to last as long as the large one, so that a busy machine slows both equally.
fn best_times(case: &Case, delivery: Delivery) -> [f64; 2] {
    let inputs = SIZES.map(|size| case.input(size));
    let mut best = [f64::INFINITY; 2];
    for _ in 0..ROUNDS {
        for (input, best) in inputs.iter().zip(&mut best) {
            let repeats = (inputs[1].len() as f64 / input.len() as f64).round();
            let start = Instant::now();
            for _ in 0..repeats as usize {
                (case.lex)(black_box(input), delivery, &mut |span| _ = black_box(span));
            }
            *best = best.min(start.elapsed().as_secs_f64() / repeats);
        }
    }
    best
}

fn row(case: &Case) -> Vec<String> {
    let deliveries = [Delivery::Whole, Delivery::Chunks(4096), Delivery::Chunks(1)];
    let times = deliveries.map(|delivery| best_times(case, delivery));
    let speed = SIZES[1] as f64 / 1e6 / times[0][1];
    let mut row = vec![case.name.to_owned(), format!("{speed:.1}")];
    row.extend(times.map(|[small, large]| table::times(Some(large / small))));
    row
}

fn main() {
    table::print(
        "Time for 400 kB of hostile input over that for 40 kB; linear is 10×, and quadratic 100×",
        &[
            "Input",
            "MB/s in memory",
            "In memory",
            "4 KiB chunks",
            "Byte by byte",
        ],
        &CASES.iter().map(row).collect::<Vec<_>>(),
    );
}

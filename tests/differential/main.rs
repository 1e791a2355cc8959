//! Seeded random patterns through the compiler and the runtime's executors, against the oracles.
//!
//! `TDFA_SEED=n` tries other patterns.

mod atomic;
mod dynamic;
mod fuzz_targets;
mod lexers;
mod look_around;
mod oracles;
mod prefilters;
mod regexes;
mod sets;
mod streams;
mod tags;

use harness::verdict::{Verdict, assert_all};
use tdfa_oracle::rng::Rng;

/// Checks `count` cases, each with its own source of choices.
#[track_caller]
fn for_seeds(count: u64, check: impl Fn(&mut Rng) -> Verdict) {
    let round: u64 = std::env::var("TDFA_SEED").map_or(0, |seed| seed.parse().expect("TDFA_SEED is a number"));
    assert_all((0..count).map(|case| check(&mut Rng::new(round << 32 | case))));
}

//! The survey's seeded patterns, as rows for a macro.

mod parts;
mod shapes;

// The harness cannot be a build dependency without building its peers twice.
#[allow(dead_code)]
#[path = "../../harness/src/generate/random.rs"]
mod random;
#[allow(dead_code)]
#[path = "../../harness/src/generate/script.rs"]
mod script;

use parts::Parts;
use random::Random;
use shapes::SHAPES;
use std::str::FromStr;

const DEFAULT_SEED: u32 = 1;
const DEFAULT_PATTERNS: u32 = 300;

pub fn code() -> String {
    let seed = variable("TDFA_SEED").map_or(DEFAULT_SEED, |text| number("TDFA_SEED", &text));
    let count = variable("TDFA_PATTERNS").map_or(DEFAULT_PATTERNS, |text| number("TDFA_PATTERNS", &text));
    let numbers: Vec<u32> = match variable("TDFA_ONLY") {
        Some(list) => list.split(',').map(|text| number("TDFA_ONLY", text)).collect(),
        None => (0..count).collect(),
    };
    let numbers = std::collections::BTreeSet::from_iter(numbers);
    let rows: String = numbers.into_iter().map(|number| row(seed, number)).collect();
    format!("const SEED: u32 = {seed};\ncompiled! {{\n{rows}}}\n")
}

fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).ok().filter(|text| !text.is_empty())
}

fn number(variable: &str, text: &str) -> u32 {
    u32::from_str(text.trim()).unwrap_or_else(|_| panic!("{variable}: {text:?} is not a number"))
}

/// A pattern depends only on the seed and its number, so it is the same when it is built alone.
fn row(seed: u32, number: u32) -> String {
    let random = Random::seeded(u64::from(seed) << 32 | u64::from(number));
    let (shape, generate) = SHAPES[number as usize % SHAPES.len()];
    let parts = Parts::new(&random);
    let pattern = generate(&parts);
    let hir = regex_syntax::parse(&pattern).unwrap_or_else(|error| panic!("pattern {number}: {error}"));
    assert!(hir.properties().minimum_len() > Some(0), "pattern {number} can match the empty string: {pattern}");

    let whole = random.pick(&["Count", "CountCaptures"]);
    let by_line = random.pick(&["Grep", "Captures"]);
    let text_seed = random.below(u32::MAX as usize);
    let literals = parts.into_literals();
    format!("(p{number}, {number}, {shape:?}, {whole}, {by_line}, {text_seed}, {literals:?}, {pattern:?})\n")
}

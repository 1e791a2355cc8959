//! Random sets of patterns, with the literal text that a set's filter looks for.

use crate::inputs::Sampler;
use crate::rng::Rng;

const WORDS: &[&str] = &["ab", "ask", "Kit", "bar/", "a-b", "яд", "Всё", "12", "baseline-kits/ab-12", "k", "\\x00 "];
const GAPS: &[&str] = &[
    r"\d",
    r"\d+",
    "[0-9]{2}",
    "[ /]",
    ".",
    ".*",
    "a?",
    "s{2,3}",
    "[ab]{9}",
    r"\b",
    "^",
    "$",
    r"\w*",
    "[яЯ☃]+",
    "[a&&b]?",
];

fn part(rng: &mut Rng, depth: usize) -> String {
    let some = |rng: &mut Rng, most| (0..rng.between(1, most)).map(|_| part(rng, depth + 1)).collect::<String>();
    match rng.below(if depth < 2 { 12 } else { 8 }) {
        0..5 => rng.pick(WORDS).into(),
        5..8 => rng.pick(GAPS).into(),
        8 => format!("({})", (0..rng.between(2, 3)).map(|_| some(rng, 2)).collect::<Vec<_>>().join("|")),
        9 => format!("(?i:{})", some(rng, 3)),
        10 => format!("({}){}", some(rng, 2), rng.pick(&["", "?", "+", "{2}", "*"])),
        _ => format!("(?:{}|)", some(rng, 2)),
    }
}

/// The patterns of a set.
pub fn random_set(seed: u64, size: usize) -> Vec<String> {
    let mut rng = Rng::new(seed);
    (0..size).map(|_| (0..rng.between(1, 4)).map(|_| part(&mut rng, 0)).collect()).collect()
}

/// Text that each pattern matches or nearly matches, alone and among more.
pub fn haystacks(patterns: &[String], bytes: bool) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new()];
    for pattern in patterns {
        let mut sampler = Sampler::new(pattern, bytes, 0);
        all.extend(sampler.around_matches(3));
        all.extend([30, 150].map(|length| sampler.document(length)));
    }
    all.push(all.concat());
    all
}

/// The sets for expanded code, each with its options.
pub fn expanded_sets() -> Vec<(Vec<String>, &'static str)> {
    let kinds = [
        (36, ""),
        (8, "bytes"),
        (2, ""),
        (0, ""),
        (5, "engine = nfa"),
        (5, "engine = multipass"),
        (5, "__without(inline)"),
        (5, "__without(determinization)"),
    ];
    (500..).zip(kinds).map(|(seed, (size, options))| (random_set(seed, size), options)).collect()
}

//! A small random source, so that haystacks do not change with a dependency's version.

use std::cell::Cell;

/// SplitMix64 from a seed. It is shared by reference, so that calls can nest.
#[derive(Default)]
pub struct Random(Cell<u64>);

impl Random {
    /// A source with a sequence of its own. The default has the seed 0.
    pub fn seeded(seed: u64) -> Self {
        Self(Cell::new(seed))
    }

    /// A number below `bound`.
    pub fn below(&self, bound: usize) -> usize {
        self.0.set(self.0.get().wrapping_add(0x9E37_79B9_7F4A_7C15));
        let mut bits = self.0.get();
        bits = (bits ^ (bits >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        bits = (bits ^ (bits >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((bits ^ (bits >> 31)) % bound as u64) as usize
    }

    /// A number from `low` to `high`, both included.
    pub fn between(&self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// One of `choices`.
    pub fn pick<T: Clone>(&self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// `text` in `percent` cases of a hundred, and otherwise nothing.
    pub fn maybe(&self, percent: usize, text: impl Into<String>) -> String {
        if self.below(100) < percent { text.into() } else { String::new() }
    }

    /// From `low` to `high` items, joined by `separator`.
    pub fn join(&self, low: usize, high: usize, separator: &str, item: impl Fn() -> String) -> String {
        (0..self.between(low, high)).map(|_| item()).collect::<Vec<_>>().join(separator)
    }

    /// From `low` to `high` lower-case letters.
    pub fn letters(&self, low: usize, high: usize) -> String {
        (0..self.between(low, high)).map(|_| char::from(b'a' + self.below(26) as u8)).collect()
    }

    /// From three to ten lower-case letters.
    pub fn word(&self) -> String {
        self.letters(3, 10)
    }

    /// A word with a capital.
    pub fn name(&self) -> String {
        self.letters(1, 1).to_uppercase() + &self.letters(2, 9)
    }

    /// A time of day, as `23:59:59`.
    pub fn clock(&self) -> String {
        format!("{:02}:{:02}:{:02}", self.below(24), self.below(60), self.below(60))
    }

    /// An absolute path of up to six words.
    pub fn path(&self) -> String {
        self.join(1, 6, "", || format!("/{}", self.word()))
    }
}

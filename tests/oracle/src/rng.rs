//! A seeded source of choices.

/// SplitMix64, optionally preceded by a script of choices, which lets a fuzzer steer a generator.
#[derive(Clone, Debug)]
pub struct Rng {
    state: u64,
    script: std::vec::IntoIter<u8>,
}

impl Rng {
    /// The sequence of this seed.
    pub fn new(seed: u64) -> Self {
        Self { state: seed, script: Vec::new().into_iter() }
    }

    /// One choice from each byte of `script`, and then a fixed sequence.
    pub fn scripted(script: &[u8]) -> Self {
        Self { state: 0, script: Vec::from(script).into_iter() }
    }

    /// A number in `0..bound`.
    pub fn below(&mut self, bound: usize) -> usize {
        if let Some(choice) = self.script.next() {
            return usize::from(choice) % bound;
        }
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mut mixed = self.state;
        mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound as u64) as usize
    }

    /// A number in `low..=high`.
    pub fn between(&mut self, low: usize, high: usize) -> usize {
        low + self.below(high - low + 1)
    }

    /// True once in `times`.
    pub fn one_in(&mut self, times: usize) -> bool {
        self.below(times) == 0
    }

    /// One of `items`.
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }
}

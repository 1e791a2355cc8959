//! Reads the compiler's tables: little-endian words, and sections that start with their length.

/// Stands for no state, rule or bound.
pub(crate) const NONE: usize = u32::MAX as usize;
/// Marks a word whose other bits are an index.
pub(crate) const FLAG: usize = 1 << 31;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Words<'a>(&'a [[u8; 4]]);

impl Words<'_> {
    #[inline(always)]
    pub const fn get(self, index: usize) -> usize {
        u32::from_le_bytes(self.0[index]) as usize
    }

    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.len()
    }

    /// A bit of the bitmap that starts at word `start`.
    #[inline(always)]
    pub const fn bit(self, start: usize, index: usize) -> bool {
        self.get(start + index / 32) >> (index % 32) & 1 != 0
    }

    /// The number of words that are at most `value`, which must be in order.
    #[inline]
    pub fn rank(self, value: u32) -> usize {
        self.0.partition_point(|word| u32::from_le_bytes(*word) <= value)
    }
}

pub(crate) struct Reader<'a>(pub &'a [u8]);

impl<'a> Reader<'a> {
    #[inline]
    const fn take(&mut self, count: usize) -> &'a [u8] {
        let (taken, rest) = self.0.split_at(count);
        self.0 = rest;
        taken
    }

    #[inline]
    pub const fn word(&mut self) -> usize {
        Words(self.take(4).as_chunks().0).get(0)
    }

    /// A word in which `NONE` is no bound.
    #[inline]
    pub const fn bound(&mut self) -> usize {
        match self.word() {
            NONE => usize::MAX,
            bound => bound,
        }
    }

    #[inline]
    pub const fn bytes(&mut self) -> &'a [u8] {
        let count = self.word();
        self.take(count)
    }

    #[inline]
    pub const fn array<const N: usize>(&mut self) -> &'a [u8; N] {
        &self.bytes().as_chunks().0[0]
    }

    #[inline]
    pub const fn words(&mut self) -> Words<'a> {
        Words(self.bytes().as_chunks().0)
    }
}

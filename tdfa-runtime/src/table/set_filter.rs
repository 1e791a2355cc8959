//! What tells, in one pass over a haystack, which patterns of a set could match.

use super::prefilter::MaskedByte;
use super::words::{Words, table};

/// The bytes that are hashed at each position.
pub const KEY_BYTES: usize = 3;
/// The bit that is turned on in each byte of a key, so that letters have no case.
pub const FOLD: u8 = 0x20;
/// The most bytes in a phrase.
pub const PHRASE_BYTES: usize = 8;

table! {
    /// A pattern has two *marks*, and could match if both are set. A [`Phrase`] in the haystack sets its marks,
    /// and is found by the [`hash`] of a [`key`] inside it. After its end, the haystack is read as zeros.
    SetFilter {
        /// A bitmap of each pattern's first mark, and one of each second mark, with those that need no phrase.
        given: Words<'a>,
        /// A bitmap of the patterns that match only at an end of the haystack, and so may read little of it.
        anchored: Words<'a>,
        /// The number of the other patterns.
        unanchored: usize,
        /// For each bucket, a bit for each [`place`] that some key has. Their number is a power of two.
        present: Words<'a>,
        /// Where the entries of each bucket start, and where the last end.
        entry_starts: Words<'a>,
        /// Each [`Entry`].
        entries: Words<'a>,
        /// Each [`Phrase`].
        phrases: &'a [[u8; 2 * PHRASE_BYTES]],
        /// Where the marks of each phrase start, and where the last end.
        mark_starts: Words<'a>,
        /// Each mark, as its bit in `given`.
        marks: Words<'a>,
    }
}

impl SetFilter<'_> {
    /// The words of memory that a pass needs: the marks, and a bit for each phrase that has been seen.
    pub const fn memory(&self) -> usize {
        self.given.len() + self.phrases.len().div_ceil(32)
    }
}

/// The first [`KEY_BYTES`] of `bytes`, folded.
#[inline(always)]
pub const fn key(bytes: [u8; 4]) -> u32 {
    u32::from_le_bytes(bytes) | u32::from_le_bytes([FOLD, FOLD, FOLD, 0xFF])
}

/// A key with its bits mixed, the top ones best.
#[inline(always)]
pub const fn hash(key: u32) -> u32 {
    key.wrapping_mul(0x9E37_79B1)
}

/// The bucket of a hash among `buckets`, and its bit there.
#[inline(always)]
pub const fn place(hash: u32, buckets: usize) -> (usize, u32) {
    ((hash >> 18) as usize & (buckets - 1), (hash >> 13) % 32)
}

/// A phrase that has a key of some bucket.
///
/// ```text
/// phrase (29) | bytes of it before the key (3)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry(pub u32);

impl Entry {
    /// The entry for a key that is `offset` bytes into the phrase with this index.
    pub const fn new(phrase: usize, offset: usize) -> Self {
        Self((phrase * PHRASE_BYTES + offset) as u32)
    }

    /// The index of the phrase.
    #[inline(always)]
    pub const fn phrase(self) -> usize {
        self.0 as usize / PHRASE_BYTES
    }

    /// The bytes of the phrase before the key.
    #[inline(always)]
    pub const fn offset(self) -> usize {
        self.0 as usize % PHRASE_BYTES
    }
}

/// A [`MaskedByte`] for each of a few bytes in a row. It is stored as the masks, then the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Phrase {
    masks: u64,
    values: u64,
}

impl Phrase {
    /// The phrase of at most [`PHRASE_BYTES`] tests.
    pub fn new(bytes: impl DoubleEndedIterator<Item = MaskedByte>) -> Self {
        bytes.rev().fold(Self { masks: 0, values: 0 }, |later, byte| Self {
            masks: later.masks << 8 | u64::from(byte.mask),
            values: later.values << 8 | u64::from(byte.value),
        })
    }

    /// The phrase as it is stored.
    pub fn to_bytes(self) -> [u8; 2 * PHRASE_BYTES] {
        (u128::from(self.masks) | u128::from(self.values) << 64).to_le_bytes()
    }

    /// The phrase that is stored as these bytes.
    #[inline(always)]
    pub fn from_bytes(bytes: [u8; 2 * PHRASE_BYTES]) -> Self {
        let both = u128::from_le_bytes(bytes);
        Self { masks: both as u64, values: (both >> 64) as u64 }
    }

    /// Whether `bytes` start with the phrase.
    #[inline(always)]
    pub fn starts(self, bytes: [u8; PHRASE_BYTES]) -> bool {
        u64::from_le_bytes(bytes) & self.masks == self.values
    }
}

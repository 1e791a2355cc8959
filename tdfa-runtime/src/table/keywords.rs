//! The keywords of a lexer, under a perfect hash.
//!
//! A hash picks a *bucket*, whose displacement moves its keywords to slots that no others have (Belazzougui, Botelho and
//! Dietzfelbinger, "Hash, displace, and compress", 2009).

use super::words::table;

/// The first bytes of a word that are hashed, with its length.
pub const HEAD: usize = 16;
/// In each byte, the bit that tells the cases of an ASCII letter apart.
pub const CASE_BITS: u128 = u128::from_le_bytes([0x20; HEAD]);
/// The wide characters that Unicode folds to ASCII letters, and those letters.
pub const FOLDED: [(&str, u8); 2] = [("\u{17F}", b's'), ("\u{212A}", b'k')];

table! {
    /// The numbers of buckets and of slots are powers of two.
    Keywords {
        /// Of the hash.
        seed: [u8; 16],
        /// The most bytes in a keyword, without wide characters.
        longest: usize,
        /// Some keyword has [`Case::Exact`].
        heeds_case: bool,
        /// Some has another.
        ignores_case: bool,
        /// Some has `Case::Unicode`.
        folds: bool,
        /// For each bucket.
        displacements: &'a [[u8; 2]],
        /// The offset of an entry for each slot. An empty slot has that of any.
        slots: &'a [[u8; 2]],
        /// Each [`Entry`] and its text, and last [`HEAD`] bytes to spare.
        entries: &'a [u8],
    }
}

/// The spellings of a keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// Its text alone.
    Exact = 0,
    /// Its letters, which are stored small, may be capitals. It has no other byte above 0x5F.
    Ascii = 1,
    /// They may be [`FOLDED`] characters too, all of which lie in its [`HEAD`].
    Unicode = 3,
}

/// What comes before the text of a keyword.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Entry {
    /// Its rule in the lexer.
    pub rule: u16,
    /// That of its text, which is ASCII.
    pub length: u8,
    /// Its [`Case`].
    pub case: u8,
}

impl Entry {
    /// The entry as it is stored.
    #[inline]
    pub fn to_bytes(self) -> [u8; 4] {
        let [low, high] = self.rule.to_le_bytes();
        [low, high, self.length, self.case]
    }

    /// The entry that `entries` start with, and all from its text on.
    #[inline(always)]
    pub fn first(entries: &[u8]) -> Option<(Self, &[u8])> {
        let (&[low, high, length, case], rest) = entries.split_first_chunk()?;
        Some((Self { rule: u16::from_le_bytes([low, high]), length, case }, rest))
    }
}

/// The [`HEAD`] of a word, with zeros after a shorter one.
#[inline]
pub fn head_of(word: &[u8]) -> u128 {
    word.iter().take(HEAD).rfold(0, |head, &byte| head << u8::BITS | u128::from(byte))
}

/// The bucket of a word and its slot before displacement, neither yet cut to its range. Case makes no difference.
#[inline(always)]
pub fn hash(seed: [u8; 16], head: u128, length: usize) -> (usize, usize) {
    let mixed = (head | CASE_BITS) ^ u128::from_le_bytes(seed);
    let product = u128::from(mixed as u64) * u128::from((mixed >> 64) as u64 ^ length as u64);
    let folded = product as u64 ^ (product >> 64) as u64;
    ((folded >> 32) as usize, folded as usize)
}

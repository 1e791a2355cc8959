//! Tables as strings of little-endian words, since rustc reads one long literal far more quickly
//! than as many numbers. The runtime module that reads a table describes its layout.

use crate::engine::Input;
use crate::tnfa::TagWrite;

/// Stands for no state, rule or record.
pub(super) const NONE: u32 = u32::MAX;
/// Marks a word whose other bits are an index.
pub(super) const FLAG: u32 = 1 << 31;

#[derive(Default)]
pub(super) struct Blob(pub Vec<u8>);

impl Blob {
    pub fn word(mut self, word: usize) -> Self {
        self.0.extend_from_slice(&(word as u32).to_le_bytes());
        self
    }

    /// A word that saturates, with `NONE` for no bound.
    pub fn bound(self, bound: Option<usize>) -> Self {
        self.word(bound.unwrap_or(usize::MAX).min(NONE as usize))
    }

    /// A section: its length in bytes, then the bytes.
    pub fn bytes(mut self, bytes: &[u8]) -> Self {
        self = self.word(bytes.len());
        self.0.extend_from_slice(bytes);
        self
    }

    pub fn words(mut self, words: &[u32]) -> Self {
        self = self.word(4 * words.len());
        let start = self.0.len();
        self.0.resize(start + 4 * words.len(), 0);
        let (chunks, mut index) = (self.0[start..].as_chunks_mut::<4>().0, 0);
        while index < words.len() {
            chunks[index] = words[index].to_le_bytes();
            index += 1;
        }
        self
    }

    /// The runtime's `Harvest`: what to keep of each tag on a path.
    pub fn harvest(self, input: &Input<'_>) -> Self {
        let slots = input.tracked.tags.iter().map(|tag| tag.slot as u32 | if tag.multi_valued { FLAG } else { 0 });
        self.word(input.options.derivation.into()).words(&slots.collect::<Vec<_>>())
    }
}

pub(super) fn tag_write(write: TagWrite) -> [u32; 2] {
    [write.first, write.end | if write.nil { FLAG } else { 0 }]
}

/// A bit for each class, in words.
pub(super) fn class_bitmap(classes: &[u32], count: usize) -> Vec<u32> {
    let mut words = vec![0; count / 32 + 1];
    for &class in classes {
        words[class as usize / 32] |= 1 << (class % 32);
    }
    words
}

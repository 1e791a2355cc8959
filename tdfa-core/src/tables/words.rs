//! Owned sections, to lend to a table while it is written.

use tdfa_runtime::table::words::{Words, Write, bitmap_words, set_bit};

pub(crate) struct WordList(Vec<[u8; 4]>);

impl WordList {
    pub fn new(words: &[u32]) -> Self {
        let mut stored = vec![[0; 4]; words.len()];
        let (chunks, mut index) = (&mut stored[..], 0);
        while index < words.len() {
            chunks[index] = words[index].to_le_bytes();
            index += 1;
        }
        Self(stored)
    }

    pub fn lend(&self) -> Words<'_> {
        Words(&self.0)
    }
}

impl FromIterator<u32> for WordList {
    fn from_iter<I: IntoIterator<Item = u32>>(words: I) -> Self {
        Self(words.into_iter().map(u32::to_le_bytes).collect())
    }
}

pub(crate) fn to_bytes(table: &impl Write) -> Vec<u8> {
    let mut bytes = Vec::new();
    table.write(&mut |part| bytes.extend_from_slice(part));
    bytes
}

/// A bit for each of `classes`, with room for the column of the end of the input, which is `count`.
pub(crate) fn class_bitmap(classes: &[u32], count: usize) -> Vec<u32> {
    let mut words = vec![0; bitmap_words(count)];
    classes.iter().for_each(|&class| set_bit(&mut words, class as usize));
    words
}

//! The pass of a set's filter over a haystack.

use crate::table::set_filter::{Entry, PHRASE_BYTES, Phrase, SetFilter, hash, key, place};
use crate::table::words::{has_bit, set_bit};
use crate::vector::chunk;
use core::ops::Range;

/// The positions that are hashed before any is looked at more closely, so that hits cost few branches.
const BLOCK: usize = 64;

impl SetFilter<'_> {
    /// Leaves a bitmap of the patterns that could match at the start of `memory`, which is zeroed and of the
    /// size that [`Self::memory`] gives.
    #[inline]
    pub fn candidates(&self, haystack: &[u8], memory: &mut [u32]) {
        self.begin(memory);
        self.pass(haystack, 0..haystack.len(), memory);
    }

    /// Prepares zeroed `memory` for a pass in parts.
    #[inline]
    pub fn begin(&self, memory: &mut [u32]) {
        memory.iter_mut().zip(self.given.0).for_each(|(marks, given)| *marks = u32::from_le_bytes(*given));
    }

    /// Goes on over the next `part` of the haystack. After the last, `memory` is as [`Self::candidates`] leaves it.
    #[inline]
    pub fn pass(&self, haystack: &[u8], part: Range<usize>, memory: &mut [u32]) {
        let (marks, seen) = memory.split_at_mut(self.given.len());
        // A phrase has two bytes at least, so the last two places where one can start are too short for a load.
        let loadable = haystack.len().saturating_sub(3).min(part.end);
        for start in (part.start..loadable).step_by(BLOCK) {
            let mut hits = self.hits(&haystack[start..loadable.min(start + BLOCK) + 3]);
            while hits != 0 {
                self.visit(haystack, start + hits.trailing_zeros() as usize, marks, seen);
                hits &= hits - 1;
            }
        }
        if part.end < haystack.len() {
            return;
        }
        for at in loadable..haystack.len().saturating_sub(1) {
            if self.is_present(bytes_at(haystack, at).as_chunks().0[0]) {
                self.visit(haystack, at, marks, seen);
            }
        }
        let (firsts, seconds) = marks.split_at_mut(self.given.len() / 2);
        firsts.iter_mut().zip(seconds).for_each(|(first, second)| *first &= *second);
    }

    /// A word of the bitmap of the patterns that should be tried without waiting for the rest of a pass.
    #[inline]
    pub fn ready(&self, word: usize, memory: &[u32]) -> u32 {
        self.anchored.word(word) | memory[word] & memory[self.anchored.len() + word]
    }

    /// A bit for each position whose key may be that of a phrase.
    #[inline(always)]
    fn hits(&self, block: &[u8]) -> u64 {
        block.windows(4).rev().fold(0, |hits, bytes| 2 * hits + u64::from(self.is_present(bytes.as_chunks().0[0])))
    }

    #[inline(always)]
    fn is_present(&self, bytes: [u8; 4]) -> bool {
        let (bucket, bit) = place(hash(key(bytes)), self.present.len());
        !self.present.is_empty() && self.present.word(bucket) >> bit & 1 != 0
    }

    /// Sets the marks of the phrases whose key is at `at`.
    #[inline(always)]
    fn visit(&self, haystack: &[u8], at: usize, marks: &mut [u32], seen: &mut [u32]) {
        let (bucket, _) = place(hash(key(bytes_at(haystack, at).as_chunks().0[0])), self.present.len());
        let [first, end] = self.entry_starts.array(bucket);
        for entry in (first..end).map(|index| Entry(self.entries.word(index as usize))) {
            if let Some(start) = at.checked_sub(entry.offset())
                && Phrase::from_bytes(self.phrases[entry.phrase()]).starts(bytes_at(haystack, start))
                && !has_bit(seen, entry.phrase())
            {
                set_bit(seen, entry.phrase());
                let [first, end] = self.mark_starts.array(entry.phrase());
                (first..end).for_each(|index| set_bit(marks, self.marks.get(index as usize)));
            }
        }
    }
}

/// The bytes from `at`, which is inside the haystack, with zeros after its end.
#[inline(always)]
fn bytes_at(haystack: &[u8], at: usize) -> [u8; PHRASE_BYTES] {
    match (chunk(haystack, at), haystack.last_chunk()) {
        (Some(whole), _) => *whole,
        (None, Some(last)) => (u64::from_le_bytes(*last) >> (8 * (at + PHRASE_BYTES - haystack.len()))).to_le_bytes(),
        (None, None) => haystack[at..].iter().rev().fold(0, |later, &byte| later << 8 | u64::from(byte)).to_le_bytes(),
    }
}

//! Finds a rare point of the pattern by four bytes near it, and the starts that it allows.

use crate::blob::Reader;
use crate::vector::find_probes;

/// Its fields are stored in this order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Probes<'a> {
    /// Bounds on the length of the part of a match before the point.
    min_before: usize,
    max_before: usize,
    /// Where each probe looks: 0 is the byte before the point, 1 the byte at it. Rarest first.
    pub columns: [usize; 4],
    /// For each probe, a table by low nibble and one by high nibble. Each bit is a string that can
    /// be at the point, and a hit needs one bit in all eight entries.
    pub nibbles: &'a [u8; 128],
    /// If not empty, the one or two bytes that the first probe accepts.
    pub gate: &'a [u8],
    /// A bit for each byte that the part before the point can hold.
    passable: &'a [u8; 32],
}

impl<'a> Probes<'a> {
    #[inline]
    pub const fn new(table: &'a [u8]) -> Option<Self> {
        if table.is_empty() {
            return None;
        }
        let mut reader = Reader(table);
        Some(Self {
            min_before: reader.word(),
            max_before: reader.bound(),
            columns: [reader.word(), reader.word(), reader.word(), reader.word()],
            nibbles: reader.array(),
            gate: reader.bytes(),
            passable: reader.array(),
        })
    }

    /// A range of starts, such that no match starts from `at` up to it.
    ///
    /// A match has its point at the first hit or later, so all from its start up to that hit lies
    /// before its point. This holds however the pattern could swallow the hit.
    #[inline(always)]
    pub fn window(&self, haystack: &[u8], at: usize) -> Option<(usize, usize)> {
        let hit = find_probes(self, haystack, at + self.min_before)?;
        let (last, lowest) = (hit - self.min_before, at.max(hit.saturating_sub(self.max_before)));
        let mut start = last;
        while start > lowest && self.passable[haystack[start - 1] as usize / 8] >> (haystack[start - 1] % 8) & 1 != 0 {
            start -= 1;
        }
        Some((start, last + 1))
    }
}

//! The map from a wide character to its *atom*: the large part of an alphabet, which patterns share.
//!
//! It has no zero byte but its last, because linkers merge equal C strings across a program. It holds:
//!
//! 1. the atom, plus one, of each character of two bytes;
//! 2. for each 256 characters up to U+10000, and for the end, the index of the interval there;
//! 3. the intervals: the first character, then the atom plus one.
//!
//! Indices and characters are big-endian, seven bits to a byte.

/// The most atoms that a table can tell apart.
pub const MAX_ATOMS: usize = 254;
/// A table has fewer intervals than this.
pub const MAX_INTERVALS: usize = 1 << 14;

const FIRST_WIDE: u32 = 0x80;
const FIRST_LONG: u32 = 0x800;
const END: u32 = 0x11_0000;
/// The blocks of 256 characters that have their own entry in the index. The rest share one.
const BLOCKS: usize = 256;

/// The table, or nothing if every character is atom 0.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Atoms<'a>(pub &'a [u8]);

#[inline(always)]
fn seven_bits(value: u32, shift: u32) -> u8 {
    (value >> shift) as u8 | 0x80
}

#[inline(always)]
fn interval(first: u32, atom_plus_one: u8) -> [u8; 4] {
    [seven_bits(first, 14), seven_bits(first, 7), seven_bits(first, 0), atom_plus_one]
}

impl Atoms<'_> {
    /// Writes the table for `intervals`, each a first character and an atom, from U+80 on.
    #[inline]
    pub fn write(intervals: &[(u32, u32)], out: &mut dyn FnMut(&[u8])) {
        let ends = intervals[1..].iter().map(|next| next.0).chain([END]);
        for (&(first, atom), end) in intervals.iter().zip(ends).take_while(|(interval, _)| interval.0 < FIRST_LONG) {
            out(&[atom as u8 + 1; FIRST_LONG as usize][first as usize..end.min(FIRST_LONG) as usize]);
        }
        for block_start in (0..=BLOCKS as u32).map(|block| block << 8).chain([END]) {
            let index = intervals.partition_point(|interval| interval.0 <= block_start).saturating_sub(1) as u32;
            out(&[seven_bits(index, 7), seven_bits(index, 0)]);
        }
        intervals.iter().for_each(|&(first, atom)| out(&interval(first, atom as u8 + 1)));
        out(&[0]);
    }

    /// The atom of a character above U+7F.
    #[inline(always)]
    pub fn of(self, character: u32) -> usize {
        match character {
            _ if self.0.is_empty() => 0,
            ..FIRST_LONG => self.0[(character - FIRST_WIDE) as usize] as usize - 1,
            _ => self.of_long(character),
        }
    }

    /// The same, if the character has two bytes and there is a table.
    #[inline(always)]
    pub fn of_short(self, character: u32) -> Option<usize> {
        let short = self.0.first_chunk::<{ (FIRST_LONG - FIRST_WIDE) as usize }>()?;
        Some(usize::from(*short.get(character.wrapping_sub(FIRST_WIDE) as usize)?).wrapping_sub(1))
    }

    #[inline(always)]
    fn of_long(self, character: u32) -> usize {
        let (index, intervals) = self.0[(FIRST_LONG - FIRST_WIDE) as usize..].split_at(2 * (BLOCKS + 2));
        let block = (character as usize >> 8).min(BLOCKS);
        let interval_at = |block: usize| (index[2 * block] as usize & 0x7F) << 7 | index[2 * block + 1] as usize & 0x7F;
        let near = &intervals.as_chunks::<4>().0[interval_at(block)..=interval_at(block + 1)];
        // Most blocks of Chinese and Korean lie inside one interval.
        if let [only] = near {
            return only[3] as usize - 1;
        }
        let key = u32::from_be_bytes(interval(character, u8::MAX));
        near[near.partition_point(|interval| u32::from_be_bytes(*interval) <= key) - 1][3] as usize - 1
    }
}

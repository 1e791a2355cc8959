//! A map from characters to small numbers, which takes two loads for nearly all text.
//!
//! It has no zero byte but its last, because linkers merge equal C strings across a program. Numbers of more than one
//! byte are big-endian, seven bits to a byte, and the others are stored plus one. It holds:
//!
//! 1. the number of blocks (two bytes) and of rows (one byte);
//! 2. for each *block* of `ROW` characters, its row. The last block stands for all later characters;
//! 3. each distinct *row*: a value for each character of a block, or `SEARCH`;
//! 4. the intervals to search: a first character and a value, three bytes each.

/// With twice or half as many, the map of `\w`, `\d` and `\s` would be no smaller, and those of a few letters larger.
const ROW: usize = 32;
/// Blocks end with the characters of three bytes. The others are too rare for their 32 KiB.
const MAX_BLOCKS: usize = 0x1_0000 / ROW + 1;
/// A row's number takes one byte.
const MAX_ROWS: usize = 255;
/// In place of a value: it is in the intervals, since it or its row does not fit a byte.
const SEARCH: u8 = u8::MAX;

/// The map. One whose values are all zero is stored as no bytes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct CharacterMap<'a> {
    blocks: &'a [u8],
    rows: &'a [[u8; ROW]],
    intervals: &'a [[u8; 6]],
}

#[inline(always)]
const fn digits(number: u32) -> [u8; 3] {
    [(number >> 14) as u8 | 0x80, (number >> 7) as u8 | 0x80, number as u8 | 0x80]
}

#[inline(always)]
const fn number([high, middle, low]: [u8; 3]) -> usize {
    (high as usize & 0x7F) << 14 | (middle as usize & 0x7F) << 7 | low as usize & 0x7F
}

impl<'a> CharacterMap<'a> {
    const ZEROS: Self = Self { blocks: &[1], rows: &[[1; ROW]], intervals: &[] };

    /// Writes the map of `intervals`, each a first character and a value. The first also has all characters before it.
    #[inline]
    pub fn write(intervals: &[(u32, u32)], out: &mut dyn FnMut(&[u8])) {
        if let [(_, 0)] = intervals {
            return;
        }
        let entry = |value: u32| u8::try_from(value + 1).unwrap_or(SEARCH);
        let block_of = |index: usize| intervals.get(index).map_or(usize::MAX, |interval| interval.0 as usize / ROW);
        let block_count = MAX_BLOCKS.min(block_of(intervals.len() - 1) + 2);
        let (mut blocks, mut rows, mut row_count) = ([0; MAX_BLOCKS], [[SEARCH; ROW]; MAX_ROWS], 1);
        let (mut block, mut current, mut first_searched) = (0, 0, intervals.len());
        while block < block_count {
            let (first, mut row) = (current, [entry(intervals[current].1); ROW]);
            while block_of(current + 1) == block {
                current += 1;
                row[intervals[current].0 as usize % ROW..].fill(entry(intervals[current].1));
            }
            let end =
                if current == first { block_of(current + 1).min(block_count - 1).max(block + 1) } else { block + 1 };
            let stands_for_others = end == block_count && first + 1 < intervals.len();
            let mut index = rows[..row_count].iter().position(|known| *known == row).unwrap_or(row_count);
            if stands_for_others || index == MAX_ROWS {
                index = 0;
            } else if index == row_count {
                rows[index] = row;
                row_count += 1;
            }
            if rows[index].contains(&SEARCH) {
                first_searched = first_searched.min(first);
            }
            blocks[block..end].fill(index as u8 + 1);
            block = end;
        }
        out(&digits(block_count as u32)[1..]);
        out(&[row_count as u8]);
        out(&blocks[..block_count]);
        out(rows[..row_count].as_flattened());
        intervals[first_searched..]
            .iter()
            .for_each(|&(first, value)| out([digits(first), digits(value)].as_flattened()));
        out(&[0]);
    }

    /// Reads what [`Self::write`] wrote.
    #[inline]
    pub const fn read(bytes: &'a [u8]) -> Self {
        let [high, low, row_count, rest @ ..] = bytes else { return Self::ZEROS };
        let (blocks, rest) = rest.split_at(number([0, *high, *low]));
        let (rows, rest) = rest.split_at(*row_count as usize * ROW);
        Self { blocks, rows: rows.as_chunks().0, intervals: rest.as_chunks().0 }
    }

    /// The value of a character.
    #[inline(always)]
    pub fn of(&self, character: u32) -> usize {
        self.in_rows(character).unwrap_or_else(|| self.search(character))
    }

    /// The same, unless that takes a search.
    #[inline(always)]
    pub fn in_rows(&self, character: u32) -> Option<usize> {
        let last = self.blocks.len().checked_sub(1)?;
        let row = self.rows.get(usize::from(self.blocks[last.min(character as usize / ROW)]).wrapping_sub(1))?;
        let entry = row[character as usize % ROW];
        (entry != SEARCH).then(|| usize::from(entry).wrapping_sub(1))
    }

    #[inline(never)]
    fn search(&self, character: u32) -> usize {
        let later = self.intervals.partition_point(|&[a, b, c, ..]| number([a, b, c]) <= character as usize);
        let [.., a, b, c] = self.intervals[later.saturating_sub(1)];
        number([a, b, c])
    }
}

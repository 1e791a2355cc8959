//! Sets of bytes, in the two forms that vector routines test.

/// Up to [`MAX_RANGES`] inclusive ranges, for plain comparisons. It is an integer, and no struct, so
/// that it can be a const parameter.
///
/// ```text
/// negated (8) | count (8) | seven times: last (8) | first (8)
/// ```
pub type Ranges = u128;

/// A set with this many ranges may stand for a larger one.
pub const MAX_RANGES: usize = 7;

const COUNT_SHIFT: usize = 16 * MAX_RANGES;
const NEGATED: Ranges = 1 << (COUNT_SHIFT + 8);

/// The bytes in any of `ranges`.
pub const fn bytes_in(ranges: &[(u8, u8)]) -> Ranges {
    let mut packed = (ranges.len() as u128) << COUNT_SHIFT;
    let mut index = 0;
    while index < ranges.len() {
        packed |= (u16::from_le_bytes([ranges[index].0, ranges[index].1]) as u128) << (16 * index);
        index += 1;
    }
    packed
}

/// The bytes in none of `ranges`.
pub const fn bytes_not_in(ranges: &[(u8, u8)]) -> Ranges {
    bytes_in(ranges) | NEGATED
}

/// The number of ranges.
#[inline(always)]
pub const fn count(set: Ranges) -> usize {
    (set >> COUNT_SHIFT) as usize & 7
}

/// The first and the last byte of a range.
#[inline(always)]
pub const fn range(set: Ranges, index: usize) -> (u8, u8) {
    ((set >> (16 * index)) as u8, (set >> (16 * index + 8)) as u8)
}

/// Whether the ranges list the bytes that are not in the set.
#[inline(always)]
pub const fn is_negated(set: Ranges) -> bool {
    set & NEGATED != 0
}

/// Whether the set has every byte but one.
pub const fn lacks_one_byte(set: Ranges) -> bool {
    is_negated(set) && count(set) == 1 && range(set, 0).0 == range(set, 0).1
}

/// Any set, as two shuffle tables: for the bytes below 0x80 and for the rest. Each is indexed by the
/// low nibble, and has a bit for each high nibble.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nibbles(pub [u8; 32]);

impl Nibbles {
    /// The set of `bytes`.
    pub fn of(bytes: impl Iterator<Item = u8>) -> Self {
        let mut tables = [0; 32];
        for byte in bytes {
            let (entry, bit) = Self::place(byte);
            tables[entry] |= bit;
        }
        Self(tables)
    }

    /// Whether the set with these tables has `byte`.
    #[inline(always)]
    pub fn contains(tables: &[u8; 32], byte: u8) -> bool {
        let (entry, bit) = Self::place(byte);
        tables[entry] & bit != 0
    }

    #[inline(always)]
    fn place(byte: u8) -> (usize, u8) {
        ((byte / 128 * 16 + byte % 16) as usize, 1 << (byte / 16 % 8))
    }
}

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// A set of byte values.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ByteSet {
    ascii: u128,
    high: u128,
}

impl ByteSet {
    /// No byte.
    pub const EMPTY: Self = Self { ascii: 0, high: 0 };
    /// The bytes above 0x7F.
    pub const HIGH: Self = Self { ascii: 0, high: u128::MAX };
    /// Every byte.
    pub const ALL: Self = Self { ascii: u128::MAX, high: u128::MAX };

    /// The bytes from `first` to `last`, both included.
    pub fn range(first: u8, last: u8) -> Self {
        let below = |bound: u32| u128::MAX.checked_shl(bound).map_or(u128::MAX, |above| !above);
        let (start, end) = (first as u32, last as u32 + 1);
        Self {
            ascii: below(end) & !below(start),
            high: below(end.saturating_sub(128)) & !below(start.saturating_sub(128)),
        }
    }

    /// Whether `byte` is in the set.
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        (if byte < 128 { self.ascii } else { self.high }) >> (byte & 127) & 1 != 0
    }

    /// Whether the set has no byte.
    pub fn is_empty(self) -> bool {
        self.ascii | self.high == 0
    }

    /// The number of bytes in the set.
    pub fn len(self) -> usize {
        (self.ascii.count_ones() + self.high.count_ones()) as usize
    }

    /// The maximal runs of bytes, in order, each as its first and last byte.
    pub fn ranges(self) -> Vec<(u8, u8)> {
        let mut ranges: Vec<(u8, u8)> = Vec::new();
        for (mut bits, base) in [(self.ascii, 0), (self.high, 128)] {
            while bits != 0 {
                let start = bits.trailing_zeros();
                let end = start + (bits >> start).trailing_ones();
                bits &= u128::MAX.checked_shl(end).unwrap_or(0);
                let (first, last) = ((base + start) as u8, (base + end - 1) as u8);
                match ranges.last_mut() {
                    Some(previous) if previous.1 + 1 == first => previous.1 = last,
                    _ => ranges.push((first, last)),
                }
            }
        }
        ranges
    }

    /// The bytes in order.
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        self.ranges().into_iter().flat_map(|(first, last)| first..=last)
    }

    /// The bytes with one bit, which is below 0x80, turned on in each.
    pub(crate) fn with_bit(self, bit: u8) -> Self {
        // Runs of `bit` zeros and of as many ones, from the bottom.
        let have_it = !(u128::MAX / ((1 << bit) + 1));
        let moved = |bits: u128| (bits | bits << bit) & have_it;
        Self { ascii: moved(self.ascii), high: moved(self.high) }
    }

    /// The low nibbles of the bytes whose high nibble is `high`, a bit each.
    pub(crate) fn row(self, high: usize) -> u16 {
        ((if high < 8 { self.ascii } else { self.high }) >> (high % 8 * 16)) as u16
    }
}

impl BitOr for ByteSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, high: self.high | other.high }
    }
}

impl BitOrAssign for ByteSet {
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl BitAnd for ByteSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, high: self.high & other.high }
    }
}

impl Not for ByteSet {
    type Output = Self;
    fn not(self) -> Self {
        Self { ascii: !self.ascii, high: !self.high }
    }
}

#[cfg(test)]
mod tests {
    use super::ByteSet;

    #[test]
    fn every_range_survives_a_round_trip() {
        for first in 0..=255 {
            for last in first..=255 {
                assert_eq!(ByteSet::range(first, last).ranges(), [(first, last)]);
            }
        }
    }
}

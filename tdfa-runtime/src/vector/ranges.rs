//! Sets of bytes in the form that plain vector comparisons test.

/// Up to seven inclusive ranges, their count, and whether the set is all but them. They are packed
/// into an integer to be a const parameter.
pub type Ranges = u128;

/// A set with this many ranges may stand for a larger one.
pub(super) const MAX: usize = 7;

/// The bytes in any of `ranges`.
pub const fn bytes_in(ranges: &[(u8, u8)]) -> Ranges {
    let (mut packed, mut index) = ([0; 16], 0);
    while index < ranges.len() {
        (packed[2 * index], packed[2 * index + 1]) = ranges[index];
        index += 1;
    }
    packed[14] = ranges.len() as u8;
    u128::from_le_bytes(packed)
}

/// The bytes in none of `ranges`.
pub const fn bytes_not_in(ranges: &[(u8, u8)]) -> Ranges {
    bytes_in(ranges) | 1 << 120
}

#[inline(always)]
pub(super) const fn count(set: Ranges) -> usize {
    (set >> 112) as usize & 7
}

#[inline(always)]
pub(super) const fn range(set: Ranges, index: usize) -> (u8, u8) {
    ((set >> (16 * index)) as u8, (set >> (16 * index + 8)) as u8)
}

#[inline(always)]
pub(super) const fn is_negated(set: Ranges) -> bool {
    set >> 120 != 0
}

#[allow(dead_code, reason = "only AVX2 has a routine for such sets")]
pub(super) const fn stops_at_one_byte(set: Ranges) -> bool {
    is_negated(set) && count(set) == 1 && range(set, 0).0 == range(set, 0).1
}

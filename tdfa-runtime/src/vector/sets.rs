//! Which bytes of a vector are in a set.

use super::backend::Vectors;
use crate::table::byte_sets::{self, Ranges};

/// The mask of the bytes that are not in `set`. It is meant for a constant set.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn outside_ranges<V: Vectors>(v: V, set: Ranges, bytes: V::Bytes) -> V::Bytes {
    let mut listed = v.splat(0);
    let mut range = 0;
    while range < byte_sets::count(set) {
        let (first, last) = byte_sets::range(set, range);
        let inside =
            if first == last { v.equal(bytes, v.splat(first)) } else { v.within(bytes, v.splat(first), v.splat(last)) };
        listed = v.or(listed, inside);
        range += 1;
    }
    if byte_sets::is_negated(set) { listed } else { v.not(listed) }
}

/// The mask of the bytes that are in the set with these `Nibbles`.
#[inline(always)]
pub(super) fn inside_nibbles<V: Vectors>(v: V, set: &[u8; 32], bytes: V::Bytes) -> V::Bytes {
    let [low, high] = [v.table(&set.as_chunks().0[0]), v.table(&set.as_chunks().0[1])];
    // Each table answers for its own half of the bytes, and gives zero for the other.
    let entry = v.or(v.look_up(low, bytes), v.look_up(high, v.xor(bytes, v.splat(0x80))));
    let bit = v.look_up(v.table(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]), v.high_nibbles(bytes));
    v.equal(v.and(entry, bit), bit)
}

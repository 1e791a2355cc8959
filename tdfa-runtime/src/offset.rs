//! Offsets into a haystack that may be absent, as plain integers.

/// No offset, and the empty history: the paper's nil.
pub const NIL: usize = usize::MAX;

/// The offset `distance` bytes before `base`, or nil if that is.
#[inline(always)]
pub fn behind(base: usize, distance: usize) -> usize {
    if base == NIL { NIL } else { base - distance }
}

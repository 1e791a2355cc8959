//! Tests on 16 bytes with SSE2, which the module's `cfg` guarantees.

use crate::table::byte_sets::{self, Ranges};
use core::arch::x86_64::*;

#[inline(always)]
pub(super) fn vector(bytes: [u8; 16]) -> __m128i {
    // SAFETY: both types are 16 bytes, valid for any bits.
    unsafe { core::mem::transmute(bytes) }
}

/// A bit for each byte that is not in `set`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn stops(set: Ranges, bytes: [u8; 16]) -> u32 {
    let (bytes, mut range) = (vector(bytes), 0);
    // SAFETY: SSE2 is enabled, and none of these touches memory.
    let listed = unsafe {
        let mut listed = _mm_setzero_si128();
        while range < byte_sets::count(set) {
            let (first, last) = byte_sets::range(set, range);
            let inside = if first == last {
                _mm_cmpeq_epi8(bytes, vector([first; 16]))
            } else {
                // The comparison is signed, so the range is moved to end at 127.
                let moved = _mm_add_epi8(bytes, vector([127u8.wrapping_sub(last); 16]));
                _mm_cmpgt_epi8(moved, vector([126u8.wrapping_sub(last - first); 16]))
            };
            listed = _mm_or_si128(listed, inside);
            range += 1;
        }
        _mm_movemask_epi8(listed) as u32
    };
    if byte_sets::is_negated(set) { listed } else { listed ^ 0xFFFF }
}

#[inline(always)]
pub(super) fn in_ranges(bytes: [u8; 16], firsts: [u8; 16], lasts: [u8; 16]) -> bool {
    // SAFETY: SSE2 is enabled, and none of these touches memory.
    unsafe {
        let spans = _mm_sub_epi8(vector(lasts), vector(firsts));
        let excess = _mm_subs_epu8(_mm_sub_epi8(vector(bytes), vector(firsts)), spans);
        _mm_movemask_epi8(_mm_cmpeq_epi8(excess, _mm_setzero_si128())) == 0xFFFF
    }
}

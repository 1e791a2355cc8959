//! Loads that stay inside the haystack.

/// The `N` bytes from `at`, if there are that many.
#[inline(always)]
pub fn chunk<const N: usize>(haystack: &[u8], at: usize) -> Option<&[u8; N]> {
    haystack.get(at..)?.first_chunk()
}

/// The haystack, cut off at `end` if it is longer.
#[inline(always)]
pub fn up_to(haystack: &[u8], end: usize) -> &[u8] {
    &haystack[..if end < haystack.len() { end } else { haystack.len() }]
}

/// Fewer than 16 bytes, and zeros after them.
#[inline(always)]
pub(crate) fn padded(bytes: &[u8]) -> [u8; 16] {
    let length = bytes.len();
    let value = if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        let high = u64::from_le_bytes(*last) >> 8 >> (8 * (15 - length));
        u128::from(u64::from_le_bytes(*first)) | u128::from(high) << 64
    } else if let (Some(first), Some(last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        (u64::from(u32::from_le_bytes(*first)) | u64::from(u32::from_le_bytes(*last)) << (8 * (length - 4))).into()
    } else if let Some(last) = length.checked_sub(1) {
        let placed = |index: usize| u32::from(bytes[index]) << (8 * index);
        (placed(0) | placed(length / 2) | placed(last)).into()
    } else {
        0
    };
    value.to_le_bytes()
}

/// A word with its lowest `count` bits set.
#[inline(always)]
pub(super) fn ones(count: usize) -> u64 {
    if count >= 64 { u64::MAX } else { (1 << count) - 1 }
}

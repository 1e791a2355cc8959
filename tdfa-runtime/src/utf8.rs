//! UTF-8, in haystacks that need not be valid.

#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The width of a character that is not ASCII, from its first byte.
#[inline(always)]
pub fn utf8_width(first: u8) -> usize {
    2 + (first >= 0xE0) as usize + (first >= 0xF0) as usize
}

/// The start of the character that holds the byte at `at`.
#[inline]
pub fn utf8_start(haystack: &[u8], mut at: usize) -> usize {
    while at > 0 && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at -= 1;
    }
    at
}

/// The wide character at `at` and its width, if it is valid.
#[inline(always)]
pub(crate) fn decode(haystack: &[u8], at: usize) -> Option<(u32, usize)> {
    let low = |byte: u8| u32::from(byte & 0x3F);
    match *haystack.get(at..)? {
        [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => Some((u32::from(a & 0x1F) << 6 | low(b), 2)),
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            let value = u32::from(a & 0x0F) << 12 | low(b) << 6 | low(c);
            matches!(value, 0x800..0xD800 | 0xE000..).then_some((value, 3))
        }
        [a @ 0xF0..=0xF4, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            let value = u32::from(a & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d);
            matches!(value, 0x1_0000..0x11_0000).then_some((value, 4))
        }
        _ => None,
    }
}

/// The character that two or three bytes stand for, and whether they are one. It has no branch.
#[inline(always)]
pub(crate) fn decode_whole<const WIDTH: usize>(bytes: [u8; WIDTH]) -> (u32, bool) {
    let [first, second, last] = [bytes[0], bytes[1] ^ 0x80, bytes[WIDTH - 1] ^ 0x80].map(u32::from);
    let (value, is_in_range) = if WIDTH == 2 {
        let value = (first ^ 0xC0) << 6 | last;
        (value, (0x80..0x800).contains(&value))
    } else {
        let value = (first ^ 0xE0) << 12 | second << 6 | last;
        (value, (0x800..0x1_0000).contains(&value) & (value >> 11 != 0xD800 >> 11))
    };
    (value, is_in_range & (second | last < 0x40))
}

/// Where the character before `at` starts, if it is valid: at most four bytes back.
#[inline]
pub(crate) fn last_character_start(haystack: &[u8], at: usize) -> usize {
    let lowest = at.saturating_sub(4);
    (lowest..at).rfind(|&index| !is_continuation(haystack[index])).unwrap_or(lowest)
}

/// Whether there is a byte at `at`, and it is not ASCII.
#[inline(always)]
pub fn is_wide(haystack: &[u8], at: usize) -> bool {
    at < haystack.len() && haystack[at] >= 0x80
}

/// `haystack` without a last character that more bytes could complete.
#[inline]
pub(crate) fn without_cut_character(haystack: &[u8]) -> &[u8] {
    let (whole, last) = haystack.split_at(last_character_start(haystack, haystack.len()));
    if str::from_utf8(last).is_err_and(|error| error.error_len().is_none()) { whole } else { haystack }
}

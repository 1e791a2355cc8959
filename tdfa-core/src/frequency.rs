//! A guess at how common bytes are in prose, logs and source text. It affects only speed.

use crate::util::ByteSet;

/// Occurrences in about ten thousand bytes.
const fn weight(byte: u8) -> u32 {
    match byte {
        b' ' => 1200,
        b'e' | b't' => 550,
        b'a' | b'o' | b'i' | b'n' | b's' | b'r' => 380,
        b'h' | b'l' | b'd' | b'c' | b'u' | b'm' | b'\n' | b'.' => 200,
        b'p' | b'f' | b'g' | b'w' | b'y' | b'b' | b'0'..=b'2' => 110,
        b'v' | b'k' | b'3'..=b'9' | b',' | b'/' | b'-' | b':' | b'"' | b'_' => 60,
        b'A' | b'I' | b'S' | b'T' | b'\'' | b'=' | b'(' | b')' | b';' | b'\t' | b'\r' => 35,
        b'x' | b'j' | b'q' | b'z' | b'[' | b']' | b'?' | b'<' | b'>' | b'{' | b'}' => 15,
        b'J' | b'K' | b'Q' | b'V' | b'X' | b'Z' => 6,
        b'A'..=b'Z' => 18,
        b'!'..=b'~' => 6,
        // Rare in English, but these lead most characters in text that has them at all.
        0xC3 | 0xCE | 0xCF | 0xD0 | 0xD1 => 60,
        0xD7..=0xD9 | 0xE0..=0xED => 20,
        // These end the lower-case letters of Greek and Cyrillic.
        0x80..=0x83 | 0xB0..=0xBF => 10,
        0x84..=0xAF => 3,
        _ => 1,
    }
}

/// The weight of all bytes below each value.
const BELOW: [u32; 257] = {
    let (mut below, mut byte) = ([0; 257], 0);
    while byte < 256 {
        below[byte + 1] = below[byte] + weight(byte as u8);
        byte += 1;
    }
    below
};

/// The chance that a byte is in the range.
pub(crate) fn of_range((first, last): (u8, u8)) -> f64 {
    f64::from(BELOW[last as usize + 1] - BELOW[first as usize]) / f64::from(BELOW[256])
}

/// The chance that a byte is in the set.
pub(crate) fn of_set(set: ByteSet) -> f64 {
    set.ranges().into_iter().map(of_range).sum()
}

/// The `chance` of some bytes, in text that is searched for them. Those that are `foreign` to ASCII are then far commoner.
pub(crate) fn in_own_text(chance: f64, foreign: bool) -> f64 {
    /// A lead byte of Cyrillic then has a chance of a fifth, and each of its letters one of 3%.
    const OWN_SCRIPT: f64 = 32.0;
    if foreign { (OWN_SCRIPT * chance).min(1.0) } else { chance }
}

/// The chance that a byte has `value` in the bits of `mask`, in text that is searched for such bytes.
pub(crate) fn of_masked(mask: u8, value: u8) -> f64 {
    // This counts through the bits that are free.
    let (mut free, mut sum) = (0u8, 0);
    loop {
        sum += weight(value | free);
        free = (free | mask).wrapping_add(1) & !mask;
        if free == 0 {
            return in_own_text(f64::from(sum) / f64::from(BELOW[256]), value >= 0x80);
        }
    }
}

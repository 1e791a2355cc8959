//! Checks UTF-8 a vector at a time, which the standard library does only for ASCII.

use super::backend::{Vectors, widest};
use super::load::chunk;
use crate::utf8::last_character_start;

/// The bytes that are checked at once.
const BLOCK: usize = 128;
/// The bytes before a block that decide what it may start with.
const BEFORE: usize = 3;

widest! {
    /// The length of a prefix that is UTF-8. It ends within a block of the end, or of the first invalid byte.
    /// It is generic so that only a program with a stream builds it.
    pub(crate) fn valid_prefix(bytes: &(impl AsRef<[u8]> + ?Sized)) -> usize = check;
}

#[inline(always)]
pub(super) fn check<V: Vectors>(v: V, bytes: &(impl AsRef<[u8]> + ?Sized)) -> usize {
    let bytes = bytes.as_ref();
    let head = &bytes[..bytes.len().min(2 * BEFORE)];
    let start = str::from_utf8(head).map_or_else(|error| error.valid_up_to(), str::len);
    let mut at = start;
    while let Some(block) = at.checked_sub(BEFORE).and_then(|from| chunk::<{ BEFORE + BLOCK }>(bytes, from)) {
        let mut all = v.load(block);
        for offset in (0..BLOCK).step_by(V::WIDTH) {
            all = v.or(all, v.load(&block[BEFORE + offset..]));
        }
        if v.any(between(v, all, 0x80, 0xFF)) {
            let mut faults = v.splat(0);
            for offset in (0..BLOCK).step_by(V::WIDTH) {
                faults = v.or(faults, faults_of(v, &block[offset..]));
            }
            if v.any(faults) {
                break;
            }
        }
        at += BLOCK;
    }
    // The last character may be cut.
    if at == start { start } else { last_character_start(bytes, at) }
}

#[inline(always)]
fn between<V: Vectors>(v: V, bytes: V::Bytes, first: u8, last: u8) -> V::Bytes {
    v.within(bytes, v.splat(first), v.splat(last))
}

/// The mask of the bytes from `BEFORE` on that cannot follow those before them.
#[inline(always)]
fn faults_of<V: Vectors>(v: V, bytes: &[u8]) -> V::Bytes {
    let (third_last, second_last, last, own) =
        (v.load(bytes), v.load(&bytes[1..]), v.load(&bytes[2..]), v.load(&bytes[3..]));
    let must_continue = v.or(
        between(v, last, 0xC0, 0xFF),
        v.or(between(v, second_last, 0xE0, 0xFF), between(v, third_last, 0xF0, 0xFF)),
    );
    let mut faults = v.xor(must_continue, between(v, own, 0x80, 0xBF));
    faults = v.or(faults, v.or(between(v, own, 0xC0, 0xC1), between(v, own, 0xF5, 0xFF)));
    // Too small a value, a surrogate, too small, and too large.
    for (lead, lowest, highest) in [(0xE0, 0x80, 0x9F), (0xED, 0xA0, 0xBF), (0xF0, 0x80, 0x8F), (0xF4, 0x90, 0xBF)] {
        faults = v.or(faults, v.and(v.equal(last, v.splat(lead)), between(v, own, lowest, highest)));
    }
    faults
}

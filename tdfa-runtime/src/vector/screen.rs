//! The first hit of a point by its screens: two masked bytes, which need no shuffle, two vectors of positions at a time.

use super::backend::{Vectors, widest};
use super::hit::Hit;
use super::scan::{load_short, ones, overlap};
use crate::hint::unhoisted;
use crate::offset::NIL;
use crate::table::point::{MaskedByte, Point};

/// After this many false hits in as many blocks, the screen is slower than the probes would be, and loses nothing by a change.
const LEAKS_BEFORE_CHANGE: usize = 4;
/// After this many bytes, and then at doubling distances, each screen is tried alone. If that fails at once, it has cost a
/// tenth of what these have.
const PAIRED_BYTES: usize = 4096;

widest! {
    /// The first hit from `from` on and before `end`.
    #[inline(always)]
    pub(crate) fn find_screened(point: &Point<'_>, haystack: &[u8], from: usize, end: usize) -> Hit = screened;
}

/// A screen, and where it looks from a position.
type Placed = (isize, MaskedByte);

#[inline(always)]
fn placed(point: &Point<'_>) -> [Placed; 2] {
    let [first, second] = point.screens();
    [(isize::from(first.column) - 1, first.byte), (isize::from(second.column) - 1, second.byte)]
}

/// The first position from `from` on that passes the screens, or else one beyond the haystack.
#[inline(always)]
pub(crate) fn first_screened<V: Vectors>(v: V, point: &Point<'_>, haystack: &[u8], from: usize) -> usize {
    let placed = placed(point);
    // There is no byte before the first position, so that one is not screened.
    if from.cast_signed() + placed[0].0 < 0 {
        return 0;
    }
    let (block, passed) = next_passed(v, placed, haystack, from);
    if passed == 0 { NIL } else { block + passed.trailing_zeros() as usize }
}

#[inline(always)]
pub(super) fn screened<V: Vectors>(v: V, point: &Point<'_>, haystack: &[u8], mut from: usize, end: usize) -> Hit {
    // The first position has often passed already, and may have no byte before it to screen.
    debug_assert!(from < end);
    if point.is_hit(haystack, from) {
        return Hit { position: from, false_hits: 0 };
    }
    let (mut placed, mut passed, mut position) = (placed(point), 0, from);
    let (mut false_hits, mut leaking_since) = (0, from);
    loop {
        if passed == 0 {
            (from, passed) = next_passed(v, placed, haystack, position + 1);
        }
        position = from.saturating_add(passed.trailing_zeros() as usize);
        if position >= end {
            return Hit::none(false_hits);
        }
        if unhoisted(point).is_hit(haystack, position) || false_hits == Hit::MOST_FALSE {
            return Hit { position, false_hits };
        }
        false_hits += 1;
        passed &= passed - 1;
        // No guess at rare bytes holds for all text, so one gives way to a byte that this text has just got wrong.
        if false_hits % LEAKS_BEFORE_CHANGE == 0
            && position - core::mem::replace(&mut leaking_since, position) <= LEAKS_BEFORE_CHANGE * 2 * V::WIDTH
            && let Some(missed) = point.first_misfit(haystack, position)
        {
            let kept = placed[false_hits / LEAKS_BEFORE_CHANGE % 2];
            placed = if kept.0 <= missed.0 { [kept, missed] } else { [missed, kept] };
        }
    }
}

/// The first block of positions from `from` on in which any passes both screens: where it starts, and a bit for each
/// that does. It starts at nil if there is none.
#[inline(always)]
fn next_passed<V: Vectors>(
    v: V,
    [(near, first), (far, second)]: [Placed; 2],
    haystack: &[u8],
    from: usize,
) -> (usize, u64) {
    debug_assert!(near <= far && from.checked_add_signed(near).is_some());
    let (mut at, distance, block) = (from.wrapping_add_signed(near), (far - near).cast_unsigned(), 2 * V::WIDTH);
    let [first, second] = [[v.splat(first.mask), v.splat(first.value)], [v.splat(second.mask), v.splat(second.value)]];
    let Some(fars) = haystack.get(distance..) else { return (NIL, 0) };
    let nears = &haystack[..fars.len()];
    // A load that crosses a cache line takes twice as long, so the first step aligns those of one screen.
    let mut step = block - nears.as_ptr().addr().wrapping_add(at) % V::WIDTH;
    let mut alone_from = if distance == 0 { 0 } else { at + PAIRED_BYTES };
    while let Some(last) = fars.len().checked_sub(block)
        && at <= last
    {
        let (a, b) = (&nears[at..][..block], &fars[at..][..block]);
        let low = v.and(passes(v, first, v.load(a)), passes(v, second, v.load(b)));
        let high = v.and(passes(v, first, v.load(&a[V::WIDTH..])), passes(v, second, v.load(&b[V::WIDTH..])));
        if v.any(v.or(low, high)) {
            return (at.wrapping_add_signed(-near), v.bits(low, high));
        }
        at += core::mem::replace(&mut step, block);
        // The text may lack one of the two altogether, and that alone is tested at twice the speed.
        if at >= alone_from {
            at = pass_alone(v, second, fars, pass_alone(v, first, nears, at));
            alone_from = at.saturating_add(at.wrapping_sub(from.wrapping_add_signed(near)));
        }
    }
    if at >= fars.len() {
        return (NIL, 0);
    }
    // What is left is less than a block, so the last loads overlap.
    let passed = if let Some(last) = fars.len().checked_sub(V::WIDTH) {
        let start = at.min(last);
        let low = v.and(passes(v, first, v.load(&nears[start..])), passes(v, second, v.load(&fars[start..])));
        let high = v.and(passes(v, first, v.load(&nears[last..])), passes(v, second, v.load(&fars[last..])));
        (v.bits_of_one(low) | v.bits_of_one(high) << (last - start)) >> (at - start)
    } else {
        let ((a, offset), (b, _)) = (load_short(v, nears), load_short(v, fars));
        let halves = v.bits_of_one(v.and(passes(v, first, a), passes(v, second, b)));
        (overlap(halves, V::WIDTH / 2, offset) & ones(fars.len())) >> at
    };
    (if passed == 0 { NIL } else { at.wrapping_add_signed(-near) }, passed)
}

/// Moves `at` over the double blocks in which no byte passes `screen`.
#[inline(always)]
fn pass_alone<V: Vectors>(v: V, screen: [V::Bytes; 2], haystack: &[u8], mut at: usize) -> usize {
    for bytes in haystack[at..].chunks_exact(4 * V::WIDTH) {
        let low = v.or(passes(v, screen, v.load(bytes)), passes(v, screen, v.load(&bytes[V::WIDTH..])));
        let high =
            v.or(passes(v, screen, v.load(&bytes[2 * V::WIDTH..])), passes(v, screen, v.load(&bytes[3 * V::WIDTH..])));
        if v.any(v.or(low, high)) {
            break;
        }
        at += 4 * V::WIDTH;
    }
    at
}

#[inline(always)]
fn passes<V: Vectors>(v: V, [mask, value]: [V::Bytes; 2], bytes: V::Bytes) -> V::Bytes {
    v.equal(v.and(bytes, mask), value)
}

//! The *packed pair*: two masked bytes of a point, which need no shuffle.

use super::backend::{Vectors, widest};
use super::blocks::{BLOCK, Columns};
use super::hits::{Hits, Leaks};
use super::teddy::{by_all, by_two};
use crate::hint::unhoisted;
use crate::table::prefilter::{MaskedByte, Method, Prefilter};

/// False hits that are fewer bytes apart than this take most of the time of a scan.
const CLOSE: usize = 64;
/// Teddy is through this many bytes in the time of one more false hit.
const REST_OF_A_LINE: usize = 256;

/// A byte of the pair, and how far from a position it is.
type Placed = (isize, MaskedByte);

widest! {
    /// The hits from `from` on.
    #[inline(always)]
    pub(super) fn by_pair(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize, leaks: &mut Leaks) -> Hits = scan;
}

widest! {
    /// The same for a text that is long, or in which the pair has leaked.
    #[inline(always)]
    pub(super) fn by_best_bytes(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize, leaks: &mut Leaks) -> Hits = adapt;
}

/// The commonest calls of all end here: those in which the pair passes nothing, or a true hit.
#[inline(always)]
pub(super) fn scan<V: Vectors>(
    v: V,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    from: usize,
    leaks: &mut Leaks,
) -> Hits {
    let pair = placed(prefilter);
    // There is no byte before the first position, so that one cannot be compared.
    let is_unseen = from.cast_signed() + pair[0].0 < 0;
    if is_unseen && prefilter.confirms(haystack, 0) {
        return Hits::in_block(0, 1);
    }
    let hits = passing(v, pair, haystack, from + usize::from(is_unseen), |hits| hits);
    if hits.bits == 0 || unhoisted(prefilter).confirms(haystack, hits.first) {
        return hits;
    }
    if haystack.len() - hits.first < REST_OF_A_LINE {
        leaks.method = Method::Teddy;
        return by_all(prefilter, haystack, hits.first + 1, leaks);
    }
    leaks.method = Method::PackedPair;
    by_best_bytes(prefilter, haystack, hits.first, leaks)
}

/// No guess at rare bytes holds for all text. The rarer of the pair is tried alone, in case the text lacks it. Where the
/// pair's false hits come close together, the commoner gives way to a byte that this text has just got wrong. Once
/// they are far apart again, the guess has another turn.
#[inline(always)]
pub(super) fn adapt<V: Vectors>(
    v: V,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    mut from: usize,
    leaks: &mut Leaks,
) -> Hits {
    let (guess, mut last_leak) = (placed(prefilter), from);
    let (mut pair, (offset, byte)) = (guess, guess[usize::from(prefilter.is_second_rarer)]);
    if leaks.method == Method::RareByte && from.cast_signed() + offset >= 0 {
        let (mask, value) = (v.splat(byte.mask), v.splat(byte.value));
        let (text, first) = (Columns([haystack]), from.wrapping_add_signed(offset));
        let (row, _) = match byte.mask {
            u8::MAX => text.first_block(
                v,
                first,
                #[inline(always)]
                |[bytes]| v.equal(bytes, value),
            ),
            _ => text.first_block(
                v,
                first,
                #[inline(always)]
                |[bytes]| v.equal(v.and(bytes, mask), value),
            ),
        };
        from = row.wrapping_add_signed(-offset);
    }
    leaks.method = Method::PackedPair;
    if from.cast_signed() + guess[0].0 < 0 && prefilter.confirms(haystack, 0) {
        return Hits::in_block(0, 1);
    }
    while leaks.method == Method::PackedPair {
        let mut is_close = false;
        let hits = passing(
            v,
            pair,
            haystack,
            from.max((-pair[0].0).max(0).cast_unsigned()),
            #[inline(always)]
            |mut hits| {
                while hits.bits != 0 && !unhoisted(prefilter).confirms(haystack, hits.first) {
                    is_close = hits.first - core::mem::replace(&mut last_leak, hits.first) < CLOSE;
                    if leaks.step_down(prefilter, hits.first, Method::ShortTeddy) || is_close || pair != guess {
                        break;
                    }
                    hits = Hits::in_block(hits.first, hits.bits - 1);
                }
                hits
            },
        );
        if hits.bits == 0 || prefilter.confirms(haystack, hits.first) {
            return hits;
        }
        let wrong = (prefilter.misfits(haystack, hits.first).trailing_zeros() / u8::BITS) as usize;
        pair = match prefilter.surrounding_masks.get(wrong).filter(|_| is_close) {
            Some(&mask) => {
                let place = wrong.cast_signed() - prefilter.surroundings_behind.cast_signed();
                let new = (place, MaskedByte { mask, value: prefilter.surrounding_values[wrong] });
                if offset <= place { [(offset, byte), new] } else { [new, (offset, byte)] }
            }
            None => guess,
        };
        from = hits.first + 1;
    }
    by_two(prefilter, haystack, from, leaks)
}

#[inline(always)]
fn placed(prefilter: &Prefilter<'_>) -> [Placed; 2] {
    let place = |[column, mask, value]: [u8; 3]| (isize::from(column) - 1, MaskedByte { mask, value });
    [place(prefilter.pair.as_chunks().0[0]), place(prefilter.pair.as_chunks().0[1])]
}

/// The first positions from `from` on that pass a pair, and of which `keep` leaves any.
#[inline(always)]
fn passing<V: Vectors>(
    v: V,
    [(near, first), (far, second)]: [Placed; 2],
    haystack: &[u8],
    from: usize,
    mut keep: impl FnMut(Hits) -> Hits,
) -> Hits {
    debug_assert!(near <= far && from.checked_add_signed(near).is_some());
    let masks = [v.splat(first.mask), v.splat(second.mask)];
    let values = [v.splat(first.value), v.splat(second.value)];
    let (distance, mut row) = ((far - near).cast_unsigned(), from.wrapping_add_signed(near));
    let columns = Columns::new(haystack, [0, distance], distance);
    while let (start, bits @ 1..) = columns.first_block(
        v,
        row,
        #[inline(always)]
        |[a, b]| v.and(v.equal(v.and(a, masks[0]), values[0]), v.equal(v.and(b, masks[1]), values[1])),
    ) {
        match keep(Hits::in_block(start.wrapping_add_signed(-near), bits)) {
            Hits { bits: 0, .. } => row = start + BLOCK,
            hits => return hits,
        }
    }
    Hits::NONE
}

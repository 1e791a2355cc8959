//! *Teddy*: up to eight sets of strings at once, by a shuffle for each nibble of a few of their bytes.

use super::backend::{Vectors, widest};
use super::blocks::{BLOCK, Columns};
use super::hits::{Hits, Leaks};
use super::load::{chunk, up_to};
use crate::hint::unhoisted;
use crate::table::byte_sets::Nibbles;
use crate::table::prefilter::{LAST_COLUMN, Method, PROBES, Prefilter, Probe};

widest! {
    /// The hits from `from` on, by four probes.
    #[inline(always)]
    pub(super) fn by_all(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize, leaks: &mut Leaks) -> Hits = scan::<_, PROBES>;
}

widest! {
    /// The same by two, for as long as those pass little.
    #[inline(always)]
    pub(super) fn by_two(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize, leaks: &mut Leaks) -> Hits = scan::<_, 2>;
}

#[inline(always)]
pub(super) fn scan<V: Vectors, const N: usize>(
    v: V,
    prefilter: &Prefilter<'_>,
    haystack: &[u8],
    from: usize,
    leaks: &mut Leaks,
) -> Hits {
    let [nearest, furthest] = prefilter.column_ranges.as_chunks().0[usize::from(N == PROBES)].map(usize::from);
    // There is no byte before the first position, so vectors may not reach that one.
    if !V::SHUFFLES || from + nearest == 0 && prefilter.confirms(haystack, 0) {
        return one_by_one(prefilter, haystack, from);
    }
    let (mut tables, mut offsets) = ([[v.splat(0); 2]; N], [0; N]);
    for (index, probe) in prefilter.probes[..N].iter().enumerate() {
        let (entries, column) = Probe::parts(probe);
        tables[index] = [v.table(&entries[0]), v.table(&entries[1])];
        offsets[index] = column - nearest;
    }
    let (columns, position) =
        (Columns::new(haystack, offsets, furthest - nearest), |row: usize| (row + 1).wrapping_sub(nearest));
    let mut row = (from + nearest).saturating_sub(1);
    while let (start, bits @ 1..) = columns.first_block(
        v,
        row,
        #[inline(always)]
        |bytes| {
            let mut buckets = v.splat(0xFF);
            for (bytes, tables) in bytes.into_iter().zip(tables) {
                buckets = v.and(buckets, accepting(v, tables, bytes));
            }
            v.not(v.equal(buckets, v.splat(0)))
        },
    ) {
        let (passed, prefilter) = (Hits::in_block(position(start), bits), unhoisted(prefilter));
        let bits = if prefilter.confirming > N {
            bits & by_every_probe(v, prefilter, haystack, position(start))
        } else {
            bits
        };
        let hits = Hits::in_block(position(start), bits).fitting(prefilter, haystack);
        let has_leaked =
            N < PROBES && hits.first != passed.first && leaks.step_down(prefilter, passed.first, Method::Teddy);
        if hits.bits != 0 {
            return hits;
        } else if has_leaked {
            return by_all(prefilter, haystack, passed.first, leaks);
        }
        row = start + BLOCK;
    }
    // A short string of a list can start where the probes of a long one have left the haystack.
    if prefilter.min_after >= furthest {
        return Hits::NONE;
    }
    one_by_one(prefilter, haystack, from.max((haystack.len() + 1).saturating_sub(furthest)))
}

/// A bit for each position of the block from `start` at which all probes hit.
#[inline(always)]
fn by_every_probe<V: Vectors>(v: V, prefilter: &Prefilter<'_>, haystack: &[u8], start: usize) -> u64 {
    let mut copy = [0; BLOCK + LAST_COLUMN];
    let bytes = chunk(haystack, start.wrapping_sub(1)).unwrap_or_else(|| {
        let rest = up_to(&haystack[start.saturating_sub(1)..], BLOCK + LAST_COLUMN - usize::from(start == 0));
        copy[usize::from(start == 0)..][..rest.len()].copy_from_slice(rest);
        &copy
    });
    let mut bits = 0;
    for offset in (0..BLOCK / V::WIDTH).map(|vector| vector * V::WIDTH) {
        let mut buckets = v.splat(0xFF);
        for (entries, column) in prefilter.probes.iter().map(Probe::parts) {
            let tables = [v.table(&entries[0]), v.table(&entries[1])];
            buckets = v.and(buckets, accepting(v, tables, v.load(&bytes[offset + column.min(LAST_COLUMN)..])));
        }
        bits |= v.bits_of_one(v.not(v.equal(buckets, v.splat(0)))) << offset;
    }
    bits
}

/// The buckets that accept each byte of a vector, by the tables for its two nibbles.
#[inline(always)]
fn accepting<V: Vectors>(v: V, [low, high]: [V::Bytes; 2], bytes: V::Bytes) -> V::Bytes {
    v.and(v.look_up(low, v.and(bytes, v.splat(0x0F))), v.look_up(high, v.high_nibbles(bytes)))
}

#[inline(never)]
fn one_by_one(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize) -> Hits {
    let may_start =
        |&position: &usize| Nibbles::contains(&prefilter.bytes, haystack.get(position).copied().unwrap_or(0));
    let end = (haystack.len() + 1).saturating_sub(prefilter.min_after.min(prefilter.extent));
    let first = (from..end).filter(may_start).find(|&position| prefilter.confirms(haystack, position));
    first.map_or(Hits::NONE, |first| Hits::in_block(first, 1))
}

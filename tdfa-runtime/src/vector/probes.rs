//! The first hit of a point by its probes, a vector of positions at a time.

use super::backend::{Vectors, widest};
use super::hit::Hit;
use super::scan::{load_short, ones, overlap};
use crate::hint::unhoisted;
use crate::table::point::{Check, PROBES, Point};

widest! {
    /// The first hit from `from` on and before `end`. If they are `halved`, the last two probes wait for a hit of the first two.
    #[inline(always)]
    pub(crate) fn find_probed(point: &Point<'_>, haystack: &[u8], from: usize, end: usize, halved: bool) -> Hit = probed;
}

#[inline(always)]
pub(super) fn probed<V: Vectors>(
    v: V,
    point: &Point<'_>,
    haystack: &[u8],
    from: usize,
    end: usize,
    halved: bool,
) -> Hit {
    // A *row* is a position whose columns all lie inside the haystack. The others are tested one by one.
    let [a, b, c, d] = point.columns.map(usize::from);
    let [first, last] = [usize::from(point.column_range[0] == 0), point.column_range[1].into()];
    debug_assert_eq!([a.min(b).min(c.min(d)), a.max(b).max(c.max(d))], point.column_range.map(usize::from));
    let rows = (haystack.len() + 1).saturating_sub(first + last);
    if !V::SHUFFLES || from.max(first) >= first + rows || from < first && point.is_hit(haystack, 0) {
        return one_by_one(point, haystack, from, end, 0);
    }
    // They have one length, so that one check of the bounds serves for all.
    let column = |column: usize| &haystack[first + column - 1..][..rows];
    let (probes, [a, b, c, d]) = (Probes::new(v, point), [column(a), column(b), column(c), column(d)]);
    let (mut row, mut false_hits) = (from.saturating_sub(first), 0);
    while row < rows {
        let (mut passed, next) = if let Some(last_block) = rows.checked_sub(V::WIDTH) {
            let (at, buckets) = loop {
                while halved && row < last_block {
                    let buckets = v.and(probes.probe(0, v.load(&a[row..])), probes.probe(1, v.load(&b[row..])));
                    if v.any(occupied(v, buckets)) {
                        break;
                    }
                    row += V::WIDTH;
                }
                // The last block overlaps the one before.
                let at = row.min(last_block);
                let buckets = probes.buckets([v.load(&a[at..]), v.load(&b[at..]), v.load(&c[at..]), v.load(&d[at..])]);
                if at == last_block || v.any(occupied(v, buckets)) {
                    break (at, buckets);
                }
                false_hits += usize::from(halved);
                if false_hits > Hit::MOST_FALSE && first + row < end {
                    return Hit { position: first + row, false_hits };
                }
                row += V::WIDTH;
            };
            let mut passed = v.bits_of_one(occupied(v, buckets)) >> (row - at);
            if passed != 0 && !point.checks.is_empty() {
                passed = v.bits_of_one(occupied(v, checked(v, point, haystack, first + at, buckets))) >> (row - at);
                // The branch has gone wrong all the same.
                false_hits += usize::from(passed == 0);
            }
            (passed, at + V::WIDTH)
        } else {
            let (bytes, second) = load_short(v, a);
            let buckets = probes.buckets([bytes, load_short(v, b).0, load_short(v, c).0, load_short(v, d).0]);
            ((overlap(v.bits_of_one(occupied(v, buckets)), V::WIDTH / 2, second) & ones(rows)) >> row, rows)
        };
        while passed != 0 {
            let position = first + row + passed.trailing_zeros() as usize;
            if position >= end {
                return Hit::none(false_hits);
            }
            if unhoisted(point).fits_at(haystack, position) || false_hits >= Hit::MOST_FALSE {
                return Hit { position, false_hits };
            }
            passed &= passed - 1;
            false_hits += 1;
        }
        row = next;
    }
    if first + rows >= end { Hit::none(false_hits) } else { one_by_one(point, haystack, first + rows, end, false_hits) }
}

#[inline(never)]
fn one_by_one(point: &Point<'_>, haystack: &[u8], from: usize, end: usize, false_hits: usize) -> Hit {
    (from..end)
        .find(|&at| point.is_hit(haystack, at))
        .map_or(Hit::none(false_hits), |position| Hit { position, false_hits })
}

struct Probes<V: Vectors> {
    v: V,
    /// For each probe, the tables for the low and the high nibble.
    tables: [V::Bytes; 2 * PROBES],
}

impl<V: Vectors> Probes<V> {
    #[inline(always)]
    fn new(v: V, point: &Point<'_>) -> Self {
        let mut probes = Self { v, tables: [v.splat(0); 2 * PROBES] };
        for (table, entries) in probes.tables.iter_mut().zip(point.buckets.as_chunks().0) {
            *table = v.table(entries);
        }
        probes
    }

    /// The buckets in which all probes accept each row, given the column of each.
    #[inline(always)]
    fn buckets(&self, [a, b, c, d]: [V::Bytes; PROBES]) -> V::Bytes {
        let v = self.v;
        v.and(v.and(self.probe(0, a), self.probe(1, b)), v.and(self.probe(2, c), self.probe(3, d)))
    }

    #[inline(always)]
    fn probe(&self, probe: usize, bytes: V::Bytes) -> V::Bytes {
        accepting(self.v, [self.tables[2 * probe], self.tables[2 * probe + 1]], bytes)
    }
}

/// Those of the `buckets` of each position from `from` on that pass the checks too. Near an end, a check is left out.
#[inline(always)]
fn checked<V: Vectors>(v: V, point: &Point<'_>, haystack: &[u8], from: usize, mut buckets: V::Bytes) -> V::Bytes {
    for check in point.checks {
        let Check { entries: [low, high], column } = Check::from_bytes(check);
        if let Some(bytes) =
            haystack.get((from + usize::from(column)).wrapping_sub(1)..).and_then(|rest| rest.get(..V::WIDTH))
        {
            buckets = v.and(buckets, accepting(v, [v.table(&low), v.table(&high)], v.load(bytes)));
        }
    }
    buckets
}

/// The buckets that accept each byte of a vector, by the tables for its two nibbles.
#[inline(always)]
fn accepting<V: Vectors>(v: V, [low, high]: [V::Bytes; 2], bytes: V::Bytes) -> V::Bytes {
    v.and(v.look_up(low, v.and(bytes, v.splat(0x0F))), v.look_up(high, v.high_nibbles(bytes)))
}

/// The mask of the positions that have any bucket left.
#[inline(always)]
fn occupied<V: Vectors>(v: V, buckets: V::Bytes) -> V::Bytes {
    v.not(v.equal(buckets, v.splat(0)))
}

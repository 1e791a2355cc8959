//! The prefilter's probes, a vector of points at a time.

use super::backend::{Vectors, widest};
use super::scan::overlap;
use crate::hint::unlikely;
use crate::table::probes::{MaskedByte, PROBES, Probes, Screen};
use core::ops::Range;

/// A screen is dropped once it has passed more points in vain than these few, and one for every so many vectors.
const FREE_LEAKS: usize = 6;
const VECTORS_PER_LEAK: usize = 8;

widest! {
    /// The first hit among `points`.
    #[inline]
    pub(crate) fn find_probes(probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Option<usize> = find;
}

#[inline(always)]
pub(super) fn find<V: Vectors>(v: V, probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Option<usize> {
    // Vectors test the points that have all their columns inside the haystack.
    let inner = points.start.max(1)..points.end.min((haystack.len() + 1).saturating_sub(probes.last_column));
    if inner.end < inner.start.saturating_add(V::WIDTH / 2) {
        return one_by_one(probes, haystack, points);
    }
    if points.start == 0 && one_by_one(probes, haystack, 0..1).is_some() {
        return Some(0);
    }
    let grid = Grid { v, probes, haystack, rows: inner.end - 1 };
    let screened = match *probes.screen {
        [first, second] => grid.find_screened([Screen::from_bytes(first), Screen::from_bytes(second)], inner.start - 1),
        _ => Err(inner.start - 1),
    };
    let found = match screened {
        Ok(found) => found,
        Err(row) => grid.find(row),
    };
    if found.is_some() || inner.end == points.end { found } else { one_by_one(probes, haystack, inner.end..points.end) }
}

#[inline(never)]
fn one_by_one(probes: &Probes<'_>, haystack: &[u8], mut points: Range<usize>) -> Option<usize> {
    points.find(|&point| probes.hit_at(haystack, point))
}

/// The haystack as columns, each of which starts a byte after the one before. Row `n` is for point `n + 1`.
#[derive(Clone, Copy)]
struct Grid<'a, V> {
    v: V,
    probes: &'a Probes<'a>,
    haystack: &'a [u8],
    /// At least half a vector.
    rows: usize,
}

impl<'a, V: Vectors> Grid<'a, V> {
    /// All columns have the same length, so one check of the bounds serves for all.
    #[inline(always)]
    fn column(self, column: u8) -> &'a [u8] {
        &self.haystack[usize::from(column)..usize::from(column) + self.rows]
    }

    /// The first hit from `row` on.
    #[inline(always)]
    fn find(self, mut row: usize) -> Option<usize> {
        if !V::SHUFFLES {
            return one_by_one(self.probes, self.haystack, row + 1..self.rows + 1);
        }
        let (v, [a, b, c, d]) = (self.v, *self.probes.columns);
        let [a, b, c, d] = [self.column(a), self.column(b), self.column(c), self.column(d)];
        let buckets = Buckets::new(v, self.probes);
        // Where two columns tell all, the other probes only repeat the first.
        if self.probes.columns[2] == self.probes.columns[0] {
            for (x, y) in a[row..].chunks_exact(V::WIDTH).zip(b[row..].chunks_exact(V::WIDTH)) {
                let both = v.and(buckets.accepting(0, v.load(x)), buckets.accepting(1, v.load(y)));
                if v.any(v.not(v.equal(both, v.splat(0)))) {
                    break;
                }
                row += V::WIDTH;
            }
        }
        while row < self.rows && self.rows - row > V::WIDTH {
            let hits = buckets.hits([v.load(&a[row..]), v.load(&b[row..]), v.load(&c[row..]), v.load(&d[row..])]);
            if v.any(hits)
                && let Some(hit) = self.first_that_fits(row, v.bits_of_one(hits))
            {
                return Some(hit);
            }
            row += V::WIDTH;
        }
        let second = self.rows.checked_sub(V::WIDTH / 2)?;
        let first = row.min(second);
        let hits = buckets.hits([
            v.load_halves(&a[first..], &a[second..]),
            v.load_halves(&b[first..], &b[second..]),
            v.load_halves(&c[first..], &c[second..]),
            v.load_halves(&d[first..], &d[second..]),
        ]);
        self.first_that_fits(row, overlap(v.bits_of_one(hits), V::WIDTH / 2, second - first) >> (row - first))
    }

    /// The first hit from `row` on, as long as two screens rule out most blocks. Otherwise, the row to go on from.
    #[inline(always)]
    fn find_screened(self, [first, second]: [Screen; 2], mut row: usize) -> Result<Option<usize>, usize> {
        let (v, width) = (self.v, V::WIDTH);
        let screens = Screens { v, tests: [first.byte, second.byte] };
        let [a, b] = [self.column(first.column), self.column(second.column)];
        let start = row;
        let mut leaks = 0;
        if first == second {
            row += screens.skip_by_first(&a[row..]);
        }
        for (x, y) in a[row..].chunks_exact(2 * width).zip(b[row..].chunks_exact(2 * width)) {
            let low = screens.passed(v.load(x), v.load(y));
            let high = screens.passed(v.load(&x[width..]), v.load(&y[width..]));
            if v.any(v.or(low, high)) {
                unlikely();
                if V::SHUFFLES && leaks > FREE_LEAKS + (row - start) / (VECTORS_PER_LEAK * width) {
                    return Err(row);
                }
                if let Some(hit) = self.first_hit(row, v.bits(low, high), &mut leaks) {
                    return Ok(Some(hit));
                }
            }
            row += 2 * width;
        }
        // What is left is at most a vector from `row`, and the last vector of the haystack.
        let second = self.rows - width / 2;
        let first = row.min(second).max(self.rows.saturating_sub(width));
        let mut passed =
            screens.passed(v.load_halves(&a[first..], &a[second..]), v.load_halves(&b[first..], &b[second..]));
        if self.rows - row > width {
            passed = v.or(passed, screens.passed(v.load(&a[row..]), v.load(&b[row..])));
        }
        if v.any(passed) { Err(row) } else { Ok(None) }
    }

    /// The first hit among `passed`, a bit for each row from `row`. The others are counted as `leaks`.
    #[inline(always)]
    fn first_hit(self, row: usize, mut passed: u64, leaks: &mut usize) -> Option<usize> {
        while passed != 0 {
            let point = row + 1 + passed.trailing_zeros() as usize;
            if self.probes.hit_at(self.haystack, point) {
                return Some(point);
            }
            passed &= passed - 1;
            *leaks += 1;
        }
        None
    }

    /// The point of the first of `hits`, a bit for each row from `row`, whose surroundings pass.
    #[inline(always)]
    fn first_that_fits(self, row: usize, mut hits: u64) -> Option<usize> {
        while hits != 0 {
            let point = row + 1 + hits.trailing_zeros() as usize;
            if self.probes.fits_at(self.haystack, point) {
                return Some(point);
            }
            hits &= hits - 1;
        }
        None
    }
}

/// For each probe, the tables for the low and the high nibble.
struct Buckets<V: Vectors> {
    v: V,
    tables: [V::Bytes; 2 * PROBES],
}

impl<V: Vectors> Buckets<V> {
    #[inline(always)]
    fn new(v: V, probes: &Probes<'_>) -> Self {
        let mut tables = [v.splat(0); 2 * PROBES];
        for (table, entries) in tables.iter_mut().zip(probes.buckets.as_chunks().0) {
            *table = v.table(entries);
        }
        Self { v, tables }
    }

    /// The mask of the points where the probes hit, given the column of each.
    #[inline(always)]
    fn hits(&self, [a, b, c, d]: [V::Bytes; PROBES]) -> V::Bytes {
        let v = self.v;
        let buckets =
            v.and(v.and(self.accepting(0, a), self.accepting(1, b)), v.and(self.accepting(2, c), self.accepting(3, d)));
        v.not(v.equal(buckets, v.splat(0)))
    }

    /// The buckets in which `probe` accepts each byte.
    #[inline(always)]
    fn accepting(&self, probe: usize, bytes: V::Bytes) -> V::Bytes {
        let v = self.v;
        let low = v.look_up(self.tables[2 * probe], v.and(bytes, v.splat(0x0F)));
        v.and(low, v.look_up(self.tables[2 * probe + 1], v.high_nibbles(bytes)))
    }
}

struct Screens<V> {
    v: V,
    tests: [MaskedByte; 2],
}

impl<V: Vectors> Screens<V> {
    /// The rows of a column, in fours of vectors, that the first screen rules out alone.
    #[inline(always)]
    fn skip_by_first(&self, column: &[u8]) -> usize {
        let (v, width) = (self.v, V::WIDTH);
        let mut rows = 0;
        for bytes in column.chunks_exact(4 * width) {
            let low = v.or(self.passes(0, v.load(bytes)), self.passes(0, v.load(&bytes[width..])));
            let high = v.or(self.passes(0, v.load(&bytes[2 * width..])), self.passes(0, v.load(&bytes[3 * width..])));
            if v.any(v.or(low, high)) {
                break;
            }
            rows += 4 * width;
        }
        rows
    }

    /// The mask of the rows that pass both screens, given the column of each.
    #[inline(always)]
    fn passed(&self, a: V::Bytes, b: V::Bytes) -> V::Bytes {
        self.v.and(self.passes(0, a), self.passes(1, b))
    }

    #[inline(always)]
    fn passes(&self, screen: usize, bytes: V::Bytes) -> V::Bytes {
        let (v, test) = (self.v, self.tests[screen]);
        v.equal(v.and(bytes, v.splat(test.mask)), v.splat(test.value))
    }
}

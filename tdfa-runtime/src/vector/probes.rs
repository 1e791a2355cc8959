//! The prefilter's probes, a vector of points at a time.

use super::backend::{Vectors, widest};
use super::scan::overlap;
use crate::hint::unlikely;
use crate::table::probes::{Check, MaskedByte, PROBES, Probes, Screen};
use core::ops::Range;

/// A screen is dropped once it has passed more points in vain than these few, and one for every so many vectors.
const FREE_LEAKS: usize = 2;
const VECTORS_PER_LEAK: usize = 8;
/// The points after which a dropped screen is tried again. They double each time.
const FIRST_RESPITE: usize = 2048;

/// How a search behind the screen has ended. Unlike a nested `Result`, it is returned in registers.
#[derive(Debug, PartialEq)]
pub(super) enum Screened {
    Hit(usize),
    NoHit,
    /// There is no hit before this point, at which the screen was dropped.
    Dropped(usize),
}

/// The first hit among `points`.
#[inline(always)]
pub(crate) fn find_probes(probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Option<usize> {
    if probes.screen.is_empty() {
        return by_probes(probes, haystack, points);
    }
    match by_screen(probes, haystack, points.clone()) {
        Screened::Hit(point) => Some(point),
        Screened::NoHit => None,
        Screened::Dropped(point) => after_leaks(probes, haystack, point..points.end),
    }
}

#[inline(never)]
fn after_leaks(probes: &Probes<'_>, haystack: &[u8], mut points: Range<usize>) -> Option<usize> {
    let mut respite = FIRST_RESPITE;
    loop {
        let end = points.end.min(points.start.saturating_add(respite));
        let found = by_probes(probes, haystack, points.start..end);
        if found.is_some() || end == points.end {
            return found;
        }
        match by_screen(probes, haystack, end..points.end) {
            Screened::Hit(point) => return Some(point),
            Screened::NoHit => return None,
            Screened::Dropped(point) => (points.start, respite) = (point, respite.saturating_mul(2)),
        }
    }
}

widest! {
    #[inline]
    fn by_probes(probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Option<usize> = unscreened;
}

widest! {
    #[inline]
    fn by_screen(probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Screened = screened;
}

#[inline(always)]
pub(super) fn unscreened<V: Vectors>(
    v: V,
    probes: &Probes<'_>,
    haystack: &[u8],
    points: Range<usize>,
) -> Option<usize> {
    let Some((grid, row)) = Grid::new(v, probes, haystack, &points) else {
        return one_by_one(probes, haystack, points);
    };
    if points.start == 0 && one_by_one(probes, haystack, 0..1).is_some() {
        return Some(0);
    }
    let found = grid.find(row);
    if found.is_some() { found } else { grid.find_beyond(points.end) }
}

#[inline(always)]
pub(super) fn screened<V: Vectors>(v: V, probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Screened {
    let (&[first, second], Some((grid, row))) = (probes.screen, Grid::new(v, probes, haystack, &points)) else {
        return one_by_one(probes, haystack, points).map_or(Screened::NoHit, Screened::Hit);
    };
    let screens = [Screen::from_bytes(first), Screen::from_bytes(second)];
    if points.start == 0 && screens[0].passes_at(haystack, 0) && one_by_one(probes, haystack, 0..1).is_some() {
        return Screened::Hit(0);
    }
    match grid.find_screened(screens, row) {
        Screened::NoHit => grid.find_beyond(points.end).map_or(Screened::NoHit, Screened::Hit),
        ended => ended,
    }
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
    /// The grid of those `points` that have all their columns inside the haystack, and its first row, unless they are few.
    #[inline(always)]
    fn new(v: V, probes: &'a Probes<'a>, haystack: &'a [u8], points: &Range<usize>) -> Option<(Self, usize)> {
        let inner = points.start.max(1)..points.end.min((haystack.len() + 1).saturating_sub(probes.last_column));
        if inner.end <= inner.start.max(V::WIDTH / 2) {
            return None;
        }
        Some((Self { v, probes, haystack, rows: inner.end - 1 }, inner.start - 1))
    }

    /// The first hit after the last row, and before `end`.
    #[inline(always)]
    fn find_beyond(self, end: usize) -> Option<usize> {
        if self.rows + 1 == end { None } else { one_by_one(self.probes, self.haystack, self.rows + 1..end) }
    }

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
                if v.any(occupied(v, both)) {
                    break;
                }
                row += V::WIDTH;
            }
        }
        while row < self.rows && self.rows - row > V::WIDTH {
            let left = buckets.left([v.load(&a[row..]), v.load(&b[row..]), v.load(&c[row..]), v.load(&d[row..])]);
            if v.any(occupied(v, left))
                && let Some(hit) = self.first_that_fits(row, v.bits_of_one(occupied(v, self.checked(row, left))))
            {
                return Some(hit);
            }
            row += V::WIDTH;
        }
        let second = self.rows.checked_sub(V::WIDTH / 2)?;
        let first = row.min(second);
        let left = buckets.left([
            v.load_halves(&a[first..], &a[second..]),
            v.load_halves(&b[first..], &b[second..]),
            v.load_halves(&c[first..], &c[second..]),
            v.load_halves(&d[first..], &d[second..]),
        ]);
        self.first_that_fits(
            row,
            overlap(v.bits_of_one(occupied(v, left)), V::WIDTH / 2, second - first) >> (row - first),
        )
    }

    /// Those of the `buckets` of each row from `row` that pass the checks.
    #[inline(always)]
    fn checked(self, row: usize, mut buckets: V::Bytes) -> V::Bytes {
        let v = self.v;
        for check in self.probes.checks {
            let Check { entries: [low, high], column } = Check::from_bytes(check);
            let start = row + usize::from(column);
            if let Some(bytes) = self.haystack.get(start..start + V::WIDTH) {
                buckets = v.and(buckets, accepting(v, [v.table(&low), v.table(&high)], v.load(bytes)));
            }
        }
        buckets
    }

    /// The first hit from `row` on, as long as two screens rule out most blocks.
    #[inline(always)]
    fn find_screened(self, [first, second]: [Screen; 2], mut row: usize) -> Screened {
        let (v, width) = (self.v, V::WIDTH);
        let screens = Screens { v, tests: [first.byte, second.byte] };
        let [a, b] = [self.column(first.column), self.column(second.column)];
        let start = row;
        let mut leaks = 0;
        if first.column == second.column {
            row += screens.skip_by_first(&a[row..]);
        }
        let end = self.rows.saturating_sub(2 * width - 1);
        while row < end {
            let (x, y) = (&a[row..][..2 * width], &b[row..][..2 * width]);
            let low = screens.passed(v.load(x), v.load(y));
            let high = screens.passed(v.load(&x[width..]), v.load(&y[width..]));
            if v.any(v.or(low, high)) {
                unlikely();
                let mut passed = v.bits(low, high);
                while passed != 0 {
                    let point = row + 1 + passed.trailing_zeros() as usize;
                    if self.probes.hit_at(self.haystack, point) {
                        return Screened::Hit(point);
                    }
                    if V::SHUFFLES && leaks > FREE_LEAKS + (row - start) / (VECTORS_PER_LEAK * width) {
                        return Screened::Dropped(point);
                    }
                    passed &= passed - 1;
                    leaks += 1;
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
        if v.any(passed) { Screened::Dropped(row + 1) } else { Screened::NoHit }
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

    /// The buckets in which all probes accept each point, given the column of each.
    #[inline(always)]
    fn left(&self, [a, b, c, d]: [V::Bytes; PROBES]) -> V::Bytes {
        let v = self.v;
        v.and(v.and(self.accepting(0, a), self.accepting(1, b)), v.and(self.accepting(2, c), self.accepting(3, d)))
    }

    #[inline(always)]
    fn accepting(&self, probe: usize, bytes: V::Bytes) -> V::Bytes {
        accepting(self.v, [self.tables[2 * probe], self.tables[2 * probe + 1]], bytes)
    }
}

/// The buckets that accept each byte, by the tables for its two nibbles.
#[inline(always)]
fn accepting<V: Vectors>(v: V, [low, high]: [V::Bytes; 2], bytes: V::Bytes) -> V::Bytes {
    v.and(v.look_up(low, v.and(bytes, v.splat(0x0F))), v.look_up(high, v.high_nibbles(bytes)))
}

/// The mask of the points that have any bucket left.
#[inline(always)]
fn occupied<V: Vectors>(v: V, buckets: V::Bytes) -> V::Bytes {
    v.not(v.equal(buckets, v.splat(0)))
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

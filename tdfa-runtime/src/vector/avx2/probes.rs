//! The prefilter's probes, 32 points at a time.

use crate::table::probes::{Probes, Screen};
use core::arch::x86_64::*;
use core::ops::Range;

/// A screen is dropped once it has passed more blocks than these few, and one for every so many bytes.
const FREE_LEAKS: usize = 6;
const BYTES_PER_LEAK: usize = 256;

/// The first hit among `points`.
#[target_feature(enable = "avx2,bmi1")]
pub(super) fn find(probes: &Probes<'_>, haystack: &[u8], points: Range<usize>) -> Option<usize> {
    #[cfg(test)]
    crate::vector::entered::note("avx2 probes");
    // Vectors test the points that have all their columns inside the haystack.
    let last_column = probes.last_column;
    let inner = points.start.max(1)..points.end.min((haystack.len() + 1).saturating_sub(last_column));
    if inner.end < inner.start.saturating_add(16) {
        return one_by_one(probes, haystack, points);
    }
    if points.start == 0 && one_by_one(probes, haystack, 0..1).is_some() {
        return Some(0);
    }
    let blocks = Blocks { probes, haystack, last_column, last: inner.end - 16 };
    let found = match *probes.screen {
        [first, second] => blocks.find_screened([Screen::from_bytes(first), Screen::from_bytes(second)], inner.start),
        _ => blocks.find(inner.start),
    };
    if found.is_some() || inner.end == points.end { found } else { one_by_one(probes, haystack, inner.end..points.end) }
}

#[inline(never)]
fn one_by_one(probes: &Probes<'_>, haystack: &[u8], mut points: Range<usize>) -> Option<usize> {
    points.find(|&point| probes.hit_at(haystack, point))
}

/// The points at which both screens pass, given their columns.
#[target_feature(enable = "avx2")]
#[inline]
fn passed(screens: [Screen; 2], first: __m256i, second: __m256i) -> __m256i {
    let test = |Screen { byte, .. }, bytes| {
        _mm256_cmpeq_epi8(
            _mm256_and_si256(bytes, _mm256_set1_epi8(byte.mask as i8)),
            _mm256_set1_epi8(byte.value as i8),
        )
    };
    _mm256_and_si256(test(screens[0], first), test(screens[1], second))
}

/// A block is 16 points from one place, and 16 from the same or a later one.
struct Blocks<'a> {
    probes: &'a Probes<'a>,
    haystack: &'a [u8],
    last_column: usize,
    /// The last place: for it, `last + 16 + last_column - 1` is at most the length of the haystack.
    last: usize,
}

impl Blocks<'_> {
    /// A column of the 32 points from `at`.
    ///
    /// # Safety
    ///
    /// `at` must be from 1 up to `self.last - 16`.
    #[target_feature(enable = "avx2")]
    #[inline]
    unsafe fn whole(&self, at: usize, column: u8) -> __m256i {
        // SAFETY: the last byte is at most at `last - 16 - 1 + last_column + 31`, which is inside the haystack.
        unsafe { _mm256_loadu_si256(self.haystack.as_ptr().add(at - 1 + self.last_column.min(column.into())).cast()) }
    }

    /// A column of the 16 points from `at`, and of those from `self.last`.
    ///
    /// # Safety
    ///
    /// `at` must be from 1 up to `self.last`.
    #[target_feature(enable = "avx2")]
    #[inline]
    unsafe fn halves(&self, at: usize, column: u8) -> __m256i {
        // SAFETY: the last byte is at most at `last - 1 + last_column + 15`, which is inside the haystack.
        unsafe {
            let start = self.haystack.as_ptr().add(self.last_column.min(column.into()));
            _mm256_loadu2_m128i(start.add(self.last - 1).cast(), start.add(at - 1).cast())
        }
    }

    /// The first hit from `at` on, which must be from 1 up to `self.last + 15`. It is not inlined, to keep
    /// the tables of the probes out of the registers of the screen's loop.
    #[target_feature(enable = "avx2,bmi1")]
    #[inline(never)]
    fn find(&self, mut at: usize) -> Option<usize> {
        while at + 16 < self.last {
            // SAFETY: the loop's condition bounds `at`.
            let hits = self.hits(|column| unsafe { self.whole(at, column) });
            if let Some(hit) = self.first_that_fits(at, hits.into()) {
                return Some(hit);
            }
            at += 32;
        }
        self.find_in_last_block(at.min(self.last), at)
    }

    /// The same, where two screens rule out most blocks.
    #[target_feature(enable = "avx2,bmi1")]
    #[inline]
    fn find_screened(&self, screens: [Screen; 2], mut at: usize) -> Option<usize> {
        let [first, second] = screens;
        let (start, mut leaks) = (at, 0);
        // SAFETY: each use below has `at + 16 < self.last`.
        let passed_from =
            |at: usize| unsafe { passed(screens, self.whole(at, first.column), self.whole(at, second.column)) };
        while at + 48 < self.last {
            if _mm256_movemask_epi8(_mm256_or_si256(passed_from(at), passed_from(at + 32))) != 0 {
                leaks += 1;
                if leaks > FREE_LEAKS + (at - start) / BYTES_PER_LEAK {
                    return self.find(at);
                }
                if let Some(hit) = self.find_in_two_blocks(at) {
                    return Some(hit);
                }
            }
            at += 64;
        }
        let place = at.min(self.last).max(self.last.saturating_sub(16));
        // SAFETY: this place is at least 1, as `at` and `self.last` are, and at most `self.last`.
        let last = unsafe { passed(screens, self.halves(place, first.column), self.halves(place, second.column)) };
        let before = if at + 16 < self.last { passed_from(at) } else { last };
        if _mm256_movemask_epi8(_mm256_or_si256(before, last)) == 0 { None } else { self.find(at) }
    }

    /// The first hit among the 64 points from `at`, where `at + 48` is less than `self.last`.
    #[target_feature(enable = "avx2,bmi1")]
    #[inline(never)]
    fn find_in_two_blocks(&self, at: usize) -> Option<usize> {
        assert!(at >= 1 && at + 48 < self.last);
        // SAFETY: the assertion bounds both places.
        let hits = |at: usize| u64::from(self.hits(|column| unsafe { self.whole(at, column) }));
        self.first_that_fits(at, hits(at) | hits(at + 32) << 32)
    }

    /// The first hit from `at` on, in the block that starts at `first`: from 1 and `self.last - 16` up to `self.last`.
    #[target_feature(enable = "avx2,bmi1")]
    #[inline]
    fn find_in_last_block(&self, first: usize, at: usize) -> Option<usize> {
        // SAFETY: the caller has bounded `first`.
        let hits = u64::from(self.hits(|column| unsafe { self.halves(first, column) }));
        self.first_that_fits(at, (hits & 0xFFFF | hits >> 16 << (self.last - first)) >> (at - first))
    }

    /// A bit for each point of a block where the probes hit. `load` gives a column of the block.
    #[target_feature(enable = "avx2")]
    #[inline]
    fn hits(&self, load: impl Fn(u8) -> __m256i) -> u32 {
        let (tables, nibble) = (self.probes.buckets.as_chunks::<16>().0, _mm256_set1_epi8(0x0F));
        // SAFETY: each table has the 16 bytes that are read.
        let table =
            |index: usize| _mm256_broadcastsi128_si256(unsafe { _mm_loadu_si128(tables[index].as_ptr().cast()) });
        let accepting = |probe: usize| {
            let bytes = load(self.probes.columns[probe]);
            let low = _mm256_shuffle_epi8(table(2 * probe), _mm256_and_si256(bytes, nibble));
            let high =
                _mm256_shuffle_epi8(table(2 * probe + 1), _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), nibble));
            _mm256_and_si256(low, high)
        };
        let all = _mm256_and_si256(
            _mm256_and_si256(accepting(0), accepting(1)),
            _mm256_and_si256(accepting(2), accepting(3)),
        );
        !(_mm256_movemask_epi8(_mm256_cmpeq_epi8(all, _mm256_setzero_si256())) as u32)
    }

    /// The first of `hits`, a bit for each point from `at`, whose surroundings pass.
    #[inline(always)]
    fn first_that_fits(&self, at: usize, mut hits: u64) -> Option<usize> {
        while hits != 0 {
            let point = at + hits.trailing_zeros() as usize;
            if self.probes.fits_at(self.haystack, point) {
                return Some(point);
            }
            hits &= hits - 1;
        }
        None
    }
}

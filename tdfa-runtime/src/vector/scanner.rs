//! The next hit of a prefilter: one that the last scan has left, or else by the fastest method that has not leaked.

use super::class::{by_few_bytes, by_run};
use super::hits::{Hits, Leaks};
use super::packed_pair::{by_best_bytes, by_pair};
use super::teddy::{by_all, by_two};
use crate::table::prefilter::{Method, Prefilter};

/// In this many bytes, a method that is expected to leak wins more where it does not than it loses where it does.
const LONG_SCAN: usize = 1024;

/// How far one prefilter has come in one haystack.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scanner {
    hits: Hits,
    leaks: Leaks,
}

impl Scanner {
    pub const NEW: Self = Self { hits: Hits::NONE, leaks: Leaks::NONE };

    /// One with the same method, for another haystack.
    #[inline(always)]
    pub fn afresh(self) -> Self {
        Self { leaks: Leaks { method: self.leaks.method, due: 0 }, ..Self::NEW }
    }

    /// The first hit from `from` on, or nil. `from` never goes back.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn next_hit(&mut self, prefilter: &Prefilter<'_>, haystack: &[u8], from: usize) -> usize {
        let mut hits = Hits::NONE;
        if self.hits.bits != 0 {
            hits = self.hits.from(from);
            if prefilter.method <= Method::Teddy && hits.bits != 0 && hits.first != self.hits.first {
                hits = fitting(prefilter, haystack, hits);
            }
        }
        if hits.bits == 0 {
            let method = if haystack.len() < from + LONG_SCAN { prefilter.method } else { prefilter.fastest_method };
            let leaks = &mut self.leaks;
            hits = match method {
                Method::FewBytes => by_few_bytes(prefilter, haystack, from),
                Method::Run => by_run(prefilter, haystack, from),
                Method::PackedPair if leaks.method <= method => by_pair(prefilter, haystack, from, leaks),
                _ => by_method(prefilter, haystack, from, leaks, method),
            };
        }
        self.hits = hits;
        hits.first
    }
}

#[inline(never)]
fn by_method(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize, leaks: &mut Leaks, method: Method) -> Hits {
    match method.max(leaks.method) {
        Method::RareByte => by_best_bytes(prefilter, haystack, from, leaks),
        Method::PackedPair => by_pair(prefilter, haystack, from, leaks),
        Method::ShortTeddy => by_two(prefilter, haystack, from, leaks),
        _ => by_all(prefilter, haystack, from, leaks),
    }
}

#[inline(never)]
fn fitting(prefilter: &Prefilter<'_>, haystack: &[u8], hits: Hits) -> Hits {
    hits.fitting(prefilter, haystack)
}

//! Scans for a class of bytes: any of a few, or a run that is long enough.

use super::backend::{Vectors, widest};
use super::blocks::{BLOCK, Columns};
use super::hits::Hits;
use super::sets::inside_nibbles;
use crate::table::prefilter::Prefilter;

widest! {
    /// The hits from `from` on.
    #[inline(always)]
    pub(super) fn by_few_bytes(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize) -> Hits = few_bytes;
}

widest! {
    /// The hits from `from` on. It may pass over a run that has no ASCII and is too short for that.
    #[inline(always)]
    pub(super) fn by_run(prefilter: &Prefilter<'_>, haystack: &[u8], from: usize) -> Hits = run;
}

#[inline(always)]
pub(super) fn few_bytes<V: Vectors>(v: V, prefilter: &Prefilter<'_>, haystack: &[u8], from: usize) -> Hits {
    let table = v.table(&prefilter.bytes.as_chunks().0[0]);
    let (start, bits) = Columns([haystack]).first_block(
        v,
        from,
        #[inline(always)]
        |[bytes]| v.equal(v.look_up(table, bytes), bytes),
    );
    Hits::in_block(start, bits)
}

#[inline(always)]
pub(super) fn run<V: Vectors>(v: V, prefilter: &Prefilter<'_>, haystack: &[u8], mut from: usize) -> Hits {
    let Prefilter { ref bytes, run_length, wide_run_length, .. } = *prefilter;
    let (columns, any, wide) = (Columns([haystack]), doublings(run_length), doublings(wide_run_length));
    while let (start, bits @ 1..) = columns.first_block(
        v,
        from,
        #[inline(always)]
        |[own]| inside_nibbles(v, bytes, own),
    ) {
        let is_wide = wide_run_length > run_length
            && bits
                & columns.block(
                    v,
                    start,
                    #[inline(always)]
                    |[own]| v.within(own, v.splat(0), v.splat(0x7F)),
                )
                == 0;
        let (shifts, length) = if is_wide { (wide, wide_run_length) } else { (any, run_length) };
        match shifts.iter().fold(bits, |runs, shift| runs & runs >> shift) {
            0 => from = start + BLOCK + 1 - length,
            runs => return Hits::in_block(start, runs),
        }
    }
    Hits::NONE
}

/// Shifts after each of which a bit stands for a run that is longer by as much, up to `length`.
#[inline(always)]
fn doublings(length: usize) -> [usize; 5] {
    let shift = |covered: usize| length.saturating_sub(covered).min(covered);
    [shift(1), shift(2), shift(4), shift(8), shift(16)]
}

//! The end of a long run, two vectors at a time. No load leaves the haystack: the last one overlaps.

use super::backend::{BASELINE, MAY_SHUFFLE, Vectors, widest};
use super::blocks::Columns;
use super::load::{chunk, ones, padded};
use super::run::Run;
use super::sets::{inside_nibbles, outside_ranges};
use crate::table::byte_sets::{self, MAX_RANGES, Nibbles, Ranges};

/// The end of a run whose ranges are `SET`. With shuffles, all patterns share three routines.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_run<const SET: Ranges>(run: &Run, haystack: &[u8], at: usize) -> usize {
    if !MAY_SHUFFLE {
        skip_own_ranges::<SET>(run, haystack, at)
    } else if run.pairs.is_some() {
        skip_pairs(run, haystack, at)
    } else if const { byte_sets::lacks_one_byte(SET) } {
        skip_to_byte(run, haystack, at)
    } else {
        skip_nibbles(&run.passes, haystack, at)
    }
}

widest! {
    #[inline(never)]
    fn skip_to_byte(run: &Run, haystack: &[u8], at: usize) -> usize = to_byte;
}

widest! {
    #[inline(never)]
    fn skip_pairs(run: &Run, haystack: &[u8], at: usize) -> usize = over_pairs;
}

widest! {
    /// The first position from `at` on whose byte is not in the set with these `Nibbles`, or the end.
    #[inline(never)]
    pub(crate) fn skip_nibbles(set: &[u8; 32], haystack: &[u8], at: usize) -> usize = over_nibbles;
}

widest! {
    /// The start of the run of the set with these `Nibbles` that ends at `at`, or `lowest` if that is later.
    #[inline(never)]
    pub(crate) fn skip_nibbles_back(set: &[u8; 32], haystack: &[u8], lowest: usize, at: usize) -> usize = back_over_nibbles;
}

#[inline(always)]
pub(super) fn back_over_nibbles<V: Vectors>(
    v: V,
    set: &[u8; 32],
    haystack: &[u8],
    lowest: usize,
    mut at: usize,
) -> usize {
    if !V::SHUFFLES {
        return at - haystack[lowest..at].iter().rev().take_while(|&&byte| Nibbles::contains(set, byte)).count();
    }
    while at > lowest {
        let first = lowest.max(at.saturating_sub(2 * V::WIDTH));
        let [members] = members_from(v, [set], haystack, first);
        if let Some(stop) = (!members & ones(at - first)).checked_ilog2() {
            return first + stop as usize + 1;
        }
        at = first;
    }
    lowest
}

/// The end of a run over all bytes but one.
#[inline(always)]
pub(super) fn to_byte<V: Vectors>(v: V, run: &Run, haystack: &[u8], at: usize) -> usize {
    scan(v, [AllBut(byte_sets::range(run.ranges, 0).0)], haystack, at)
}

/// The end of a run with pairs. It may stop at a pair that it could have passed.
#[inline(always)]
pub(super) fn over_pairs<V: Vectors>(v: V, run: &Run, haystack: &[u8], at: usize) -> usize {
    match &run.pairs {
        Some([firsts, seconds]) if V::SHUFFLES => scan(v, [&run.passes, firsts, seconds], haystack, at),
        _ => over_nibbles(v, &run.passes, haystack, at),
    }
}

#[inline(always)]
pub(super) fn over_nibbles<V: Vectors>(v: V, set: &[u8; 32], haystack: &[u8], at: usize) -> usize {
    if V::SHUFFLES {
        return scan(v, [set], haystack, at);
    }
    at + haystack[at..].iter().take_while(|&&byte| Nibbles::contains(set, byte)).count()
}

/// The end of a run over the set with these `Nibbles`, if one vector tells it.
#[cfg(feature = "dynamic")]
#[inline(always)]
pub(crate) fn first_stop<V: Vectors>(v: V, set: &[u8; 32], haystack: &[u8], at: usize) -> Option<usize> {
    let first = at.min(haystack.len().checked_sub(V::WIDTH).filter(|_| V::SHUFFLES)?);
    let stops = !v.bits_of_one(inside_nibbles(v, set, v.load(&haystack[first..]))) >> (at - first);
    // What lies beyond the vector has stopped it too, which is right only at the end.
    let end = at + stops.trailing_zeros() as usize;
    (end < first + V::WIDTH || end == haystack.len()).then_some(end)
}

/// A set that a vector is tested against.
trait Set: Copy {
    /// The mask of its bytes.
    fn members<V: Vectors>(self, v: V, bytes: V::Bytes) -> V::Bytes;
}

impl Set for &[u8; 32] {
    #[inline(always)]
    fn members<V: Vectors>(self, v: V, bytes: V::Bytes) -> V::Bytes {
        inside_nibbles(v, self, bytes)
    }
}

#[derive(Clone, Copy)]
struct AllBut(u8);

impl Set for AllBut {
    #[inline(always)]
    fn members<V: Vectors>(self, v: V, bytes: V::Bytes) -> V::Bytes {
        v.not(v.equal(bytes, v.splat(self.0)))
    }
}

/// The end of a run over the first of `sets`. If there are three, a byte of the second is passed too where one
/// of the third follows in the same load.
#[inline(always)]
fn scan<V: Vectors, const N: usize>(v: V, sets: [impl Set; N], haystack: &[u8], mut at: usize) -> usize {
    let passes = |members: [u64; N]| match members[..] {
        [passes, firsts, seconds] => passes | firsts & seconds >> 1,
        _ => members[0],
    };
    // Most fields end within one vector, which needs half the work.
    if let Some(bytes) = haystack.get(at..).filter(|rest| rest.len() >= V::WIDTH) {
        let (bytes, mut members) = (v.load(bytes), [0; N]);
        for (members, set) in members.iter_mut().zip(sets) {
            *members = v.bits_of_one(set.members(v, bytes));
        }
        match !passes(members) & ones(V::WIDTH) {
            0 => at += V::WIDTH,
            stops => return at + stops.trailing_zeros() as usize,
        }
    }
    loop {
        match !passes(members_from(v, sets, haystack, at)) & ones(2 * V::WIDTH) {
            0 => at += 2 * V::WIDTH,
            stops => return at + stops.trailing_zeros() as usize,
        }
    }
}

/// For each set, a bit for each of the bytes in two vectors from `at` that is a member. Past the end, none is.
#[inline(always)]
fn members_from<V: Vectors, const N: usize>(v: V, sets: [impl Set; N], haystack: &[u8], at: usize) -> [u64; N] {
    let mut members = [0; N];
    if let Some(last) = haystack.len().checked_sub(V::WIDTH) {
        let first = at.min(last);
        let second = (first + V::WIDTH).min(last);
        let (low, high) = (v.load(&haystack[first..]), v.load(&haystack[second..]));
        for (members, set) in members.iter_mut().zip(sets) {
            let bits = v.bits(set.members(v, low), set.members(v, high));
            *members = (bits & ones(V::WIDTH) | bits >> V::WIDTH << (second - first)) >> (at - first);
        }
    } else {
        for (members, set) in members.iter_mut().zip(sets) {
            *members = Columns([haystack]).block(
                v,
                at,
                #[inline(always)]
                |[bytes]| set.members(v, bytes),
            );
        }
    }
    members
}

#[inline(never)]
fn skip_own_ranges<const SET: Ranges>(run: &Run, haystack: &[u8], at: usize) -> usize {
    by_ranges(BASELINE, run, SET, haystack, at)
}

/// The end of a run, by 16 bytes and without shuffles. `ranges` is a parameter so that it can be a constant.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn by_ranges<V: Vectors>(v: V, run: &Run, ranges: Ranges, haystack: &[u8], mut at: usize) -> usize {
    loop {
        let bytes = chunk(haystack, at).copied().unwrap_or_else(|| padded(&haystack[at..]));
        let stop = v.first(outside_ranges(v, ranges, v.load(&bytes)));
        at += stop.unwrap_or(16);
        match haystack.get(at) {
            None => return haystack.len(),
            Some(_) if stop.is_none() => {}
            // The ranges are only a part of the set.
            Some(&byte) if byte_sets::count(ranges) == MAX_RANGES && Nibbles::contains(&run.passes, byte) => at += 1,
            Some(_) => return at,
        }
    }
}

//! The places where a match could start.

use super::account::Account;
use super::cost::{self, Spent, Tally};
use super::program::{Program, Search};
use crate::call::Call;
use crate::offset::NIL;
use crate::table::point::Point;
use crate::table::search::{Filter, Route, Starts, second_byte_bit};
use crate::utf8::{last_character_start, without_cut_character};
use crate::vector::{Hit, find_long_run, find_probed, find_screened, skip_nibbles, skip_nibbles_back, up_to};
use core::ops::Range;

/// A position before which the filter of a route is known to have no hit. It is packed, so that it is passed in a register.
#[derive(Clone, Copy)]
pub(super) struct Cleared(u64);

impl Cleared {
    /// It is true of any route.
    pub const NOTHING: Self = Self(0);

    #[inline(always)]
    pub fn nothing_by(route: Route) -> Self {
        Self::new(route, 0)
    }

    #[inline(always)]
    pub fn new(route: Route, position: usize) -> Self {
        debug_assert!((position as u64).leading_zeros() >= u8::BITS, "no address space is that large");
        Self((position as u64) << u8::BITS | u64::from(route.0))
    }

    #[inline(always)]
    pub fn route(self) -> Route {
        Route(self.0 as u8)
    }

    #[inline(always)]
    fn position(self) -> usize {
        (self.0 >> u8::BITS) as usize
    }
}

/// The positions from `at` on at which a match can have its `point`. If the haystack is `OPEN`, more text may follow,
/// and those whose surroundings are not all there yet are left out.
#[inline(always)]
fn positions<const OPEN: bool>(point: &Point<'_>, haystack: &[u8], at: usize) -> Range<usize> {
    let unseen = if OPEN { point.extent } else { point.min_after };
    first_position(point, haystack, at)..(haystack.len() + 1).saturating_sub(unseen)
}

/// The first position at which a match from `at` on can have its `point`.
#[inline(always)]
pub(super) fn first_position(point: &Point<'_>, haystack: &[u8], at: usize) -> usize {
    match point.lead {
        0 => at + point.min_before,
        lead if lead == point.min_lead => at.saturating_sub(lead),
        lead => skip_nibbles_back(&point.bytes_before, haystack, at.saturating_sub(lead), at),
    }
}

/// A position that stands for any hit of a point in a look-behind, if the run before `at` is too long to walk at every read.
#[inline(always)]
fn far_behind(point: &Point<'_>, haystack: &[u8], at: usize) -> Option<usize> {
    /// It takes about as long to walk as a read takes anyway.
    const LONGEST_WALK: usize = 256;
    let lead = point.min_lead + LONGEST_WALK;
    let lowest = at.checked_sub(lead).filter(|_| point.lead > lead)?;
    (skip_nibbles_back(&point.bytes_before, haystack, lowest, at) == lowest).then_some(lowest)
}

/// Whether those of the surroundings of `point` fit that lie from `position` up to the end of the text so far.
#[inline(always)]
fn may_fit(point: &Point<'_>, haystack: &[u8], position: usize) -> bool {
    let tests = point.surrounding_masks.iter().zip(&point.surrounding_values).skip(point.surroundings_behind);
    haystack[position..].iter().zip(tests).all(|(byte, (mask, value))| byte & mask == *value)
}

/// The first start from `at` on that may follow the byte before it, or else `end`. It is never beyond the haystack, where a
/// caller could not resume.
#[inline(always)]
pub(super) fn first_after(starts: &Starts<'_>, haystack: &[u8], at: usize, end: usize) -> usize {
    let end = end.min(haystack.len());
    match starts.not_after {
        [bytes] if at > 0 => end.min(skip_nibbles(bytes, up_to(haystack, end), at - 1) + 1),
        _ => at,
    }
}

/// The starts from `at` on that follow a `hit` of a point in a look-behind.
#[inline(never)]
fn window_after(point: &Point<'_>, haystack: &[u8], at: usize, hit: usize) -> Range<usize> {
    let last = match point.lead {
        lead if lead == point.min_lead => hit + lead,
        // The run from the hit reaches `at`, if the hit is before that.
        lead => skip_nibbles(&point.bytes_before, up_to(haystack, hit.saturating_add(lead)), hit.max(at)),
    };
    at.max(haystack.len().min(hit + point.min_lead))..last + 1
}

/// The first hit of the account's route for a match from `at` on, or an earlier position. Nil if there is none.
#[inline(always)]
pub(super) fn first_hit<const OPEN: bool>(
    search: &Search<'_>,
    haystack: &[u8],
    at: usize,
    cleared: &mut Cleared,
    account: &mut Account<'_, impl Tally>,
) -> usize {
    let filter = account.route.filter();
    if !matches!(filter, Filter::Screen | Filter::TwoProbes | Filter::Probes | Filter::Run) {
        return if filter == Filter::Start && at > 0 { NIL } else { haystack.len() };
    }
    let point = &search.points[account.route.point()];
    if OPEN && let Some(position) = far_behind(point, haystack, at) {
        return position;
    }
    let Range { start, end } = positions::<OPEN>(point, haystack, at);
    let from = if cleared.route() == account.route { start.max(cleared.position()) } else { start };
    if from >= end {
        return NIL;
    }
    let is_hit = from == cleared.position() && from > 0 && point.fits_at(haystack, from);
    let Hit { position, false_hits } = match filter {
        Filter::Screen if is_hit => Hit { position: from, false_hits: 0 },
        Filter::Screen => find_screened(point, haystack, from, end),
        Filter::Run => find_long_run(point, haystack, from, end),
        _ => {
            account.charge(Spent::Scanning, cost::PROBES_SET_UP);
            find_probed(point, haystack, from, end, filter == Filter::TwoProbes)
        }
    };
    debug_assert!(position == NIL || (start..end).contains(&position));
    account.charge(Spent::Scanning, cost::CALL + cost::scan(filter, position.min(end) - start));
    account.charge(Spent::Starts, if position < end { cost::CALL } else { 0 });
    account.charge(Spent::FalseHits, cost::FALSE_HIT * false_hits);
    *cleared = Cleared::new(account.route, position.min(end));
    position
}

/// The *window* before a `hit`: a range of starts before which, from `at` on, no match starts. It may be empty, and
/// ends after `at`. If the haystack is `OPEN`, those starts pass too that more text could make a match of.
///
/// A match has its point at the first hit or later, so all from its start up to that hit lies before its point. The
/// window is what the pattern allows there. This holds however the pattern could swallow the hit, and for any
/// position before the first hit as well.
#[inline(always)]
pub(super) fn window<const OPEN: bool>(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    mut hit: usize,
    account: &mut Account<'_, impl Tally>,
) -> Range<usize> {
    let (search, filter, after_all) = (program.routed(), account.route.filter(), haystack.len() + 1);
    let point = match filter {
        Filter::None => return at..after_all,
        Filter::Start => return 0..1,
        // The DFA of the end reads back from the end of a match alone.
        Filter::End if OPEN => return at..after_all,
        _ => &search.points[account.route.point()],
    };
    // A position that the filter could not look at counts as a hit, unless the text so far rules it out.
    let is_unseen = OPEN && hit == NIL;
    if is_unseen {
        let seen = positions::<OPEN>(point, haystack, at);
        if seen.is_empty() {
            return at..after_all;
        }
        hit = (seen.end..haystack.len()).find(|&position| may_fit(point, haystack, position)).unwrap_or(haystack.len());
    }
    if point.lead > 0 {
        let window = window_after(point, haystack, at, hit);
        account.charge(Spent::Starts, cost::CALL);
        return window.start..if is_unseen { after_all } else { window.end };
    }
    let last = hit - point.min_before;
    let end = if is_unseen { after_all } else { last + 1 };
    let lowest = at.max(hit.saturating_sub(point.max_before));
    if lowest == last {
        return last..end;
    }
    let first = match (&point.backward, search.read_back) {
        (Some(dfa), Some(read_back)) => {
            // A false hit can be inside a character, and so can the end of the text so far.
            let from = match program.alphabet.own.decodes {
                true if hit < haystack.len() => last_character_start(haystack, hit + 1),
                true if OPEN => without_cut_character(haystack).len(),
                _ => hit,
            };
            let (first, stop) = read_back(dfa, program.alphabet, haystack, lowest..from, false, None);
            account.charge(Spent::Starts, cost::DFA_CALL + cost::DFA_BYTE * from.saturating_sub(stop));
            // The DFA has not read such a character, so a match may start with it.
            first.min(if from < hit { from.max(lowest) } else { NIL }).min(last + 1)
        }
        _ => {
            let first = skip_nibbles_back(&point.bytes_before, haystack, lowest, last);
            account.charge(Spent::Starts, cost::CALL + (last - first) / cost::SHUFFLED_BYTES);
            first
        }
    };
    first..end
}

/// For a pattern whose matches end with the haystack, the first start from `at` on that has one, or nil. For a fact, any
/// such start. `None` if the `route` has no DFA that can tell.
#[inline(always)]
pub(super) fn start_of_last(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    route: Route,
    call: &mut Call<'_>,
) -> Option<usize> {
    let search = program.routed();
    if route.locates() {
        return search.locator?.start_of_last(haystack, at, call);
    }
    let dfa = search.points[route.point()].backward.as_ref()?;
    let (first, stop) =
        search.read_back?(dfa, program.alphabet, haystack, at..haystack.len(), call.wants_fact(), call.answers);
    call.work += cost::DFA_CALL + cost::DFA_BYTE.saturating_mul(haystack.len() - stop);
    Some(first)
}

/// The first place from `at` whose next two bytes could start a match, or else `end`.
#[inline(always)]
pub(super) fn first_pair(starts: &Starts<'_>, haystack: &[u8], mut at: usize, end: usize) -> usize {
    // The last byte has no second, so it is left to the loop below.
    let mut pairs = haystack.get(at..haystack.len().min(end + 1)).unwrap_or_default();
    while let [first, second, ..] = *pairs {
        if starts.seconds_after(first) & second_byte_bit(second) != 0 {
            return at;
        }
        pairs = &pairs[1..];
        at += 1;
    }
    while at < end && !starts.admits(haystack, at) {
        at += 1;
    }
    at
}

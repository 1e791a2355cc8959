//! The way into a search.
//!
//! Most calls end with their first step: a short text has no hit, or the first attempt matches. Setting up the loop
//! would take as long as that step does. So a route that has settled takes it here, with no account but the clock, and
//! hands over to the loop only if that was not all. During a trial every call goes to the loop, which counts exactly.

use super::account::BOOKING;
use super::cost;
use super::filter::{Cleared, first_pair, positions, start_of_last};
use super::find::search_on;
use super::program::{Located, Program, Search, Stretch};
use crate::call::{Call, Span};
use crate::offset::NIL;
use crate::table::search::{Filter, Route};
use crate::vector::{Vectors, find_long_run, find_probed, first_screened, widest};
use core::ops::Range;

/// Without a filter, the first step looks at no more starts than this. Further on, the loop's set-up does not count.
const NEAR_STARTS: usize = 64;

/// The first match from `at` on. A pattern has one copy of this, in which reaching its ledger and the thread's clock
/// takes no call.
#[inline(always)]
pub fn search(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>) -> Span {
    if !program.has_room(haystack, at) {
        return Span::NONE;
    }
    let Some(search) = program.search else { return search_on(program, haystack, at, call, Cleared::NOTHING) };
    let page = &search.ledger.page();
    let span = match page.settled_route() {
        Some(route) if route.filter() == Filter::Screen => by_screen(program, haystack, at, call, route),
        Some(route) => by_other(program, haystack, at, call, route),
        None => return search_on(program, haystack, at, call, Cleared::NOTHING),
    };
    // What the loop has not booked is still in the call.
    if page.is_due_after(cost::CALL + call.work) {
        page.end_period(&search.starts);
    }
    span
}

widest! {
    #[inline(always)]
    fn by_screen(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, route: Route) -> Span = screened;
}

#[inline(always)]
fn screened<V: Vectors>(
    v: V,
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    route: Route,
) -> Span {
    let point = &program.routed().points[route.point()];
    let position = first_screened(v, point, haystack, at + point.min_before);
    if position <= haystack.len() {
        return at_hit(program, haystack, at, call, Cleared::new(route, position));
    }
    call.work += (haystack.len() - at) / cost::SCREENED_BYTES;
    Span::NONE
}

#[inline(never)]
fn by_other(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, route: Route) -> Span {
    match route.filter() {
        Filter::Probes | Filter::Run => by_shuffles(program, haystack, at, call, route),
        Filter::None | Filter::Start if !route.locates() => by_pairs(program, haystack, at, call, route),
        Filter::None | Filter::Start => by_locator(program, haystack, at, call, route),
        Filter::End => by_end(program, haystack, at, call, route),
        Filter::Screen => search_on(program, haystack, at, call, Cleared::NOTHING),
    }
}

#[inline(never)]
fn by_locator(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, route: Route) -> Span {
    let (search, is_anchored) = (program.routed(), route.filter() == Filter::Start);
    let end = after_last_start(program, haystack, route);
    let until = end.min(at + BOOKING);
    let from = first_pair(&search.starts, haystack, at, until);
    call.work += cost::PAIR * (from - at);
    let Some(locator) = search.locator.filter(|_| from < until) else {
        return if from >= end { Span::NONE } else { search_on(program, haystack, from, call, Cleared::NOTHING) };
    };
    match locator.locate(haystack, Stretch { from, until: at + BOOKING, is_anchored, must_finish: false }, call) {
        Located::Settled(span, _) if !span.has_matched() => span,
        Located::Settled(span, _) if call.needs_attempt(search.starts.trails) => {
            attempt(program, haystack, span.start..end, call)
        }
        Located::Settled(span, _) => {
            call.fill_span(span);
            span
        }
        Located::Idle(next) => search_on(program, haystack, next, call, Cleared::NOTHING),
        Located::GaveUp => search_on(program, haystack, from, call, Cleared::NOTHING),
    }
}

#[inline(never)]
fn by_end(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, route: Route) -> Span {
    match start_of_last(program, program.routed(), haystack, at, route, call) {
        Some(NIL) => Span::NONE,
        Some(start) if call.wants_fact() => Span { start, end: haystack.len() },
        Some(start) => attempt(program, haystack, start..NIL, call),
        None => search_on(program, haystack, at, call, Cleared::NOTHING),
    }
}

#[inline(never)]
fn by_shuffles(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, route: Route) -> Span {
    let point = &program.routed().points[route.point()];
    let positions = positions::<false>(point, haystack, at);
    let find = if route.filter() == Filter::Probes { find_probed } else { find_long_run };
    let hit = find(point, haystack, positions.start, positions.end);
    call.work += cost::FALSE_HIT * hit.false_hits + (hit.position.min(positions.end) - at) / cost::SHUFFLED_BYTES;
    if hit.position == NIL {
        Span::NONE
    } else {
        at_hit(program, haystack, at, call, Cleared::new(route, hit.position))
    }
}

#[inline(never)]
fn by_pairs(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, route: Route) -> Span {
    let end = after_last_start(program, haystack, route);
    let until = end.min(at + NEAR_STARTS);
    let start = first_pair(&program.routed().starts, haystack, at, until);
    call.work += cost::PAIR * (start - at);
    if start >= end {
        Span::NONE
    } else if start < until && may_attempt(program, call) {
        attempt(program, haystack, start..end, call)
    } else {
        search_on(program, haystack, start, call, Cleared::NOTHING)
    }
}

#[inline(never)]
fn at_hit(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, hit: Cleared) -> Span {
    let (search, route) = (program.routed(), hit.route());
    let point = &search.points[route.point()];
    let start = hit.position() - point.min_before;
    let is_only_start = point.min_before == point.max_before || start == at;
    let is_likely = point.fits_at(haystack, hit.position()) && search.starts.admits(haystack, start);
    if is_only_start && is_likely && !route.locates() && may_attempt(program, call) {
        return attempt(program, haystack, start..NIL, call);
    }
    search_on(program, haystack, at, call, hit)
}

#[inline(always)]
fn may_attempt(program: &Program<'_>, call: &Call<'_>) -> bool {
    !program.routed().finds_first(call)
}

#[inline(always)]
fn after_last_start(program: &Program<'_>, haystack: &[u8], route: Route) -> usize {
    if route.filter() == Filter::Start { 1 } else { haystack.len() + 1 - program.min_length }
}

/// The search, given that a match can start only in this range.
#[inline(always)]
fn attempt(program: &Program<'_>, haystack: &[u8], Range { start, end }: Range<usize>, call: &mut Call<'_>) -> Span {
    let attempt = program.attempt(haystack, start, call);
    call.work += cost::CALL + (attempt.stop - start);
    if attempt.has_matched() || start + 1 == end {
        attempt.span(start)
    } else {
        search_on(program, haystack, start + 1, call, Cleared::NOTHING)
    }
}

impl<'a> Program<'a> {
    #[inline(always)]
    fn routed(&self) -> &'a Search<'a> {
        self.search.expect("it has a route")
    }
}

//! The way into a search.
//!
//! Most calls are over in a few steps, and an exact account would take as long as those do. So a route that has settled
//! runs a copy of the loop that knows its filter and only adds up its work. A call that proves long, and every call
//! during a trial, goes on in the copy that keeps the account.

use super::account::BOOKING;
use super::cost;
use super::filter::{Cleared, first_pair, first_position};
use super::find::{search_briefly, search_on};
use super::program::Program;
use crate::call::{Call, Span};
use crate::table::search::{Filter, Route};
use crate::vector::{Vectors, first_screened, widest};

/// The first match from `at` on. A pattern has one copy of this, in which reaching its ledger and the thread's clock
/// takes no call.
#[inline(always)]
pub fn search(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>) -> Span {
    match program.search {
        Some(_) if program.alphabet.own.look_arounds.has_counted && call.answers.is_none() => {
            keeping_answers(program, haystack, at, call)
        }
        Some(search) if search.finds_first(call) => find_first(program, haystack, at, call),
        _ => by_route(program, haystack, at, call),
    }
}

#[inline(never)]
fn keeping_answers(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>) -> Span {
    call.with_answers(|call| search(program, haystack, at, call))
}

#[inline(never)]
fn find_first(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>) -> Span {
    let span = by_route(program, haystack, at, &mut Call { answers: call.answers, ..Call::for_span() });
    if span.has_matched() { program.attempt(haystack, span.start, call).span(span.start) } else { span }
}

#[inline(always)]
fn by_route(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>) -> Span {
    if !program.has_room(haystack, at) {
        return Span::NONE;
    }
    let Some(search) = program.search else { return search_on(program, haystack, at, call, Cleared::NOTHING) };
    let page = &search.ledger.page();
    let (guess, is_dense) =
        (search.starts.route(0), matches!(search.starts.route(0).filter(), Filter::None | Filter::Start));
    let span = match page.settled_route() {
        Some(route) if is_dense && route == guess => at_first_start(program, haystack, at, call, guess),
        Some(route) if route.filter() == Filter::Screen => by_screen(program, haystack, at, call, route),
        Some(route) => search_briefly(program, haystack, at, call, Cleared::nothing_by(route)),
        None => return search_on(program, haystack, at, call, Cleared::NOTHING),
    };
    // What has not been booked is still in the call.
    if page.is_due_after(cost::CALL + call.work) {
        page.end_period(&search.starts);
    }
    span
}

/// A pattern that has nothing to look for mostly ends with its first attempt, which is a direct call from here.
#[inline(always)]
fn at_first_start(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, route: Route) -> Span {
    let end = if route.filter() == Filter::Start { 1 } else { haystack.len() + 1 - program.min_length };
    let until = end.min(at + BOOKING);
    let mut start = first_pair(&program.routed().starts, haystack, at, until);
    call.work += cost::PAIR * (start - at);
    if start < until {
        let attempt = program.attempt(haystack, start, call);
        call.work += attempt.stop - start;
        if attempt.has_matched() {
            return attempt.span(start);
        }
        start += 1;
    }
    if start < end { search_briefly(program, haystack, start, call, Cleared::nothing_by(route)) } else { Span::NONE }
}

widest! {
    /// The commonest call of all ends here, before it has saved a register: a short text in which the screens pass nothing.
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
    let position = first_screened(v, point, haystack, first_position(point, haystack, at));
    if position <= haystack.len() {
        return search_briefly(program, haystack, at, call, Cleared::new(route, position));
    }
    call.work += cost::scan(Filter::Screen, haystack.len() - at);
    Span::NONE
}

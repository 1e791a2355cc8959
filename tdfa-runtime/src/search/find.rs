//! The search loop, for every engine, and for whole text and text that more may follow alike.
//!
//! It takes windows from the filter of its route, and deals with each by attempts or by the locator. All work goes to
//! one account, which may change the route between any two steps.

use super::account::{Account, BOOKING, LONG_TEXT};
use super::cost::{self, Spent, Tally};
use super::filter::{Cleared, first_after, first_hit, first_pair, start_of_last, window};
use super::gap::Gap;
use super::program::{Located, Program, Stretch};
use crate::call::{Attempt, Call, Span, Want};
use crate::offset::NIL;
use crate::table::search::{Filter, Route};

/// In an open haystack, the locator hands back this far before the end if it can, since a watch has to simulate all
/// that follows the last place where it was idle.
const LAST_IDLE: usize = 64;

/// A match settles a fact for the rest of a line too. Without these bytes, the route that stops soonest would look the
/// dearest for each byte. With many more, a route would look too cheap for any filter to challenge.
const SETTLED_BYTES: usize = 256;

/// What the loop makes of the text.
#[derive(Clone, Copy)]
pub(crate) enum Scanned {
    /// The first match, or that there is none.
    Settled(Span),
    /// No match starts before this place. If more text may follow, a watch has to tell the rest.
    Unsure(usize, Doubt),
}

/// Why the loop cannot tell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Doubt {
    /// The attempt has failed at the gap. Unless an assertion was why, a path is still alive there.
    Alive,
    /// The attempt has matched, and may have seen the gap. A watch can follow that start alone, which is quicker.
    Matched,
    /// It has failed, and may have seen the gap.
    Failed,
    /// The locator has come to the gap.
    Unlocated,
}

/// The first match from `at` on, by the route of `cleared` for as long as the call is brief.
#[inline(always)]
pub(super) fn search_briefly(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    cleared: Cleared,
) -> Span {
    (match cleared.route().filter() {
        Filter::Screen => by_filter::<{ Filter::Screen as u8 }>,
        Filter::Probes => by_filter::<{ Filter::Probes as u8 }>,
        Filter::TwoProbes => by_filter::<{ Filter::TwoProbes as u8 }>,
        Filter::Run => by_filter::<{ Filter::Run as u8 }>,
        Filter::End => by_filter::<{ Filter::End as u8 }>,
        Filter::Start => by_filter::<{ Filter::Start as u8 }>,
        Filter::None => by_filter::<{ Filter::None as u8 }>,
    })(program, haystack, at, call, cleared)
}

#[inline(never)]
fn by_filter<const FILTER: u8>(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    cleared: Cleared,
) -> Span {
    let route = Route::new(Route(FILTER).filter(), cleared.route().point(), cleared.route().locates());
    let mut text = Text { haystack, at, gap: Gap::NONE, cleared };
    match run::<false>(program, &mut text, Some(route), call, &mut ()) {
        Scanned::Settled(span) => span,
        Scanned::Unsure(at, _) => search_on(program, haystack, at, call, text.cleared),
    }
}

/// The first match from `at` on, with an exact account, for a call that has done `call.work` so far.
#[inline(never)]
pub(super) fn search_on(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    cleared: Cleared,
) -> Span {
    accounted(program, Text { haystack, at, gap: Gap::NONE, cleared }, call, &mut ())
}

/// The same for a new call, and tells `tally` where the work goes.
pub fn tallied_search(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    tally: &mut impl Tally,
) -> Span {
    accounted(program, Text { haystack, at, gap: Gap::NONE, cleared: Cleared::NOTHING }, call, tally)
}

#[inline(always)]
fn accounted(program: &Program<'_>, mut text: Text<'_>, call: &mut Call<'_>, tally: &mut impl Tally) -> Span {
    match program.search {
        _ if !program.has_room(text.haystack, text.at) => Span::NONE,
        None if text.at > 0 => Span::NONE,
        None => program.attempt(text.haystack, 0, call).span(0),
        Some(_) => match run::<false>(program, &mut text, None, call, tally) {
            Scanned::Settled(span) => span,
            Scanned::Unsure(..) => unreachable!("a whole haystack has no gap"),
        },
    }
}

/// The first match from `from` on in a haystack that more text may follow, if no run on the way to it sees the `gap`. The
/// answers of `call` must be open.
#[inline(never)]
pub(crate) fn scan(program: &Program<'_>, haystack: &[u8], from: usize, gap: Gap, call: &mut Call<'_>) -> Scanned {
    match program.searches() {
        true if from >= haystack.len() && program.min_length > 0 || from > haystack.len() => {
            Scanned::Unsure(from, Doubt::Alive)
        }
        true => {
            run::<true>(program, &mut Text { haystack, at: from, gap, cleared: Cleared::NOTHING }, None, call, &mut ())
        }
        false if from > 0 => Scanned::Settled(Span::NONE),
        false => scan_at(program, haystack, 0, gap, call),
    }
}

/// The same for the match at `start`.
pub(crate) fn scan_at(program: &Program<'_>, haystack: &[u8], start: usize, gap: Gap, call: &mut Call<'_>) -> Scanned {
    let attempt = program.attempt(haystack, start, call);
    if gap.was_seen(attempt.stop, call) {
        doubted(start, attempt, haystack, call)
    } else {
        Scanned::Settled(attempt.span(start))
    }
}

fn doubted(start: usize, attempt: Attempt, haystack: &[u8], call: &Call<'_>) -> Scanned {
    // A match may have stopped at the end without looking there, even one that a final look-ahead leaves shorter.
    let is_alive = attempt.stop == haystack.len() && !call.has_doubt();
    let doubt = if is_alive { Doubt::Alive } else { Doubt::Failed };
    Scanned::Unsure(start, if attempt.has_matched() { Doubt::Matched } else { doubt })
}

/// Where the locator might have stopped in place of this `attempt`, if asked only whether there is a match. It stops at the
/// first place that accepts, and only a trial can tell how early in a long match that is.
#[inline(always)]
fn stop_for_fact(start: usize, attempt: Attempt) -> usize {
    if attempt.has_matched() && attempt.end - start >= LONG_TEXT { start } else { attempt.stop.min(attempt.end) }
}

/// The loop has come to `at`, and cannot go on.
fn paused(at: usize) -> Scanned {
    Scanned::Unsure(at, Doubt::Failed)
}

impl Program<'_> {
    /// Whether a match can start anywhere but at the start of the haystack.
    pub(crate) fn searches(&self) -> bool {
        self.search.is_some_and(|search| search.starts.route(0).filter() != Filter::Start)
    }
}

/// What is left to search.
#[derive(Clone, Copy)]
struct Text<'h> {
    haystack: &'h [u8],
    at: usize,
    gap: Gap,
    cleared: Cleared,
}

/// The loop. With a `brief` route, it books nothing: it leaves its work in the call and, where that is due, is unsure.
#[inline(always)]
fn run<const OPEN: bool>(
    program: &Program<'_>,
    text: &mut Text<'_>,
    brief: Option<Route>,
    call: &mut Call<'_>,
    tally: &mut impl Tally,
) -> Scanned {
    let (search, Text { haystack, mut at, gap, .. }) = (program.routed(), *text);
    let (starts, page) = (&search.starts, &search.ledger.page());
    debug_assert!(at <= haystack.len());
    let mut account = Account::open(page, starts, brief, tally, at, haystack.len());
    // After the last start that leaves room for a match.
    let end = haystack.len() + 1 - if OPEN { 0 } else { program.min_length };
    account.charge(Spent::Starts, core::mem::take(&mut call.work));
    let scanned = 'search: loop {
        if !OPEN
            && account.route.filter() == Filter::End
            && let Some(start) = start_of_last(program, haystack, at, account.route, call)
        {
            let span = match start {
                NIL => Span::NONE,
                _ if call.needs_attempt(starts.trails) => program.attempt(haystack, start, call).span(start),
                _ => call.fill_span(Span { start, end: haystack.len() }),
            };
            account.charge(Spent::Starts, core::mem::take(&mut call.work));
            at = end;
            break Scanned::Settled(span);
        }
        let hit = first_hit::<OPEN>(search, haystack, at, &mut text.cleared, &mut account);
        if !OPEN && hit == NIL {
            at = end;
            break Scanned::Settled(Span::NONE);
        }
        let next = window::<OPEN>(program, haystack, at, hit, &mut account);
        debug_assert!(next.start >= at && next.end > at);
        let (route, window_end) = (account.route, next.end.min(end));
        at = next.start;
        while at < window_end {
            if account.is_due() {
                if brief.is_some() {
                    break 'search paused(at);
                }
                account.book(at, window_end);
                if account.route != route {
                    break;
                }
            }

            // The last window of an open haystack comes from no hit, and is mostly the whole of a line.
            if OPEN {
                at = first_after(starts, haystack, at, window_end);
            }

            // No step is so long that the account could not end it soon.
            let (from, until) = (at, window_end.min(at + BOOKING));
            at = first_pair(starts, haystack, at, until);
            account.charge(Spent::Starts, cost::PAIR * (at - from));
            if at == until {
                continue;
            }

            if account.route.locates()
                && let Some(locator) = search.locator
            {
                let until = match until {
                    _ if OPEN => until.min(gap.at.saturating_sub(LAST_IDLE)),
                    // No filter has anything left to skip, so looking whether it is idle would gain nothing.
                    _ if until == end => usize::MAX,
                    _ => until,
                };
                let is_anchored = account.route.filter() == Filter::Start;
                let stretch = Stretch { from: at, until, is_anchored, must_finish: account.is_overdrawn };
                let located = locator.locate(haystack, stretch, call);
                account.charge(Spent::Locator, core::mem::take(&mut call.work));
                match located {
                    Located::Settled(_, stop) | Located::Idle(stop) if OPEN && gap.was_seen(stop, call) => {
                        break 'search Scanned::Unsure(at, Doubt::Unlocated);
                    }
                    Located::Idle(next) => {
                        debug_assert!(next > at);
                        at = next;
                        continue;
                    }
                    Located::GaveUp if brief.is_some() => break 'search paused(at),
                    // The attempt below moves on, whatever the ledger makes of that.
                    Located::GaveUp => account.abandon_route(),
                    Located::Settled(span, _) if !span.has_matched() => {
                        at = end;
                        break 'search Scanned::Settled(span);
                    }
                    // The attempt below adds what the locator cannot tell.
                    Located::Settled(span, _) if call.needs_attempt(starts.trails) => at = span.start,
                    Located::Settled(span, _) => {
                        at = span.end;
                        break 'search Scanned::Settled(call.fill_span(span));
                    }
                }
            }

            let (start, attempt) = (at, program.attempt(haystack, at, call));
            let work = cost::attempt(haystack, start, attempt.stop - start) + core::mem::take(&mut call.work);
            if OPEN && gap.was_seen(attempt.stop, call) {
                break 'search doubted(start, attempt, haystack, call);
            }
            // The groups of a match take this attempt on any route, so it would only blur the differences between them.
            if !attempt.has_matched() || call.want != Want::Groups || !call.needs_attempt(starts.trails) {
                let stop = if call.wants_fact() { stop_for_fact(start, attempt) } else { attempt.stop };
                account.compare_with_locator(next.start, stop, work + cost::PAIR * (start - from));
                account.charge(if attempt.has_matched() { Spent::Matches } else { Spent::Failures }, work);
            }
            if attempt.has_matched() {
                at = attempt.end;
                break 'search Scanned::Settled(attempt.span(start));
            }
            at = start + 1;
        }

        if at >= end {
            break if OPEN { paused(at) } else { Scanned::Settled(Span::NONE) };
        }
        if account.is_due() {
            if brief.is_some() {
                break paused(at);
            }
            account.book(at, window_end);
        }
    };
    if brief.is_some() {
        call.work = account.unbooked();
    } else {
        let settled = if call.wants_fact() { SETTLED_BYTES.min(haystack.len().saturating_sub(at)) } else { 0 };
        account.close(at + settled);
    }
    scanned
}

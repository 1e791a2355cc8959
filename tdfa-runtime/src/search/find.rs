//! The search loop, for every engine, and for whole text and text that more may follow alike.
//!
//! It takes windows from the filter of its route, and deals with each by attempts or by the locator. All work goes to
//! one account, which may change the route between any two steps.

use super::account::{Account, BOOKING};
use super::cost::{self, Spent, Tally};
use super::filter::{Cleared, first_hit, first_pair, window};
use super::program::{Located, Program, Search, Stretch};
use crate::call::{Call, Span, Want};
use crate::offset::NIL;
use crate::table::search::Filter;

/// In an open haystack, the locator hands back this far before the end if it can, since a watch has to simulate all
/// that follows the last place where it was idle.
const LAST_IDLE: usize = 64;

/// What the loop makes of the text.
#[derive(Clone, Copy)]
pub(crate) enum Scanned {
    /// The first match, or that there is none.
    Settled(Span),
    /// More text may follow. No match starts before this place, and a watch has to tell the rest.
    Unsure(usize, Doubt),
}

/// Why the loop cannot tell.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Doubt {
    /// The attempt has come near the end, and matched. A watch can follow that start alone, which is quicker.
    Matched,
    /// It has come near the end, and failed.
    Failed,
    /// The locator has come near the end.
    Unlocated,
}

/// The first match from `at` on, for a call that has done `call.work` so far.
#[inline(never)]
pub(super) fn search_on(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    cleared: Cleared,
) -> Span {
    tallied_search(program, haystack, at, call, cleared, &mut ())
}

/// The same, and tells `tally` where the work goes.
#[inline(always)]
pub fn tallied_search(
    program: &Program<'_>,
    haystack: &[u8],
    at: usize,
    call: &mut Call<'_>,
    cleared: Cleared,
    tally: &mut impl Tally,
) -> Span {
    if !program.has_room(haystack, at) {
        return Span::NONE;
    }
    match program.search {
        None if at > 0 => Span::NONE,
        None => program.attempt(haystack, 0, call).span(0),
        Some(search) if search.finds_first(call) => find_first(program, haystack, at, call, cleared),
        Some(search) => {
            match run::<false>(program, search, Text { haystack, at, horizon: usize::MAX, cleared }, call, tally) {
                Scanned::Settled(span) => span,
                Scanned::Unsure(..) => unreachable!("no stop is beyond the horizon"),
            }
        }
    }
}

#[inline(never)]
fn find_first(program: &Program<'_>, haystack: &[u8], at: usize, call: &mut Call<'_>, cleared: Cleared) -> Span {
    let span = search_on(program, haystack, at, &mut Call { work: call.work, ..Call::for_span() }, cleared);
    if span.has_matched() { program.attempt(haystack, span.start, call).span(span.start) } else { span }
}

/// The first match from `from` on in a haystack that more text may follow, if that is settled before `horizon`.
#[inline(never)]
pub(crate) fn scan(
    program: &Program<'_>,
    haystack: &[u8],
    from: usize,
    horizon: usize,
    call: &mut Call<'_>,
) -> Scanned {
    match program.search {
        Some(_) if program.searches() && from > haystack.len() => unsure(from, false),
        Some(search) if program.searches() => {
            run::<true>(program, search, Text { haystack, at: from, horizon, cleared: Cleared::NOTHING }, call, &mut ())
        }
        _ if from > 0 => Scanned::Settled(Span::NONE),
        _ => scan_at(program, haystack, 0, horizon, call),
    }
}

/// The same for the match at `start`.
pub(crate) fn scan_at(
    program: &Program<'_>,
    haystack: &[u8],
    start: usize,
    horizon: usize,
    call: &mut Call<'_>,
) -> Scanned {
    let attempt = program.attempt(haystack, start, call);
    if attempt.stop < horizon { Scanned::Settled(attempt.span(start)) } else { unsure(start, attempt.has_matched()) }
}

fn unsure(start: usize, has_matched: bool) -> Scanned {
    Scanned::Unsure(start, if has_matched { Doubt::Matched } else { Doubt::Failed })
}

impl Program<'_> {
    /// Whether a match can start anywhere but at the start of the haystack.
    pub(crate) fn searches(&self) -> bool {
        self.search.is_some_and(|search| search.starts.route(0).filter() != Filter::Start)
    }
}

/// What is left to search.
struct Text<'h> {
    haystack: &'h [u8],
    at: usize,
    /// If the haystack is open, an answer for which reading has come this far is in doubt.
    horizon: usize,
    cleared: Cleared,
}

#[inline(always)]
fn run<const OPEN: bool>(
    program: &Program<'_>,
    search: &Search<'_>,
    Text { haystack, mut at, horizon, cleared }: Text<'_>,
    call: &mut Call<'_>,
    tally: &mut impl Tally,
) -> Scanned {
    let (starts, page) = (&search.starts, &search.ledger.page());
    debug_assert!(at <= haystack.len());
    let mut account = Account::open(page, starts, tally, at, haystack.len());
    // After the last start that leaves room for a match.
    let end = haystack.len() + 1 - if OPEN { 0 } else { program.min_length };
    account.charge(Spent::Starts, core::mem::take(&mut call.work));
    let scanned = 'search: loop {
        let hit = first_hit::<OPEN>(search, haystack, at, cleared, &mut account);
        if !OPEN && hit == NIL {
            at = end;
            break Scanned::Settled(Span::NONE);
        }
        let next = window::<OPEN>(program, search, haystack, at, hit, call, &mut account);
        debug_assert!(next.start >= at && next.end > at);
        let (route, window_end) = (account.route, next.end.min(end));
        at = next.start;
        while at < window_end {
            if account.is_due() {
                account.book(at, window_end);
                if account.route != route {
                    break;
                }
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
                let until = if OPEN { until.min(horizon.saturating_sub(LAST_IDLE)) } else { until };
                let is_anchored = account.route.filter() == Filter::Start;
                let stretch = Stretch { from: at, until, is_anchored, must_finish: account.is_overdrawn };
                let located = locator.locate(haystack, stretch, call);
                account.charge(Spent::Locator, core::mem::take(&mut call.work));
                match located {
                    Located::Settled(_, stop) | Located::Idle(stop) if OPEN && stop >= horizon => {
                        break 'search Scanned::Unsure(at, Doubt::Unlocated);
                    }
                    Located::Idle(next) => {
                        debug_assert!(next > at);
                        at = next;
                        continue;
                    }
                    // The attempt below moves on, whatever the ledger makes of that.
                    Located::GaveUp => account.abandon_route(),
                    Located::Settled(span, _) if !span.has_matched() => {
                        at = end;
                        break 'search Scanned::Settled(span);
                    }
                    // The attempt below adds what the locator cannot tell.
                    Located::Settled(span, _) if call.needs_attempt(starts.trails) => at = span.start,
                    Located::Settled(span, _) => {
                        call.fill_span(span);
                        at = span.end;
                        break 'search Scanned::Settled(span);
                    }
                }
            }

            let (start, attempt) = (at, program.attempt(haystack, at, call));
            let work = cost::attempt(haystack, start, attempt.stop - start) + core::mem::take(&mut call.work);
            if OPEN && attempt.stop >= horizon {
                break 'search unsure(start, attempt.has_matched());
            }
            // The groups of a match take this attempt on any route, so it would only blur the differences between them.
            if !attempt.has_matched() || call.want != Want::Groups {
                account.compare_with_locator(next.start, attempt.stop, work + cost::PAIR * (start - from));
                account.charge(if attempt.has_matched() { Spent::Matches } else { Spent::Failures }, work);
            }
            if attempt.has_matched() {
                at = attempt.end;
                break 'search Scanned::Settled(attempt.span(start));
            }
            at = start + 1;
        }

        if at >= end {
            break if OPEN { unsure(at, false) } else { Scanned::Settled(Span::NONE) };
        }
        if account.is_due() {
            account.book(at, window_end);
        }
    };
    account.close(at);
    scanned
}

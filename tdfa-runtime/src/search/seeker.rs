//! The search loop.
//!
//! A prefilter gives windows of starts, and the matcher makes an attempt at each. After false hits, the other prefilters are
//! polled. Where attempts waste more time than the locator would take, that reads on for a while. The [`SearchState`] keeps
//! both counts.

use super::gap::{Doubt, Gap, Scanned};
use super::program::{Located, Locator, Program, Stretch};
use super::state::{SHORT_TEXT, SearchState};
use super::window::{first_after, first_pair, next_window};
use crate::call::{Call, Span};
use crate::utf8::is_continuation;
use core::ops::ControlFlow::{self, Break, Continue};

/// In an open haystack, the locator hands back this far before the end if it can, since a watch has to simulate all
/// that follows the last place where it was idle.
const LAST_IDLE: usize = 64;
/// A prefilter that leaves so many starts to try after a failed one is of little use in this text.
const WIDE_WINDOW: usize = 256;
/// An attempt reads about this many bytes while a DFA reads one.
const ATTEMPT_BYTES: usize = 4;

/// The end of the search, or the place to go on from.
type Step = ControlFlow<Scanned, usize>;

/// One search. If the haystack is `OPEN`, more text may follow its `gap`.
pub(super) struct Seeker<'s, 'c, const OPEN: bool> {
    pub program: &'s Program<'s>,
    pub haystack: &'s [u8],
    pub gap: Gap,
    pub call: &'s mut Call<'c>,
    pub state: &'s mut SearchState,
}

impl<const OPEN: bool> Seeker<'_, '_, OPEN> {
    /// The first match from `at` on.
    #[inline(always)]
    pub fn run(mut self, mut at: usize) -> Scanned {
        let (program, haystack, search) = (self.program, self.haystack, self.program.unanchored());
        let is_worth_polls = haystack.len() >= SHORT_TEXT || search.strategy.short_allowance > 0;
        let polled = if is_worth_polls { search.prefilters.len() } else { 0 };
        // After the last start that leaves room for a match.
        let end = (haystack.len() + 1).saturating_sub(if OPEN { 0 } else { program.min_length });
        if !OPEN && haystack.len().saturating_sub(at) >= search.strategy.long_tail && !self.state.prefers_attempts {
            self.state.step_down(at);
        }
        while at < end {
            let step = match search.locator {
                _ if self.state.needs_poll(polled, at, false) => {
                    let window = |at, state: &mut _| next_window::<OPEN>(program, haystack, at, state);
                    Continue(self.state.poll(polled, at, end, window))
                }
                Some(locator) if at < self.state.locates_until => self.locate(locator, at),
                _ => self.try_window(at, end, polled),
            };
            match step {
                Break(scanned) => return scanned,
                Continue(next) => at = next,
            }
        }
        if OPEN { Scanned::Unsure(at, Doubt::Failed) } else { Scanned::Settled(Span::NONE) }
    }

    /// Makes attempts in the next window, until the locator is due or a poll of so many prefilters is.
    #[inline(always)]
    fn try_window(&mut self, from: usize, end: usize, polled: usize) -> Step {
        let Self { program, haystack, gap, ref mut call, ref mut state } = *self;
        let (strategy, window) = (&program.unanchored().strategy, next_window::<OPEN>(program, haystack, from, state));
        let (mut at, window_end) = (window.start, window.end.min(end));
        if at >= end || state.polls_first(polled, haystack.len() - at) && state.needs_poll(polled, at, true) {
            return Continue(at);
        }
        state.choose_locator(strategy, at, call);
        while at < window_end && at >= state.locates_until {
            at = if window_end - at > 1 { first_after(&strategy.starts, haystack, at, window_end) } else { at };
            at = first_pair(&strategy.starts, haystack, at, window_end);
            if at == window_end {
                break;
            }
            let attempt = program.attempt(haystack, at, call);
            if OPEN && let Some(unsure) = gap.doubt(at, attempt, haystack, call) {
                return Break(unsure);
            } else if attempt.has_matched() {
                return Break(Scanned::Settled(attempt.span(at)));
            }
            state.waste(strategy, haystack.len(), at, strategy.attempt_work + (attempt.stop - at) / ATTEMPT_BYTES);
            at += 1;
            if window_end - at > WIDE_WINDOW && state.needs_poll(polled, at, true) {
                return Continue(at);
            }
        }
        state.waste(strategy, haystack.len(), at, strategy.attempt_work);
        state.miss(window.start - from);
        // The locator deals with the rest of the window, or else the prefilter would have to find that again.
        if !program.unanchored().prefilters.is_empty() && at < state.locates_until {
            state.locates_until = state.locates_until.max(window_end);
        }
        Continue(at)
    }

    /// A turn of the locator.
    #[inline(always)]
    fn locate(&mut self, locator: &dyn Locator, mut from: usize) -> Step {
        let Self { program, haystack, gap, ref mut call, ref mut state } = *self;
        let (search, until) = (program.unanchored(), state.locates_until);
        // An attempt that fails moves on by a byte, which may be into a character.
        while haystack.get(from).is_some_and(|&byte| is_continuation(byte))
            && !search.strategy.starts.admits(haystack, from)
        {
            from += 1;
        }
        let until = if OPEN { until.min(gap.at.saturating_sub(LAST_IDLE)) } else { until };
        let last = (!OPEN && search.strategy.ends_at_edge).then_some(haystack.len());
        let located = locator.locate(haystack, Stretch { from, until, last, must_finish: state.lacks_dfa }, call);
        state.prefers_attempts |= matches!(located, Located::Settled(span, _) if span.start == from);
        // A DFA without tags skips a look-around that decides only a group, and a stream may ask for groups later.
        let may_hide_doubt = OPEN && !program.alphabet.own.look_arounds.words.is_empty();
        match located {
            Located::Settled(_, stop) | Located::Idle(stop) if OPEN && gap.was_seen(stop, call) => {
                Break(Scanned::Unsure(from, Doubt::Unlocated))
            }
            Located::Idle(next) => Continue(next),
            Located::GaveUp => {
                state.give_up_dfa();
                Continue(from)
            }
            Located::Settled(span, _) if !span.has_matched() => Break(Scanned::Settled(span)),
            // An attempt adds what the locator cannot tell.
            Located::Settled(span, _) if call.needs_attempt(search.strategy.trails || may_hide_doubt) => {
                Break(gap.attempt(program, haystack, span.start, call))
            }
            Located::Settled(span, _) => Break(Scanned::Settled(call.fill_span(span))),
        }
    }
}

//! What one call, or one iterator, keeps of its search. Nothing outlives it, so a search depends on its pattern and text alone.

use crate::call::Call;
use crate::table::search::Strategy;
use crate::vector::Scanner;
use core::cmp::Reverse;
use core::ops::Range;

/// The least that the locator reads once it has taken over. That is several times the cost of entering it.
const SHORTEST_STRETCH: usize = 128;
/// A haystack of fewer bytes is over before attempts could make up for a bad start.
pub(super) const SHORT_TEXT: usize = 1024;
/// In so long a haystack a poll costs next to nothing, while one attempt could read it all.
const LONG_TEXT: usize = 32 << 10;
/// After skipping this far, a prefilter has paid for a false hit: another could not scan that much faster.
const FAR_SKIP: usize = 512;
/// The false hits from one poll of the prefilters to the next. A poll costs as much as a few of them.
const MISSES_BETWEEN_POLLS: usize = 32;
/// Those that a turn of the locator counts for.
const MISSES_IN_A_TURN: usize = 8;

/// It belongs to one pattern and one haystack, in which the starts that are asked for never go back.
#[derive(Clone, Debug)]
pub struct SearchState {
    /// What the prefilter in use has found.
    pub(super) scanner: Scanner,
    /// Its index.
    pub rank: usize,
    /// The false hits that it may yet have before all prefilters are polled.
    patience: usize,
    /// The furthest hit of the last poll. There is no other before this, so that polls take linear time.
    polled_until: usize,
    /// How far the locator would have read in the time that has been wasted.
    due: usize,
    /// Before this position, the locator runs in place of attempts.
    pub locates_until: usize,
    /// The length of its last turn.
    stretch: usize,
    /// Its cache has not paid, so it would have to simulate.
    pub(super) lacks_dfa: bool,
    /// For that reason, or since an attempt would have matched at once, it runs only after attempts have failed.
    pub(super) prefers_attempts: bool,
}

impl SearchState {
    /// That of a search that has not begun.
    #[allow(clippy::new_without_default, reason = "it is no public type")]
    #[inline(always)]
    pub const fn new() -> Self {
        Self {
            scanner: Scanner::NEW,
            rank: 0,
            patience: 1,
            polled_until: 0,
            due: 0,
            locates_until: 0,
            stretch: 0,
            lacks_dfa: false,
            prefers_attempts: false,
        }
    }

    /// Keeps only what holds for other parts of the text: the prefilter, how it scans, and whether there has been a poll.
    #[inline(always)]
    pub(super) fn forget_positions(&mut self) {
        let (scanner, polled_until) = (self.scanner.afresh(), self.polled_until.min(1));
        *self = Self { scanner, rank: self.rank, patience: self.patience, polled_until, ..Self::new() };
    }

    /// Gives the locator a turn from `at` on, if it is to run in place of any attempt for this `call`.
    #[inline(always)]
    pub(super) fn choose_locator(&mut self, strategy: &Strategy<'_>, at: usize, call: &Call<'_>) -> bool {
        let is_chosen = (call.want as usize) < strategy.locates_first && !self.prefers_attempts;
        if is_chosen {
            self.step_down(at);
        }
        is_chosen
    }

    /// Notes `work` at `at`, in a haystack of this `length`, that has led to no match. Once that is more than the locator
    /// would have done, it takes over.
    ///
    /// This keeps a search linear: the locator then reads as far as was due, so no more work is wasted than the allowance,
    /// the locator's own for the whole haystack, and one last attempt.
    #[inline(always)]
    pub(super) fn waste(&mut self, strategy: &Strategy<'_>, length: usize, at: usize, work: usize) {
        let power = if strategy.simulates || self.lacks_dfa { strategy.simulation_power } else { 0 };
        self.due = self.due.max(at) + (work >> power);
        if self.due - at > if length < SHORT_TEXT { strategy.short_allowance } else { strategy.allowance } {
            self.patience = self.patience.saturating_sub(MISSES_IN_A_TURN);
            self.step_down(at);
        }
    }

    /// Gives the locator a turn from `at` on, unless it has one.
    #[inline(always)]
    pub(super) fn step_down(&mut self, at: usize) {
        if at >= self.locates_until {
            // Where the locator is needed again at once, its next turn is twice as long.
            self.stretch = if at - self.locates_until < SHORTEST_STRETCH { 2 * self.stretch } else { 0 };
            self.stretch = self.stretch.max(SHORTEST_STRETCH);
            self.locates_until = self.due.max(at.saturating_add(self.stretch));
        }
    }

    /// Notes that a hit was false, after its prefilter had `skipped` so many bytes.
    #[inline(always)]
    pub(super) fn miss(&mut self, skipped: usize) {
        self.patience = self.patience.saturating_sub(usize::from(skipped < FAR_SKIP));
    }

    /// Whether a poll is to come before the first attempt, in a haystack of this `length`.
    #[inline(always)]
    pub(super) fn polls_first(&self, count: usize, length: usize) -> bool {
        count > 1 && length >= LONG_TEXT && self.polled_until == 0
    }

    /// Whether to poll `count` prefilters at `at`. With `at_once`, no patience is left.
    #[inline(always)]
    pub(super) fn needs_poll(&mut self, count: usize, at: usize, at_once: bool) -> bool {
        self.patience = if at_once { 0 } else { self.patience };
        self.patience == 0 && count > 1 && at >= self.polled_until
    }

    /// Asks each of `count` prefilters for its next `window`, and goes on with the one that does best in this text. Gives
    /// the first start that they all allow, which is `end` or more if the text lacks any.
    #[inline(never)]
    pub(super) fn poll(
        &mut self,
        count: usize,
        mut at: usize,
        end: usize,
        window: impl Fn(usize, &mut Self) -> Range<usize>,
    ) -> usize {
        let mut best = ((isize::MIN, Reverse(self.rank)), self.scanner);
        for _ in 0..count {
            self.rank = if self.rank + 1 < count { self.rank + 1 } else { 0 };
            self.scanner = Scanner::NEW;
            let next = window(at, self);
            if next.start >= end {
                return next.start;
            }
            // What it skips, less what it leaves to try. Among those that skip far, the ranking holds.
            let gain = (next.start - at).cast_signed() - next.len().cast_signed();
            let score = (gain.min(FAR_SKIP.cast_signed()), Reverse(self.rank));
            best = if score > best.0 { (score, self.scanner) } else { best };
            self.polled_until = self.polled_until.max(next.end);
            at = next.start;
        }
        ((_, Reverse(self.rank)), self.scanner) = best;
        self.patience = MISSES_BETWEEN_POLLS;
        at
    }

    /// Notes that the locator has no DFA to run, so that attempts have a new chance against simulation.
    pub(super) fn give_up_dfa(&mut self) {
        *self = Self { lacks_dfa: true, prefers_attempts: true, due: 0, locates_until: 0, ..*self };
    }
}

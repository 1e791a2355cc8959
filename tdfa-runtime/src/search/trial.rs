//! How a pattern learns its fastest route.
//!
//! It stays on one route for a *period* of work, and then holds a *trial*. That measures the route on a sample
//! of the text as it comes, and then lets each other route go on for as long as it keeps up. One that is clearly
//! cheaper over a whole sample takes over. A slow route therefore costs only its slack in each trial, however slow it
//! is, or else one long step, which the next period repays. Periods grow while trials change nothing.

use super::cost;
use crate::table::search::Route;

/// The first period, as a power of two: about 3 µs. It bounds what a wrong guess at build time costs.
const SHORTEST_PERIOD: u32 = 13;
/// The last, unless a trial has to be repaid: about 0.3 ms. It bounds what a change of text costs. A shorter one would
/// spend over 1% on trials.
const LONGEST_PERIOD: u32 = 20;
/// The [`Standing::patience`] that gives it.
const MOST_PATIENCE: u8 = (LONGEST_PERIOD - SHORTEST_PERIOD) as u8;
/// An attempt or a busy locator cannot be interrupted, so a challenger can waste a whole text. The next period is then
/// up to this many times as long as that took, which keeps the waste to a few percent.
const REPAYMENTS: u32 = 32;
/// A sample is this share of a period. Calls are slower while it is taken, since each writes to the ledger.
const SAMPLES_PER_PERIOD: u32 = 128;
/// A shorter sample would be only a few dozen lines or hits, and tell more of them than of the route.
const SHORTEST_SAMPLE: u32 = 4096;
/// A challenger may fall behind by this share of a sample, so that one hard line does not rule it out.
const SLACKS_PER_SAMPLE: u32 = 8;
/// A challenger must cost at most this many eighths, since work is only an estimate of time.
const CLEARLY_CHEAPER: u64 = 7;
/// The cost of a route is its work for this many bytes, which keeps a screen's above zero.
const COST_BYTES: u64 = 256;

/// What some part of a search has done.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Sample {
    pub work: u32,
    /// The text that it has dealt with.
    pub bytes: u32,
    /// The work of its attempts, less what the locator would have done in their place.
    pub excess: i32,
}

impl Sample {
    fn cost(self) -> u32 {
        u32::try_from(u64::from(self.work) * COST_BYTES / u64::from(self.bytes.max(1))).unwrap_or(u32::MAX)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Phase {
    /// No search has ended yet.
    Fresh,
    Settled,
    /// A trial is sampling the route that had settled.
    Measuring,
    /// It is sampling another.
    Challenging,
    /// A test or a profile has fixed the route.
    Pinned,
}

/// All that is known of a pattern's routes. They are given by their indices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Standing {
    pub phase: Phase,
    /// The one in use.
    pub route: u8,
    /// The one that had settled before this trial.
    pub incumbent: u8,
    /// The cheapest of this trial so far.
    pub best: u8,
    pub best_cost: u32,
    /// The locator may be cheaper than the best route's attempts. Otherwise it is not tried, so that ordinary
    /// text never makes a pattern allocate a cache.
    pub is_hard: bool,
    /// How often the shortest period has been doubled. It is above [`MOST_PATIENCE`] only to repay a trial.
    pub patience: u8,
    /// What the route in use has done in this trial.
    pub sample: Sample,
}

impl Standing {
    /// The work after which [`Self::book`] is to be called: a power of two.
    pub fn period(&self) -> u32 {
        match self.phase {
            Phase::Settled | Phase::Pinned => self.settled_period(),
            Phase::Fresh | Phase::Measuring | Phase::Challenging => 1,
        }
    }

    fn settled_period(&self) -> u32 {
        1 << (SHORTEST_PERIOD + u32::from(self.patience))
    }

    /// Takes note of what the route in use has `done`, and perhaps moves to another of `routes`.
    pub fn book(&mut self, done: Sample, routes: &[u8]) {
        let whole = SHORTEST_SAMPLE.max(self.settled_period().min(1 << LONGEST_PERIOD) / SAMPLES_PER_PERIOD);
        let sample = Sample {
            work: self.sample.work.saturating_add(done.work),
            bytes: self.sample.bytes.saturating_add(done.bytes),
            excess: self.sample.excess.saturating_add(done.excess),
        };
        let par = u64::from(sample.bytes) * u64::from(self.best_cost) / COST_BYTES * CLEARLY_CHEAPER / 8;
        let is_behind = |slack: u32| u64::from(sample.work) > par + u64::from(slack);
        match self.phase {
            Phase::Pinned => {}
            Phase::Fresh if done.work < self.settled_period() => self.phase = Phase::Settled,
            Phase::Fresh | Phase::Settled => {
                self.phase = Phase::Measuring;
                self.incumbent = self.route;
                self.patience = self.patience.min(MOST_PATIENCE);
                self.sample = Sample::default();
                // A route whose work lies in rare long steps would look cheap in the text that follows one.
                if done.work >= whole {
                    self.book(done, routes);
                }
            }
            Phase::Challenging if is_behind(whole / SLACKS_PER_SAMPLE) => {
                // A route that was abandoned has dealt with no text, and its work is only a token.
                if done.bytes > 0 {
                    self.repay(sample.work - par as u32);
                }
                self.challenge_from(self.route + 1, routes);
            }
            _ if sample.work < whole => self.sample = sample,
            Phase::Challenging if is_behind(0) => self.challenge_from(self.route + 1, routes),
            Phase::Measuring | Phase::Challenging => {
                self.best = self.route;
                self.best_cost = sample.cost();
                self.is_hard = sample.excess > 0 || Route(routes[usize::from(self.route)]).locates();
                self.challenge_from(if self.phase == Phase::Measuring { 0 } else { self.route + 1 }, routes);
            }
        }
        debug_assert!(usize::from(self.route) < routes.len());
    }

    /// Puts the next trial off, if the longest period would not repay the `wasted` work.
    fn repay(&mut self, wasted: u32) {
        let period = wasted.saturating_mul(REPAYMENTS).ilog2();
        if period > LONGEST_PERIOD {
            self.patience = self.patience.max((period - SHORTEST_PERIOD) as u8);
        }
    }

    /// Goes on with the first route from `first` on that could win, or else ends the trial.
    fn challenge_from(&mut self, first: u8, routes: &[u8]) {
        let could_win = |&index: &u8| {
            let route = Route(routes[usize::from(index)]);
            let is_allowed = self.is_hard || !route.locates();
            let least_cost = cost::scan(route.filter(), COST_BYTES as usize) as u64;
            index != self.incumbent && is_allowed && least_cost < u64::from(self.best_cost) * CLEARLY_CHEAPER / 8
        };
        self.sample = Sample::default();
        if let Some(next) = (first..routes.len() as u8).find(could_win) {
            self.phase = Phase::Challenging;
            self.route = next;
            return;
        }
        self.phase = Phase::Settled;
        self.route = self.best;
        // A change may have come of an unusual sample, so it is checked sooner. Patience still grows where two
        // routes are about as good, and each wins half of the time.
        if self.best != self.incumbent {
            self.patience = self.patience.min(MOST_PATIENCE).saturating_sub(2);
        } else if self.patience < MOST_PATIENCE {
            self.patience = MOST_PATIENCE.min(self.patience + 2);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::table::search::Filter;

    const FRESH: Standing = Standing {
        phase: Phase::Fresh,
        route: 0,
        incumbent: 0,
        best: 0,
        best_cost: 0,
        is_hard: false,
        patience: 0,
        sample: Sample { work: 0, bytes: 0, excess: 0 },
    };

    /// The work on each of three routes, the last with the locator, over calls of 20 bytes that have these costs.
    fn spent(standing: &mut Standing, costs: [u32; 3], excess: i32, calls: usize) -> [u32; 3] {
        let routes = [(Filter::Screen, false), (Filter::Probes, false), (Filter::None, true)];
        let routes = routes.map(|(filter, locates)| Route::new(filter, 0, locates).0);
        let (mut spent, mut clock) = ([0; 3], 0);
        for _ in 0..calls {
            let work = costs[usize::from(standing.route)];
            spent[usize::from(standing.route)] += work;
            if (clock ^ (clock + work)) >= standing.period() {
                standing.book(Sample { work, bytes: 20, excess }, &routes);
            }
            clock += work;
        }
        spent
    }

    #[test]
    fn short_calls_find_the_cheapest_route_and_follow_a_change_of_text() {
        let mut standing = FRESH;
        let [first, second, third] = spent(&mut standing, [5000, 50, 140], 1, 400_000);
        assert!(first + third < second / 100, "{first} {second} {third}");
        let [first, second, third] = spent(&mut standing, [5000, 9000, 140], 1, 400_000);
        assert!(second < 2 << LONGEST_PERIOD && first < third / 100, "{first} {second} {third}");
    }

    #[test]
    fn a_challenger_that_wastes_a_long_step_is_tried_seldom() {
        let [first, second, _] = spent(&mut { FRESH }, [500, 2_000_000, 0], -1, 2_000_000);
        assert!(second > 0 && second < first / 10, "{first} {second}");
    }

    #[test]
    fn a_long_step_that_ends_a_period_is_the_sample_of_its_route() {
        let routes = [Route::new(Filter::Screen, 0, false).0, Route::new(Filter::Screen, 1, false).0];
        let mut standing = Standing { phase: Phase::Settled, ..FRESH };
        standing.book(Sample { work: 100_000, bytes: 1000, excess: 0 }, &routes);
        standing.book(Sample { work: 5000, bytes: 50_000, excess: 0 }, &routes);
        assert_eq!((standing.phase, standing.route), (Phase::Settled, 1));
    }

    #[test]
    fn the_locator_is_not_tried_unless_attempts_cost_more_than_it_would() {
        assert_eq!(spent(&mut { FRESH }, [500, 500, 100], -1, 50_000)[2], 0);
    }

    #[test]
    fn a_route_that_is_hardly_cheaper_does_not_take_over() {
        let [first, second, _] = spent(&mut { FRESH }, [100, 95, 1000], 1, 200_000);
        assert!(second < first / 50, "{first} {second}");
    }
}

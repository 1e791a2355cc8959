//! The work that each step of a search counts for. A unit is one to two processor cycles.
//!
//! Routes are compared by these figures, so one that is wrong by half can keep a search on a route that is half as fast.

use crate::table::search::Filter;

/// A position that passes a filter's vector test and then fails its exact one: a branch that goes wrong, and the test.
pub const FALSE_HIT: usize = 36;
/// Loading the tables of probes, and placing their columns.
pub const PROBES_SET_UP: usize = 20;
/// The bytes that probes pass for one unit, and the same for the other routines that shuffle.
pub const SHUFFLED_BYTES: usize = 4;
/// Testing the first two bytes at one start.
pub const PAIR: usize = 3;
/// Calling a matcher or a routine, and the branch that goes wrong where it stops.
pub const CALL: usize = 30;
/// The bytes at the start of an attempt that count thrice. Code branches on each of those, where one that reads further
/// mostly does so by vectors.
const BRANCHING_BYTES: usize = 32;
/// Going back to a backtracker's choice, which is an indirect jump.
pub const RETRY: usize = 24;
/// A branch of an alternation that a backtracker tests and passes over.
pub const BRANCH: usize = 3;
/// A step of a backtracker that is interpreted.
#[cfg(feature = "dynamic")]
pub const STEP: usize = 8;
/// A byte of a DFA that runs from a table: one load, on which the next depends.
pub const DFA_BYTE: usize = 5;
/// Entering such a DFA and leaving it.
pub const DFA_CALL: usize = 40;
/// Moving one thread of a simulation over a symbol.
pub const THREAD_STEP: usize = 24;
/// Building a transition in a cache that has been full before. Until then it counts for nothing: it is an
/// investment, which the limit on the cache bounds.
#[cfg(feature = "alloc")]
pub const TRANSITION: usize = 600;

/// Passing `bytes` in which a filter finds nothing. It is the least that a route can cost. Having no filter gains nothing
/// over a screen that passes nearly all the text.
#[inline(always)]
pub fn scan(filter: Filter, bytes: usize) -> usize {
    match filter {
        Filter::Screen | Filter::None => bytes / (4 * SHUFFLED_BYTES),
        Filter::TwoProbes => bytes / (2 * SHUFFLED_BYTES),
        Filter::Probes | Filter::Run => bytes / SHUFFLED_BYTES,
        Filter::End | Filter::Start => 0,
    }
}

/// An attempt that reads the `bytes` from `start` on, besides what its engine reports.
#[inline(always)]
pub fn attempt(haystack: &[u8], start: usize, bytes: usize) -> usize {
    // A character of three bytes often has to be looked up, and code calls out for that where a DFA does not.
    let is_long = haystack.get(start).is_some_and(|&first| first >= 0xE0);
    (CALL + bytes + 2 * bytes.min(BRANCHING_BYTES)) << usize::from(is_long)
}

/// What some work was spent on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spent {
    /// Looking for hits.
    Scanning,
    /// Positions that a filter took for hits at first.
    FalseHits,
    /// Reading back from a hit, and testing the first two bytes at each start that it allows.
    Starts,
    /// Attempts that failed.
    Failures,
    /// Attempts that matched.
    Matches,
    /// The locator.
    Locator,
}

/// Hears where the work of a search goes. `()` is deaf, and costs nothing.
pub trait Tally {
    /// Notes some work.
    #[inline(always)]
    fn note(&mut self, _on: Spent, _work: usize) {}
}

impl Tally for () {}

/// The work for each kind of [`Spent`], in their order.
impl Tally for [usize; 6] {
    #[inline]
    fn note(&mut self, on: Spent, work: usize) {
        self[on as usize] += work;
    }
}

//! A compiled pattern as data. It reaches code of its own, and any interpreter, only through the pointers in here, so a
//! program links just the interpreters that its patterns name.

use super::ledger::Ledger;
use super::trial::Phase;
use crate::answers::Answers;
use crate::call::{Attempt, Call, Span, Want};
use crate::table::alphabet::Alphabet;
use crate::table::point::Point;
use crate::table::search::Starts;
use crate::table::transitions::Transitions;
use crate::thread;
use core::ops::Range;
use core::panic::RefUnwindSafe;

/// A compiled pattern.
pub struct Program<'a> {
    /// Its classes of symbols.
    pub alphabet: &'a Alphabet<'a>,
    /// What matches at one start.
    pub matcher: Matcher<'a>,
    /// The fewest bytes from the start of a match on.
    pub min_length: usize,
    /// The length of the longest haystack that can have one.
    pub max_haystack: usize,
    /// Absent if one attempt at the start of the haystack is all that there is to do.
    pub search: Option<&'a Search<'a>>,
}

/// What matches at one start. Its answer is exact, and its time is linear in what it reads.
#[derive(Clone, Copy)]
pub enum Matcher<'a> {
    /// A function of the pattern's expansion.
    Generated(fn(&[u8], usize, &mut Call<'_>) -> Attempt),
    /// For a pattern that was compiled at run time.
    Interpreted(&'a dyn TableEngine),
}

/// An engine that runs from tables.
pub trait TableEngine: Sync + RefUnwindSafe {
    /// Matches at `start`.
    fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt;
}

/// How a pattern looks for the start of a match.
pub struct Search<'a> {
    /// Its routes, and what all of them know.
    pub starts: Starts<'a>,
    /// What its filters look for.
    pub points: &'a [Point<'a>],
    /// Present if a point has a DFA.
    pub read_back: Option<ReadBack>,
    /// Present if a route locates, or if attempts alone would not be linear.
    pub locator: Option<&'a dyn Locator>,
    /// What it has learnt.
    pub ledger: &'a Ledger,
}

/// Runs a DFA from the end of a range to its start. Gives the leftmost place that accepts or else nil, and where it
/// stopped. If the flag is true, any place that accepts will do.
pub type ReadBack = fn(&Transitions<'_>, &Alphabet<'_>, &[u8], Range<usize>, bool, Option<&Answers>) -> (usize, usize);

/// Finds a match in one pass over the haystack, without its groups, whatever that holds.
pub trait Locator: Sync + RefUnwindSafe {
    /// Looks for the first match that starts in `stretch`. It may go on to find a later one.
    fn locate(&self, haystack: &[u8], stretch: Stretch, call: &mut Call<'_>) -> Located;

    /// The first start from `lowest` on of a match that ends with the haystack, or nil. It reads backwards, or else
    /// gives `None`.
    fn start_of_last(&self, haystack: &[u8], lowest: usize, call: &mut Call<'_>) -> Option<usize>;
}

/// The text that a locator is to deal with.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The first start, which splits no character.
    pub from: usize,
    /// From here on it hands back as soon as it is *idle*: no match is under way.
    pub until: usize,
    /// No later start can match.
    pub is_anchored: bool,
    /// It may not give up, however slow it is.
    pub must_finish: bool,
}

/// What a locator has found.
#[derive(Clone, Copy, Debug)]
pub enum Located {
    /// The first match or that there is none, and where reading stopped.
    Settled(Span, usize),
    /// No match starts before this place.
    Idle(usize),
    /// Its cache does not pay, so attempts are likely to be faster.
    GaveUp,
}

impl Search<'_> {
    /// Whether `call` is to find the match before any attempt computes groups.
    #[inline(always)]
    pub(super) fn finds_first(&self, call: &Call<'_>) -> bool {
        self.starts.finds_first && call.want == Want::Groups
    }

    /// The index of the route that this thread has found the cheapest.
    pub fn best_route(&self) -> usize {
        let standing = self.ledger.page().load();
        usize::from(if standing.phase == Phase::Challenging { standing.best } else { standing.route })
    }

    /// Keeps this thread on the route at an index that exists or, with none, lets it learn anew.
    pub fn pin(&self, route: Option<usize>) {
        thread::take_number();
        self.ledger.page().pin(&self.starts, route);
    }
}

impl<'a> Program<'a> {
    #[inline(always)]
    pub(super) fn routed(&self) -> &'a Search<'a> {
        self.search.expect("it has a route")
    }

    /// Whether the length of `haystack` allows a match from `at` on.
    #[inline(always)]
    pub fn has_room(&self, haystack: &[u8], at: usize) -> bool {
        at <= haystack.len() && haystack.len() - at >= self.min_length && haystack.len() <= self.max_haystack
    }

    /// Matches at `start`, which is inside the haystack or at its end.
    #[inline(always)]
    pub fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        debug_assert!(start <= haystack.len());
        match self.matcher {
            Matcher::Generated(attempt) => attempt(haystack, start, call),
            Matcher::Interpreted(interpreter) => interpreter.attempt(haystack, start, call),
        }
    }
}

//! A compiled pattern as data. It reaches code of its own, and any interpreter, only through the pointers in here, so a
//! program links just the interpreters that its patterns name.

use crate::answers::Answers;
use crate::call::{Attempt, Call, Span};
use crate::table::alphabet::Alphabet;
use crate::table::prefilter::Prefilter;
use crate::table::search::Strategy;
use crate::table::transitions::Transitions;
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
    /// The length of the longest haystack that can have one. Only an anchored pattern has a bound.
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
    /// When it turns from attempts to the locator.
    pub strategy: Strategy<'a>,
    /// The likeliest to be the fastest comes first.
    pub prefilters: &'a [Prefilter<'a>],
    /// Present if one of them has a DFA.
    pub read_back: Option<ReadBack>,
    /// Absent if attempts alone are linear, and there is no room for a DFA.
    pub locator: Option<&'a dyn Locator>,
}

/// Runs a DFA from the end of a range to its start. Gives the leftmost place that accepts or else nil. If the flag is
/// true, any place that accepts will do.
pub type ReadBack = fn(&Transitions<'_>, &Alphabet<'_>, &[u8], Range<usize>, bool, Option<&Answers>) -> usize;

/// Finds a match in one pass over the haystack, without its groups, whatever that holds.
pub trait Locator: Sync + RefUnwindSafe {
    /// Looks for the first match that starts in `stretch`. It may go on to find a later one.
    fn locate(&self, haystack: &[u8], stretch: Stretch, call: &Call<'_>) -> Located;
}

/// The text that a locator is to deal with.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    /// The first start, which splits no character.
    pub from: usize,
    /// From here on it hands back as soon as it is *idle*: no match is under way.
    pub until: usize,
    /// Where every match ends, if that is known. It can then read back from there.
    pub last: Option<usize>,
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

impl<'a> Program<'a> {
    #[inline(always)]
    pub(super) fn unanchored(&self) -> &'a Search<'a> {
        self.search.expect("the pattern is not anchored")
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

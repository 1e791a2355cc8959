//! The one trait that a compiled pattern implements.

use super::attempt::{Accept, Attempt, CAPTURES};
use super::backtracking::{Choices, Failure, MAX_HAYSTACK};
use super::lazy::{self, Caches};
use super::outline::Outline;
use super::scratch::{Offsets, ScratchSpace};
use crate::record::interface::Record;
use crate::table::tables::{Automata, Tables};
use crate::table::words::optional;

/// A compiled pattern: its tables, the memory that it needs and, if it has any, its code.
pub trait Matcher {
    /// Room for the tags of a match.
    type Tags: Offsets;
    /// Room for the registers of a TDFA that runs from tables, or for what a backtracker knows of its loops.
    type Registers: Offsets;
    /// Where a simulation gets its memory.
    type Scratch: ScratchSpace;
    /// The memory that grows with a match.
    type Record: Record;

    /// Whether [`Self::backtrack`] is implemented.
    const BACKTRACKS: bool = false;

    /// Whether the tables may have a TNFA. If not, the code that would run one is left out.
    const HAS_NFA: bool = true;

    /// Whether the tables have `end_tags`.
    const TRAILS: bool = false;

    /// The table of the TNFA, unless the tables have one.
    const WATCHED_NFA: &'static [u8] = &[];

    /// What the compiler wrote.
    fn tables(&self) -> &Tables<'_>;

    /// Tags that are all nil.
    #[inline(always)]
    fn unset_tags(&self) -> Self::Tags {
        Offsets::nil(self.tables().automata.tags)
    }

    /// Where the states that are built at run time are kept, if any are.
    #[inline(always)]
    fn caches(&self) -> Option<&Caches> {
        None
    }

    /// What input that arrives in parts needs.
    #[inline(always)]
    fn outline(&self) -> Outline<'_> {
        Outline {
            tables: self.tables(),
            watched_nfa: Self::WATCHED_NFA,
            caches: self.caches(),
            backtracks: Self::BACKTRACKS,
        }
    }

    /// The end of the match at `start`, by generated code that backtracks. `tried` has two offsets for each
    /// of its loops, and must be nil for the first attempt of a search.
    fn backtrack(
        &self,
        _haystack: &[u8],
        _start: usize,
        _tags: &mut Self::Tags,
        _choices: &mut Choices,
        _tried: &mut Self::Registers,
    ) -> Result<usize, Failure> {
        Err(Failure::GaveUp)
    }

    /// The match at `start`, without any trailing look-ahead.
    #[inline(always)]
    fn match_at<const MODE: u8>(
        &self,
        haystack: &[u8],
        start: usize,
        tags: &mut Self::Tags,
        record: &mut Self::Record,
    ) -> Attempt {
        if !Self::TRAILS {
            return self.attempt::<MODE>(haystack, start, tags, record);
        }
        let accept = self.attempt::<CAPTURES>(haystack, start, tags, record)?;
        Ok(self.without_trail(accept, tags.as_mut()))
    }

    /// The match that an attempt has found, without any trailing look-ahead.
    #[inline(always)]
    fn without_trail(&self, accept: Accept, tags: &[usize]) -> Accept {
        let end_tags = self.tables().automata.end_tags;
        let end_tag = if end_tags.is_empty() { None } else { optional(end_tags.word(accept.rule)) };
        Accept { end: end_tag.map_or(accept.end, |tag| tags[tag]), ..accept }
    }

    /// Matches at `start`, and reads on to the end of any trailing look-ahead. A TDFA that is generated code overrides this.
    #[inline]
    fn attempt<const MODE: u8>(
        &self,
        haystack: &[u8],
        start: usize,
        tags: &mut Self::Tags,
        record: &mut Self::Record,
    ) -> Attempt {
        if Self::BACKTRACKS && haystack.len() <= MAX_HAYSTACK {
            let choices = &mut Choices::new(start, MODE == CAPTURES);
            match backtrack(self, haystack, start, tags, choices, &mut Offsets::nil(0)) {
                Ok(end) => return Ok(Accept { end, rule: 0, stop: end.max(choices.furthest) }),
                Err(Failure::NoMatch) => return Err(choices.furthest),
                Err(Failure::GaveUp) => {}
            }
        }
        let (tables, tags) = (self.tables(), tags.as_mut());
        let alphabet = &tables.alphabet;
        match &tables.automata {
            Automata { registers: Some(tdfa), .. } => {
                tdfa.run::<MODE, Self::Registers>(alphabet, haystack, start, tags, record)
            }
            Automata { multipass: Some(tdfa), .. } => tdfa.run::<MODE>(alphabet, haystack, start, tags, record),
            _ if Self::HAS_NFA => run_nfa::<MODE, Self::Scratch>(tables, self.caches(), haystack, start, tags, record),
            _ => unreachable!("a pattern with no automaton in its tables has code"),
        }
    }
}

/// Calls the backtracker, so that there is one copy of its code.
#[inline(never)]
pub(crate) fn backtrack<M: Matcher + ?Sized>(
    matcher: &M,
    haystack: &[u8],
    start: usize,
    tags: &mut M::Tags,
    choices: &mut Choices,
    tried: &mut M::Registers,
) -> Result<usize, Failure> {
    matcher.backtrack(haystack, start, tags, choices, tried)
}

/// Matches at `start` with states that are built from the TNFA, or else by simulating it.
#[inline]
fn run_nfa<const MODE: u8, Space: ScratchSpace>(
    tables: &Tables<'_>,
    caches: Option<&Caches>,
    haystack: &[u8],
    start: usize,
    tags: &mut [usize],
    record: &mut impl Record,
) -> Attempt {
    let nfa = tables.automata.nfa.as_ref().expect("the matcher has a TNFA");
    match caches.map(|caches| lazy::attempt(caches, tables, MODE, haystack, start, tags, record)) {
        Some(Ok(attempt)) => attempt,
        _ => nfa.run::<MODE, Space>(&tables.alphabet, haystack, start, tags, record),
    }
}

//! What input that arrives in parts needs of a pattern: a *watch*, which tells whether more text could change a match.

use super::gap::Gap;
use super::program::Program;
use crate::answers::Answers;
use crate::call::Call;
use crate::scratch::{Scratch, Size};
use crate::table::byte_sets::Nibbles;
use crate::table::nfa::Nfa;
use crate::table::reach::Reach;
use crate::table::search::MAX_CHAIN;
use crate::utf8::without_cut_character;

/// A pattern, with the means to watch it. Only a program that has input in parts links those.
#[derive(Clone, Copy)]
pub struct Outline<'a> {
    /// The pattern.
    pub program: &'a Program<'a>,
    /// The table of its TNFA.
    pub nfa: &'a [u8],
    /// How far it can look beyond a position.
    pub reach: &'a Reach<'a>,
    /// Reads on to the end of the text.
    pub advance: fn(&mut Watch, &Outline<'_>, &[u8], &Answers, Scratch<'_>) -> Outlook,
}

impl Outline<'_> {
    /// The bytes before a start that must be kept.
    #[inline(always)]
    pub fn context_len(&self) -> usize {
        self.reach.behind
    }

    /// A run that stops before this place has seen nothing of the end of `haystack`, even if it was not told to note that.
    #[inline(always)]
    pub(crate) fn horizon(&self, haystack: &[u8]) -> usize {
        // A chain, and then a character or an assertion.
        haystack.len().saturating_sub(MAX_CHAIN.saturating_add(self.reach.ahead.max(char::MAX.len_utf8())))
    }

    /// The end of the last whole symbol of `haystack`.
    #[inline(always)]
    pub(crate) fn open_end(&self, haystack: &[u8]) -> usize {
        let own = &self.program.alphabet.own;
        let may_be_cut = (own.decodes || own.unicode_words) && haystack.last().is_some_and(|last| !last.is_ascii());
        if may_be_cut { without_cut_character(haystack).len() } else { haystack.len() }
    }

    /// What tells whether a run has seen the end of `haystack`, whose whole symbols reach up to `end`.
    #[inline(always)]
    pub(crate) fn gap(&self, haystack: &[u8], end: usize) -> Gap {
        let is_chained = |&last: &u8| Nibbles::contains(self.reach.chained, last);
        Gap { at: end, may_cut_chain: end < haystack.len() || haystack.last().is_none_or(is_chained) }
    }

    /// Whether a match at `start` could be certain, though a watch of all starts has left it pending. That stops for the
    /// look-ahead of a later start too.
    pub(crate) fn may_be_held_up(&self, haystack: &[u8], start: usize) -> bool {
        let program = self.program;
        !program.alphabet.own.look_arounds.words.is_empty()
            && start <= haystack.len()
            && program.attempt(haystack, start, &mut Call::for_fact()).has_matched()
    }

    /// The memory that a watch needs, all zero at first.
    pub(crate) fn watch_memory(&self) -> Size {
        let nfa = Nfa::read(self.nfa);
        (nfa.scratch_words(), 2 * nfa.max_threads)
    }
}

/// What the text so far says.
pub enum Outlook {
    /// The match starts here, whatever follows.
    Match(usize),
    /// No match starts before here.
    Pending(usize),
    /// There is none, whatever follows.
    Never,
}

/// A simulation that can go on when there is more text. Its threads are in memory that the caller keeps.
pub struct Watch {
    /// How far it has read.
    pub(crate) at: usize,
    /// The bytes that have been dropped from the front of the text. Stored starts count from before them.
    pub(crate) dropped: usize,
    pub(crate) threads: usize,
    pub(crate) round: u32,
    /// The start of the best match so far.
    pub(crate) best: Option<usize>,
    /// It follows one start alone.
    pub(crate) is_anchored: bool,
    pub(crate) has_started: bool,
}

impl Watch {
    /// Watches for the first match from `at` on or, if `is_anchored`, for the match at `at`.
    pub(crate) fn new(at: usize, is_anchored: bool) -> Self {
        Self { at, dropped: 0, threads: 0, round: 0, best: None, is_anchored, has_started: false }
    }

    /// Notes that the text has lost its first `count` bytes, in which no match starts.
    #[cfg(feature = "std")]
    pub(crate) fn drop_front(&mut self, count: usize) {
        self.at -= count;
        self.dropped = self.dropped.wrapping_add(count);
    }
}

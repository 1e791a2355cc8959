//! The *gap*: the end of the text so far, where more may follow.

use super::program::Program;
use crate::call::{Attempt, Call, Span};
use crate::offset::NIL;

/// What a search makes of the text so far.
#[derive(Clone, Copy)]
pub(crate) enum Scanned {
    /// The first match, or that there is none.
    Settled(Span),
    /// No match starts before this place, and a watch has to tell the rest.
    Unsure(usize, Doubt),
}

/// Why a search cannot tell.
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

impl Scanned {
    /// The outcome in a whole haystack.
    #[inline(always)]
    pub fn span(self) -> Span {
        let Self::Settled(span) = self else { unreachable!("a whole haystack has no gap") };
        span
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Gap {
    /// The end of the last whole symbol.
    pub at: usize,
    /// The text ends with a byte that a test of several at once could have gone on from.
    pub may_cut_chain: bool,
}

impl Gap {
    /// That of a whole haystack.
    pub const NONE: Self = Self { at: NIL, may_cut_chain: false };

    /// Whether a run of `call` that has looked as far as `stop` could go another way with more text.
    #[inline(always)]
    pub fn was_seen(self, stop: usize, call: &Call<'_>) -> bool {
        stop >= self.at || self.may_cut_chain && call.has_lacked_room || call.has_doubt()
    }

    /// The match at `start`, unless its attempt sees this.
    pub fn attempt(self, program: &Program<'_>, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Scanned {
        let attempt = program.attempt(haystack, start, call);
        self.doubt(start, attempt, haystack, call).unwrap_or(Scanned::Settled(attempt.span(start)))
    }

    /// What the `attempt` at `start` leaves open, if it may have seen this.
    #[inline(always)]
    pub fn doubt(self, start: usize, attempt: Attempt, haystack: &[u8], call: &Call<'_>) -> Option<Scanned> {
        let doubt = match attempt.has_matched() {
            // A match may have stopped at the end without looking there, even one that a final look-ahead leaves shorter.
            true => Doubt::Matched,
            false if attempt.stop == haystack.len() && !call.has_doubt() => Doubt::Alive,
            false => Doubt::Failed,
        };
        self.was_seen(attempt.stop, call).then_some(Scanned::Unsure(start, doubt))
    }
}

//! What an attempt at one start is asked for, and what it answers.

/// No rule has accepted.
pub const NO_RULE: usize = usize::MAX;

/// The mode in which only the fact of a match is wanted. Its end and rule may be wrong.
pub const TEST: u8 = 0;
/// The mode in which the end of the match is wanted.
pub const FIND: u8 = 1;
/// The mode in which the tags are wanted too.
pub const CAPTURES: u8 = 2;

/// A match, whose tags are reported separately.
#[derive(Clone, Copy, Debug)]
pub struct Accept {
    /// The offset after it.
    pub end: usize,
    /// The rule that matched.
    pub rule: usize,
    /// About where reading stopped, as for a failure.
    pub stop: usize,
}

/// A match, or the offset of the symbol at which the last path failed. A backtracker gives the furthest that it read.
pub type Attempt = Result<Accept, usize>;

/// The match of `attempt`, whose stop goes to `stop`.
#[inline(always)]
pub fn noting_stop(attempt: Attempt, stop: &mut usize) -> Option<Accept> {
    let (Ok(Accept { stop: at, .. }) | Err(at)) = attempt;
    *stop = at;
    attempt.ok()
}

/// The bounds of a match.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last.
    pub end: usize,
}

/// What an unanchored DFA has found.
pub enum Sought {
    /// The first match, or else where reading stopped.
    End(Attempt),
    /// No match starts before this place, from which the prefilter can take over again.
    Idle(usize),
}

/// What a locator has found.
pub enum Located {
    /// The first match, if there is one, and where reading stopped.
    Match(Option<Span>, usize),
    /// No match starts before this place, from which the prefilter can take over again.
    Idle(usize),
}

//! Executors for the engines that are not generated code. Each matches at one given start.

mod harvest;
mod multipass;
mod nfa;
mod scratch;
mod tables;
mod transitions;

pub use multipass::Multipass;
pub use nfa::Nfa;
#[cfg(feature = "alloc")]
pub use scratch::with_heap;
pub use scratch::{Scratch, with_stack};
pub use tables::Tables;
pub(crate) use transitions::Transitions;

/// How a pattern is matched. Every engine gives the same results, in linear time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// A TDFA with registers, as inlined code.
    Registers,
    /// A TDFA with registers, run from tables.
    Tables,
    /// A multi-pass TDFA, which records its path and reads the captures off it afterwards.
    Multipass,
    /// Simulation of the TNFA.
    Nfa,
}

/// No offset, and the empty history.
pub const NIL: usize = usize::MAX;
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
}

/// A match, or about how far the engine read before it failed.
pub type Attempt = Result<Accept, usize>;

/// Marks the path that calls it as unlikely.
#[cold]
#[inline(always)]
pub fn unlikely() {}

/// The value of a tag that is fixed on `base`.
#[inline(always)]
pub fn behind(base: usize, distance: usize) -> usize {
    if base == NIL { NIL } else { base - distance }
}

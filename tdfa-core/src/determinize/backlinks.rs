//! The multi-pass TDFA, whose edges have backlinks (the paper's algorithm 8).

use super::automaton::Automaton;
use super::sequences::{SequenceId, Sequences};

/// A fragment of a TNFA path: the origin in the state that it leaves, and the tags on the way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Backlink {
    pub origin: u32,
    pub tags: SequenceId,
}

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Backlinks {
    /// One for each origin of the target.
    pub step: Vec<Backlink>,
    /// That of the path that accepts here.
    pub accept: Option<Backlink>,
}

pub(crate) struct Multipass {
    pub automaton: Automaton<Backlinks>,
    pub sequences: Sequences,
    /// The rule of each origin of each state.
    pub origins: Vec<Vec<u32>>,
    /// For each rule, the rules that win where it accepts: itself, unless it is always hidden.
    pub winners: Vec<Vec<usize>>,
}

//! The transition table of a DFA, whatever its edges do.

use super::context::{CONTEXTS, Context};
use super::words::{Words, optional, optional_word, table};
use core::ops::Range;

const TOP_BIT: u32 = 1 << 31;
const ACCEPT_BIT: u32 = 1 << 30;
const FORK_BIT: u32 = 1 << 30;

table! {
    /// A state is known by the offset of its row in `cells`, in bytes. A step is then one load, with no arithmetic before it.
    Transitions {
        /// The first state, or none, by the context behind the start. A table of several DFAs has these for each.
        starts: Words<'a>,
        /// A [`Cell`] for each state and class. The last column is for the end of the input.
        cells: Words<'a>,
        /// Each [`Edge`], followed by its payload.
        edges: Words<'a>,
        /// The `Nibbles` of the bytes that each [`Edge::run`] passes over.
        runs: &'a [[u8; 32]],
    }
}

table! {
    /// Finds a match in two passes, without its tags.
    Dfas {
        /// An unanchored DFA, which finds the end.
        forward: Transitions<'a>,
        /// Reads back from there, and accepts at each start.
        backward: Transitions<'a>,
    }
}

/// A transition that only moves on, or that also accepts rule 0 before its symbol, or else where its [`Edge`] is.
///
/// ```text
/// 0 (1) | accepts (1) | target state (30)          1 (1) | index in the edges (31)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub u32);

impl Cell {
    /// The bytes of one cell.
    pub const BYTES: usize = 4;
    /// In a table that is built at run time, a transition that has not been computed yet.
    pub const UNKNOWN: Self = Self(u32::MAX);
    /// In a table that the compiler wrote, the edge that only fails.
    pub const FAILS: Self = Self::with_edge(0);
    /// Likewise, the one that only accepts.
    pub const ENDS: Self = Self::with_edge(Edge::WORDS);

    /// Moves to a state, and `accepts` or does nothing else.
    #[inline(always)]
    pub const fn to(target: usize, accepts: bool) -> Self {
        debug_assert!(target < ACCEPT_BIT as usize, "no table is that large");
        Self(target as u32 | if accepts { ACCEPT_BIT } else { 0 })
    }

    /// Does what the edge at `index` says.
    #[inline(always)]
    pub const fn with_edge(index: usize) -> Self {
        Self(TOP_BIT | index as u32)
    }

    /// The target, if it does nothing but move there.
    #[inline(always)]
    pub const fn plain(self) -> Option<usize> {
        if self.0 < ACCEPT_BIT { Some(self.0 as usize) } else { None }
    }

    /// The target, or else the index of its edge.
    #[inline(always)]
    pub const fn target(self) -> Result<usize, usize> {
        if self.0 < TOP_BIT { Ok((self.0 & !ACCEPT_BIT) as usize) } else { Err((self.0 & !TOP_BIT) as usize) }
    }
}

/// A transition that does more than move on.
///
/// ```text
/// word 0: target or none     word 1: rule or none     word 2: run or none
/// word 3: ensures a match (1) | forks (1) | payload words (30)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    /// The state after the symbol. Where there is none, matching stops.
    pub target: Option<usize>,
    /// The rule that matches up to, but without, the symbol.
    pub accept: Option<usize>,
    /// The edge is a loop that is taken on every byte of this run, and of which only the last turn counts.
    pub run: Option<usize>,
    /// Every way on from the target accepts.
    pub ensures_match: bool,
    /// It stands for one of two cells. Its payload is a look-around, then the cells for where that fails and holds.
    pub forks: bool,
    /// The number of words that follow, whose meaning depends on the kind of automaton.
    pub payload_words: usize,
}

impl Edge {
    /// The words before the payload.
    pub const WORDS: usize = 4;

    /// One that does nothing.
    pub const FAILS: Self =
        Self { target: None, accept: None, run: None, ensures_match: false, forks: false, payload_words: 0 };
    /// What every fork starts with.
    pub const FORK: Self = Self { forks: true, payload_words: 3, ..Self::FAILS };

    /// The edge as it is stored.
    #[inline(always)]
    pub fn to_words(self) -> [u32; Self::WORDS] {
        let flags = if self.ensures_match { TOP_BIT } else { 0 } | if self.forks { FORK_BIT } else { 0 };
        [
            optional_word(self.target),
            optional_word(self.accept),
            optional_word(self.run),
            flags | self.payload_words as u32,
        ]
    }
}

impl Transitions<'_> {
    /// No DFA.
    pub const NONE: Self = Self { starts: Words(&[]), cells: Words(&[]), edges: Words(&[]), runs: &[] };

    /// The state in which the DFA with this index starts after a symbol of the context `behind`.
    #[inline(always)]
    pub fn start(&self, dfa: usize, behind: Context) -> Option<usize> {
        optional(self.starts.word(CONTEXTS * dfa + behind as usize))
    }

    /// What `state` does on a symbol of `class`.
    #[inline(always)]
    pub fn cell(&self, state: usize, class: usize) -> Cell {
        // Slicing by the class first keeps an addition off the chain from one state to the next.
        let column = self.cells.0[class..].as_flattened();
        Cell(u32::from_le_bytes(column[state..state + Cell::BYTES].as_chunks().0[0]))
    }

    /// A `cell` that is known as an edge, and the indices of its payload.
    #[inline(always)]
    pub fn edge(&self, cell: Cell) -> (Edge, Range<usize>) {
        let index = match cell.target() {
            Ok(target) => {
                let accept = cell.plain().is_none().then_some(0);
                return (Edge { target: Some(target), accept, ..Edge::FAILS }, 0..0);
            }
            Err(index) => index,
        };
        let [target, accept, run, last] = self.edges.array(index);
        let payload_words = (last % FORK_BIT) as usize;
        let edge = Edge {
            target: optional(target),
            accept: optional(accept),
            run: optional(run),
            ensures_match: last & TOP_BIT != 0,
            forks: last & FORK_BIT != 0,
            payload_words,
        };
        (edge, index + Edge::WORDS..index + Edge::WORDS + payload_words)
    }
}

//! The engine that was built for a pattern, and the measures that `auto` compares engines by.

use crate::alphabet::Alphabet;
use crate::backtrack::Backtracker;
use crate::code::Code;
use crate::determinize::{Edge, Multipass, StateId};
use crate::registers::{Operation, Tdfa};

/// Operations per transition in loops above which backlinks are faster than registers, when those
/// are code and when they are tables.
const DENSE_IN_CODE: usize = 96;
const DENSE_IN_TABLES: usize = 2;

pub(crate) enum Chosen {
    /// With its code, if that is not too large.
    Registers(Tdfa, Option<Box<Code>>, Multipass),
    /// With the TNFA as its last resort.
    Backtracker(Box<Backtracker>),
    Multipass(Multipass),
    /// The TNFA, with a cache if there can be one.
    Lazy,
    Nfa,
}

impl Chosen {
    pub fn multipass(&self) -> Option<&Multipass> {
        match self {
            Self::Registers(.., multipass) | Self::Multipass(multipass) => Some(multipass),
            Self::Backtracker(_) | Self::Lazy | Self::Nfa => None,
        }
    }
}

/// Whether the multi-pass TDFA would be faster than this one.
pub(crate) fn is_dense(tdfa: &Tdfa, alphabet: &Alphabet, as_code: bool) -> bool {
    let cyclic = tdfa.automaton.cyclic_edges(|_| true);
    // In a lone loop over single bytes each register trails the position by a constant, and rustc's
    // optimiser takes them all out of the loop.
    let is_lone_narrow_loop = |edge: &&Edge<Vec<Operation>>| {
        let state = &tdfa.automaton.states[edge.target.map_or(0, StateId::index)];
        let own = state.edges.iter().position(|own| std::ptr::eq(own, *edge));
        own.is_some_and(|own| alphabet.decoded_classes().all(|class| state.columns[class] as usize != own))
    };
    if as_code && cyclic.len() == 1 && cyclic.iter().all(is_lone_narrow_loop) {
        return false;
    }
    cyclic.iter().map(|edge| edge.effect.len()).sum::<usize>()
        > cyclic.len() * if as_code { DENSE_IN_CODE } else { DENSE_IN_TABLES }
}

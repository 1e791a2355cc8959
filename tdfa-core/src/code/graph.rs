//! A TDFA seen byte by byte.

use super::node::Action;
use super::run::Run;
use crate::alphabet::Alphabet;
use crate::determinize::{Edge, StateId};
use crate::options::Optimizations;
use crate::registers::{Liveness, Operation, Register, Tdfa, topological_sort};
use crate::util::{Budget, ByteSet};

pub(super) type TdfaEdge = Edge<Vec<Operation>>;

/// It is enough for any TDFA that is small enough to be code, and bounds the time spent on one that is not.
const LIVENESS_STEPS: usize = 1_000_000;

/// Whether the edge does nothing but move on, or fail.
pub(super) fn is_plain(edge: &TdfaEdge) -> bool {
    edge.accept.is_none() && edge.effect.is_empty() && edge.fork.is_none()
}

/// Whether edges of two states do the same. The ways of a fork are its state's own.
pub(super) fn are_alike(edge: &TdfaEdge, other: &TdfaEdge) -> bool {
    edge == other && edge.fork.is_none()
}

/// An edge from a state to itself that can be taken a vector at a time.
#[derive(Clone)]
pub(super) struct SelfLoop {
    pub state: StateId,
    pub edge: usize,
    pub run: Run,
    /// It passes all bytes above 0x7F, as whole characters.
    pub wide: bool,
}

pub(super) struct Graph<'a> {
    tdfa: &'a Tdfa,
    pub alphabet: &'a Alphabet,
    pub enabled: Optimizations,
    /// For each edge of each state, its symbols of one byte.
    bytes: Vec<Vec<ByteSet>>,
    pub loops: Vec<Option<SelfLoop>>,
    /// Absent if it took too long.
    pub liveness: Option<Liveness>,
    pub predecessors: Vec<Vec<usize>>,
}

impl<'a> Graph<'a> {
    pub fn new(tdfa: &'a Tdfa, alphabet: &'a Alphabet, enabled: Optimizations) -> Self {
        let bytes = tdfa.automaton.states.iter().map(|state| {
            let mut bytes = vec![ByteSet::EMPTY; state.edges.len()];
            alphabet.narrow.iter().zip(&*state.columns).for_each(|(&set, &edge)| bytes[edge as usize] |= set);
            bytes
        });
        let liveness = Liveness::new(tdfa, &mut Budget::new(LIVENESS_STEPS)).ok();
        let predecessors = tdfa.automaton.predecessors(|_| true);
        let loops = vec![None; predecessors.len()];
        Self { tdfa, alphabet, enabled, bytes: bytes.collect(), loops, liveness, predecessors }
    }

    pub fn edges(&self, state: StateId) -> &'a [TdfaEdge] {
        &self.tdfa.automaton.states[state.index()].edges
    }

    /// The index of the edge for each class, and last for the end of the input.
    pub fn columns(&self, state: StateId) -> &'a [u32] {
        &self.tdfa.automaton.states[state.index()].columns
    }

    pub fn edge(&self, state: StateId, column: usize) -> &'a TdfaEdge {
        &self.edges(state)[self.columns(state)[column] as usize]
    }

    pub fn edge_of(&self, found: &SelfLoop) -> &'a TdfaEdge {
        &self.edges(found.state)[found.edge]
    }

    pub fn bytes(&self, state: StateId) -> &[ByteSet] {
        &self.bytes[state.index()]
    }

    /// The edges on single bytes that lead on.
    pub fn moves(&self, state: StateId) -> impl Iterator<Item = (ByteSet, &'a TdfaEdge, StateId)> {
        let edges = self.bytes(state).iter().zip(self.edges(state)).filter(|(bytes, _)| !bytes.is_empty());
        edges.filter_map(|(&bytes, edge)| Some((bytes, edge, edge.target?)))
    }

    /// The index of the edge that all bytes above 0x7F take, if they need not be decoded for that.
    pub fn wide_edge(&self, state: StateId) -> Option<usize> {
        let (&first, rest) = self.columns(state)[self.alphabet.decoded_classes()].split_first()?;
        let needs_no_width = self.alphabet.text || self.edges(state)[first as usize].stops();
        (needs_no_width && rest.iter().all(|&edge| edge == first)).then_some(first as usize)
    }

    pub fn self_loop(&self, state: StateId) -> Option<&SelfLoop> {
        self.loops[state.index()].as_ref()
    }

    /// Whether the state first skips all bytes above 0x7F, so it can be entered inside a character.
    pub fn swallows_wide(&self, state: StateId) -> bool {
        self.self_loop(state).is_some_and(|found| found.wide && is_plain(self.edge_of(found)))
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.tdfa.automaton.starts.contains(&Some(state))
    }

    pub fn ensures_match(&self, state: StateId) -> bool {
        let (automaton, from) = (&self.tdfa.automaton, &self.predecessors[state.index()]);
        let first = self.is_start(state) || from.iter().any(|&other| !automaton.states[other].always_accepts);
        automaton.states[state.index()].always_accepts && first
    }

    pub fn action(&self, edge: &TdfaEdge) -> Action {
        let operations = topological_sort(&edge.effect, Register::new(self.tdfa.registers));
        Action { fork: None, operations, accept: edge.accept, target: edge.target }
    }

    /// The action of the edge of `state` with this index, which may be a fork.
    pub fn action_at(&self, state: StateId, index: usize) -> Action {
        let edge = &self.edges(state)[index];
        let fork = edge.fork.map(|fork| Box::new((fork.around, fork.ways.map(|way| self.action_at(state, way)))));
        Action { fork, ..self.action(edge) }
    }
}

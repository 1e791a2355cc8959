//! A TDFA seen byte by byte.

use super::{Action, Scan, Skip};
use crate::alphabet::Alphabet;
use crate::options::Optimizations;
use crate::registers::topological_sort;
use crate::tdfa::{Edge, Operation, Register, StateId, Tdfa, Value};
use crate::util::ByteSet;

pub(super) type TdfaEdge = Edge<Vec<Operation>>;

pub(super) struct Graph<'a> {
    tdfa: &'a Tdfa,
    pub alphabet: &'a Alphabet,
    pub enabled: Optimizations,
    /// For each edge of each state, its symbols of one byte.
    bytes: Vec<Vec<ByteSet>>,
    skips: Vec<Option<Skip>>,
    pub predecessors: Vec<Vec<usize>>,
}

impl<'a> Graph<'a> {
    pub fn new(tdfa: &'a Tdfa, alphabet: &'a Alphabet, enabled: Optimizations) -> Self {
        let bytes = tdfa.automaton.states.iter().map(|state| {
            let mut bytes = vec![ByteSet::EMPTY; state.edges.len()];
            alphabet.narrow.iter().zip(&*state.columns).for_each(|(&set, &edge)| bytes[edge as usize] |= set);
            bytes
        });
        let predecessors = tdfa.automaton.predecessors(|_| true);
        let mut graph = Self { tdfa, alphabet, enabled, bytes: bytes.collect(), skips: Vec::new(), predecessors };
        graph.skips = (0..graph.bytes.len()).map(|state| graph.find_skip(StateId::new(state))).collect();
        graph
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
        let needs_no_width = self.alphabet.text || self.edges(state)[first as usize].target.is_none();
        (needs_no_width && rest.iter().all(|&edge| edge == first)).then_some(first as usize)
    }

    pub fn skip(&self, state: StateId) -> Option<&Skip> {
        self.skips[state.index()].as_ref()
    }

    /// Whether the state first skips all bytes above 0x7F, so it can be entered inside a character.
    pub fn swallows_wide(&self, state: StateId) -> bool {
        self.skip(state).is_some_and(|skip| skip.wide && skip.last == Action::default())
    }

    pub fn is_start(&self, state: StateId) -> bool {
        self.tdfa.automaton.starts.contains(&Some(state))
    }

    pub fn becomes_sure(&self, state: StateId) -> bool {
        let (automaton, from) = (&self.tdfa.automaton, &self.predecessors[state.index()]);
        let first = self.is_start(state) || from.iter().any(|&other| !automaton.states[other].sure);
        automaton.states[state.index()].sure && first
    }

    pub fn action(&self, edge: &TdfaEdge) -> Action {
        let operations = topological_sort(&edge.effect, Register::new(self.tdfa.registers));
        Action { operations, accept: edge.accept, target: edge.target }
    }

    fn find_skip(&self, state: StateId) -> Option<Skip> {
        let loops =
            self.edges(state).iter().enumerate().filter(|(_, edge)| edge.target == Some(state) && is_idempotent(edge));
        let (index, edge) = loops.max_by_key(|&(index, _)| self.bytes(state)[index].len())?;
        let wide = self.wide_edge(state) == Some(index);
        let bytes = self.bytes(state)[index] | if wide { ByteSet::HIGH } else { ByteSet::EMPTY };
        (self.enabled.vectors && !bytes.is_empty()).then(|| Skip {
            scan: Scan::within(bytes),
            last: Action { target: None, ..self.action(edge) },
            wide,
        })
    }
}

/// Whether taking `edge` twice leaves the same registers as taking it only the second time.
fn is_idempotent(edge: &TdfaEdge) -> bool {
    edge.effect.iter().all(|operation| match operation.value {
        Value::Position | Value::Nil => true,
        Value::Copy(source) => edge.effect.iter().all(|other| other.register != source),
        Value::Append(..) => false,
    })
}

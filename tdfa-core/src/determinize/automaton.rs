//! Deterministic automata, whatever their edges do.

use crate::look::CONTEXTS;
use crate::util::{components, id};
use std::rc::Rc;

id!(
    /// A state of a TDFA.
    pub StateId
);
/// What a state does before one group of symbols, or at the end of the input.
///
/// Assertions can make acceptance depend on the next symbol, so edges accept rather than states.
/// An accepting edge with no target is the paper's final quasi-transition. With a target, it
/// backs the match up for fallback. An edge with neither falls back to the last backup, if any.
#[derive(Clone, Default, PartialEq, Eq)]
pub(crate) struct Edge<Effect> {
    /// If present, the edge does nothing itself, and stands for one of two others.
    pub fork: Option<Fork>,
    pub target: Option<StateId>,
    /// The rule that matches the input up to, but without, the symbol.
    pub accept: Option<usize>,
    pub effect: Effect,
}

/// A choice by a look-around that the symbols on either side do not decide.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Fork {
    pub around: usize,
    /// Among the edges of the same state: that for where it fails, and that for where it holds.
    pub ways: [usize; 2],
}

impl<Effect> Edge<Effect> {
    pub fn new(target: Option<StateId>, accept: Option<usize>, effect: Effect) -> Self {
        Self { fork: None, target, accept, effect }
    }

    /// The same edge with no effect.
    pub fn bare(&self) -> Edge<()> {
        Edge { fork: self.fork, target: self.target, accept: self.accept, effect: () }
    }

    /// Whether matching ends here.
    pub fn stops(&self) -> bool {
        self.target.is_none() && self.fork.is_none()
    }

    pub fn fails(&self) -> bool {
        self.accept.is_none() && self.stops()
    }
}

#[derive(Clone)]
pub(crate) struct State<Effect> {
    /// The edge for each class, and last that for the end of the input.
    pub columns: Rc<[u32]>,
    pub edges: Vec<Edge<Effect>>,
    /// Every way on from here accepts.
    pub always_accepts: bool,
}

impl<Effect> State<Effect> {
    /// The same state with other edges.
    pub fn map<Other>(&self, edge: impl Fn(&Edge<Effect>) -> Edge<Other>) -> State<Other> {
        State {
            columns: self.columns.clone(),
            edges: self.edges.iter().map(edge).collect(),
            always_accepts: self.always_accepts,
        }
    }
}

#[derive(Clone)]
pub(crate) struct Automaton<Effect> {
    pub states: Vec<State<Effect>>,
    /// By the context behind the start. `None` where nothing can match.
    pub starts: [Option<StateId>; CONTEXTS],
}

impl<Effect> Automaton<Effect> {
    pub fn edges(&self) -> impl Iterator<Item = &Edge<Effect>> {
        self.states.iter().flat_map(|state| &state.edges)
    }

    pub fn edges_mut(&mut self) -> impl Iterator<Item = &mut Edge<Effect>> {
        self.states.iter_mut().flat_map(|state| &mut state.edges)
    }

    /// For each state, the states with an edge to it that `counts`.
    pub fn predecessors(&self, counts: impl Fn(&Edge<Effect>) -> bool) -> Vec<Vec<usize>> {
        let mut predecessors = vec![Vec::new(); self.states.len()];
        for (id, state) in self.states.iter().enumerate() {
            for edge in &state.edges {
                if let Some(target) = edge.target
                    && counts(edge)
                    && predecessors[target.index()].last() != Some(&id)
                {
                    predecessors[target.index()].push(id);
                }
            }
        }
        predecessors
    }

    /// The edges that lie on a cycle of edges that `count`.
    pub fn cyclic_edges(&self, counts: impl Fn(&Edge<Effect>) -> bool) -> Vec<&Edge<Effect>> {
        let mut component_of = vec![0; self.states.len()];
        for (number, component) in components(&self.predecessors(&counts)).iter().enumerate() {
            component.iter().for_each(|&state| component_of[state] = number);
        }
        let mut cyclic = Vec::new();
        for (state, &component) in self.states.iter().zip(&component_of) {
            let stays =
                |edge: &&Edge<Effect>| edge.target.is_some_and(|target| component_of[target.index()] == component);
            cyclic.extend(state.edges.iter().filter(stays).filter(|edge| counts(edge)));
        }
        cyclic
    }
}

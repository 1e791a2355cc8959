//! The states that one thread has built for a pattern, within a limit on memory.

use super::place::Place;
use super::states::States;
use super::{backward, forward};
use crate::record::buffer::Buffer;
use crate::table::nfa::Nfa;
use crate::table::tables::Tables;

/// A full cache is emptied only after it has served this many bytes for each state in it. Building a
/// state costs several steps of simulation, so with fewer the simulation is faster.
const BYTES_PER_STATE: usize = 8;
/// The same where the rival is not simulation but attempts.
const BYTES_PER_OPTIONAL_STATE: usize = 4096;

/// The cache is full, and has been of too little use to fill again.
pub struct Thrashing;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Automaton {
    Forward,
    Backward,
    Multipass,
}

pub(super) struct Cache {
    /// By [`Automaton`].
    automata: [States; 3],
    forward: forward::Stepper,
    backward: Option<backward::Stepper>,
    /// The path of a multi-pass run, for patterns that have no record of their own.
    pub path: Buffer,
    /// The bytes that have been read since the cache was last emptied, with it or by simulation.
    pub served: usize,
}

impl Cache {
    pub fn new(tables: &Tables<'_>) -> Self {
        Self {
            automata: [(); 3].map(|()| States::new(tables.alphabet.class_count() + 1)),
            forward: forward::Stepper::new(nfa(tables)),
            backward: None,
            path: Buffer::new(),
            served: 0,
        }
    }

    #[inline(always)]
    pub fn states(&self, automaton: Automaton) -> &States {
        &self.automata[automaton as usize]
    }

    /// The state in which a run from `at` starts.
    #[inline]
    pub fn start(
        &mut self,
        automaton: Automaton,
        seeking: bool,
        tables: &Tables<'_>,
        haystack: &[u8],
        at: usize,
    ) -> usize {
        let (states, nfa, alphabet) = (&mut self.automata[automaton as usize], nfa(tables), &tables.alphabet);
        match automaton {
            Automaton::Backward => {
                let stepper = self.backward.get_or_insert_with(|| backward::Stepper::new(nfa));
                stepper.start(states, nfa, alphabet.context_ahead(haystack, at))
            }
            _ => forward::start(states, nfa, seeking, alphabet.context_behind(haystack, at)),
        }
    }

    /// Computes the transition of `state` at a position, on a class. If the cache has to be emptied first, `state` gets a new number,
    /// and the result is true.
    #[cold]
    pub fn fill(
        &mut self,
        automaton: Automaton,
        tables: &Tables<'_>,
        state: &mut usize,
        (haystack, at, class): (&[u8], usize, usize),
    ) -> Result<bool, Thrashing> {
        // A vector that grows doubles, so half the limit is as far as it is safe to go.
        let is_full = 2 * self.automata.iter().map(States::bytes).sum::<usize>() > tables.automata.cache_bytes;
        if is_full {
            let due = if tables.automata.locator_is_optional { BYTES_PER_OPTIONAL_STATE } else { BYTES_PER_STATE };
            if self.served / due < self.automata.iter().map(States::len).sum() {
                return Err(Thrashing);
            }
            let key = self.states(automaton).key(*state).to_vec();
            self.automata.iter_mut().for_each(States::clear);
            self.served = 0;
            *state = self.automata[automaton as usize].intern(&key);
        }
        let (states, nfa) = (&mut self.automata[automaton as usize], nfa(tables));
        let place = Place { alphabet: &tables.alphabet, haystack, at, class };
        match (automaton, &mut self.backward) {
            (Automaton::Backward, Some(stepper)) => stepper.fill(states, nfa, *state, place),
            _ => self.forward.fill(states, nfa, *state, place, automaton == Automaton::Multipass),
        }
        Ok(is_full)
    }

    /// Counts the bytes between two positions as served.
    #[inline(always)]
    pub fn serve(&mut self, from: usize, to: usize) {
        self.served = self.served.saturating_add(from.abs_diff(to));
    }
}

#[inline(always)]
pub(super) fn nfa<'t>(tables: &'t Tables<'_>) -> &'t Nfa<'t> {
    tables.automata.nfa.as_ref().expect("a pattern with caches has a TNFA")
}

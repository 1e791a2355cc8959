//! The states that one thread has built for a pattern, within a limit on memory.

use super::place::Place;
use super::states::States;
use super::{backward, forward};
use crate::interpreter::source::{Source, Text};
use crate::interpreter::walk::{Cursor, Pause, Walker};
use crate::record::Buffer;
use crate::table::context::Context;
use crate::table::nfa::Nfa;
use crate::table::words::optional;

/// A full cache has paid if it has read this many bytes for each state in it. Building a state costs several
/// steps of simulation, so with fewer the simulation is faster.
const BYTES_PER_STATE: usize = 8;
/// One that has not paid is given back, and refuses a call for every so many of its states before it is built again.
/// Simulating a short line takes several times as long as building these, so little is lost if it never pays.
const STATES_PER_REFUSAL: usize = 4;
/// A cache is judged before it is full if one call builds this many transitions, which take about a megabyte. Over many short
/// calls it is not, since a long list of words pays only later.
const FAIR_TRIAL: usize = 4096;
/// The share of the limit that the path of a multi-pass run may take.
const PATH_SHARE: usize = 4;
/// The memory of a longer path is not kept for the next call. It is that of a line with a step at every byte.
const KEPT_PATH_BYTES: usize = 16 << 10;

impl Source<'_> {
    /// The most steps in a recorded path: each is two offsets, in a vector that may have doubled.
    pub(super) fn max_steps(&self) -> usize {
        self.limit / PATH_SHARE / (4 * size_of::<usize>())
    }
}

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
    /// The bytes that it has read since it was last emptied.
    served: usize,
    /// The calls that are still to be refused.
    refusals: usize,
    /// The transitions that have been built since [`Self::finish`].
    built: usize,
}

impl Cache {
    pub fn new(source: &Source<'_>) -> Self {
        Self {
            automata: [(); 3].map(|()| States::new(source.alphabet.class_count() + 1)),
            forward: forward::Stepper::new(&source.nfa),
            backward: None,
            path: Buffer::new(),
            served: 0,
            refusals: 0,
            built: 0,
        }
    }

    #[inline(always)]
    pub fn states(&self, automaton: Automaton) -> &States {
        &self.automata[automaton as usize]
    }

    /// The memory that its states hold.
    pub fn bytes(&self) -> usize {
        self.automata.iter().map(States::bytes).sum()
    }

    /// `None` if this call is to do without the cache.
    #[inline(always)]
    pub fn admit(&mut self) -> Option<()> {
        let is_resting = self.refusals > 0;
        self.refusals -= usize::from(is_resting);
        (!is_resting).then_some(())
    }

    /// Ends a call, and tells whether it has built anything.
    #[inline(always)]
    pub fn finish(&mut self) -> bool {
        if self.built == 0 {
            return false;
        }
        if core::mem::take(&mut self.built) > FAIR_TRIAL && !self.has_paid() {
            self.empty();
        }
        true
    }

    /// Keeps the memory of a multi-pass run for the next, unless it is large.
    pub fn keep_path(&mut self, path: Buffer) {
        if path.node_bytes() <= KEPT_PATH_BYTES {
            self.path = path;
        }
    }

    /// The run from `at`. If it is `seeking`, it starts a new thread at each position.
    #[inline(always)]
    pub fn start(
        &mut self,
        automaton: Automaton,
        seeking: bool,
        source: &Source<'_>,
        haystack: &[u8],
        at: usize,
    ) -> Cursor {
        let context = match automaton {
            Automaton::Backward => source.alphabet.context_ahead(haystack, at),
            _ => source.alphabet.context_behind(haystack, at),
        };
        let known = optional(self.states(automaton).starts[usize::from(seeking)][context as usize]);
        Cursor::new(Some(known.unwrap_or_else(|| self.new_start(automaton, seeking, &source.nfa, context))), at)
    }

    #[cold]
    fn new_start(&mut self, automaton: Automaton, seeking: bool, nfa: &Nfa<'_>, context: Context) -> usize {
        let states = &mut self.automata[automaton as usize];
        let state = match automaton {
            Automaton::Backward => {
                self.backward.get_or_insert_with(|| backward::Stepper::new(nfa)).start(states, nfa, context)
            }
            _ => forward::start(states, nfa, seeking, context),
        };
        states.starts[usize::from(seeking)][context as usize] = state as u32;
        state
    }

    /// Lets `walk` move `cursor` on, and computes each transition that it lacks. Tells whether the cache has been emptied on
    /// the way, and is `None` if it has been given back.
    #[inline(always)]
    pub fn drive(
        &mut self,
        automaton: Automaton,
        source: &Source<'_>,
        text: Text<'_>,
        cursor: &mut Cursor,
        mut walk: impl FnMut(&Walker<'_>, &mut Cursor) -> Result<(), Pause>,
    ) -> Option<bool> {
        let mut was_emptied = false;
        loop {
            let (from, table) = (cursor.at, &self.states(automaton).transitions());
            let walker = Walker { table, alphabet: source.alphabet, haystack: text.haystack, answers: text.answers };
            let stop = walk(&walker, cursor);
            self.served = self.served.saturating_add(from.abs_diff(cursor.at));
            let Err(Pause::Unknown(class)) = stop else { return Some(was_emptied) };
            was_emptied |= self.fill(automaton, source, text, cursor, class)?;
        }
    }

    /// Computes the transition that `cursor` has paused at. If the cache has to be emptied first, its state gets a new
    /// number, and the result is true. It is `None` if the cache has been given back.
    #[cold]
    pub fn fill(
        &mut self,
        automaton: Automaton,
        source: &Source<'_>,
        Text { haystack, answers }: Text<'_>,
        cursor: &mut Cursor,
        class: usize,
    ) -> Option<bool> {
        let state = cursor.state.as_mut().expect("a run that pauses has a state");
        // A vector that grows doubles, so half of what the path leaves is as far as it is safe to go.
        let is_full = 2 * self.bytes() > source.limit - source.limit / PATH_SHARE;
        self.built += 1;
        if is_full {
            let key = self.states(automaton).key(*state).to_vec();
            self.empty()?;
            *state = self.automata[automaton as usize].intern(&key);
        }
        let (states, nfa) = (&mut self.automata[automaton as usize], &source.nfa);
        let place = Place { alphabet: source.alphabet, haystack, at: cursor.at, class, answers };
        match (automaton, &mut self.backward) {
            (Automaton::Backward, Some(stepper)) => stepper.fill(states, nfa, *state, place),
            _ => self.forward.fill(states, nfa, *state, place, automaton == Automaton::Multipass),
        }
        Some(is_full)
    }

    fn state_count(&self) -> usize {
        self.automata.iter().map(States::len).sum()
    }

    fn has_paid(&self) -> bool {
        self.served / BYTES_PER_STATE >= self.state_count()
    }

    /// Frees all states. `None` if they have not paid, so that it now rests.
    pub fn empty(&mut self) -> Option<()> {
        let (states, has_paid) = (self.state_count(), self.has_paid());
        self.served = 0;
        self.automata.iter_mut().for_each(States::clear);
        self.refusals = if has_paid { 0 } else { states / STATES_PER_REFUSAL };
        has_paid.then_some(())
    }
}

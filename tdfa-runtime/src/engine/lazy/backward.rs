//! The transitions of the automaton that reads back from the end of a match to its start.
//!
//! It follows the edges of the TNFA against their direction. Precedence does not matter, since the
//! match is the one that starts furthest left. The key of a state is the context ahead, and then the
//! TNFA states from which the text that has been read leads to the end of the match, in order.

use super::place::Place;
use super::states::States;
use crate::table::context::Context;
use crate::table::nfa::{Action, Nfa};
use crate::table::words::optional;
use alloc::vec::Vec;

/// The memory for computing transitions.
pub(super) struct Stepper {
    /// Pairs of a state and one that leads to it, in order.
    sources: Vec<[u32; 2]>,
    /// Where the pairs of each state start, and last where they end.
    first_source: Vec<u32>,
    accepting: u32,
    seen: Vec<bool>,
    closure: Vec<u32>,
    key: Vec<u32>,
}

impl Stepper {
    pub fn new(nfa: &Nfa<'_>) -> Self {
        let (mut sources, mut accepting) = (Vec::new(), 0);
        for number in 0..nfa.state_count() as u32 {
            let state = nfa.state(number);
            match state.action() {
                Action::Accept { .. } => accepting = number,
                Action::Split(other) => sources.extend([[state.next(), number], [other, number]]),
                _ => sources.push([state.next(), number]),
            }
        }
        sources.sort_unstable();
        let first_source = (0..=nfa.state_count() as u32)
            .map(|state| sources.partition_point(|pair| pair[0] < state) as u32)
            .collect();
        Self {
            sources,
            first_source,
            accepting,
            seen: alloc::vec![false; nfa.state_count()],
            closure: Vec::new(),
            key: Vec::new(),
        }
    }

    /// The state at the end of a match, before a symbol of the context `ahead`.
    #[inline]
    pub fn start(&self, states: &mut States, nfa: &Nfa<'_>, ahead: Context) -> usize {
        let header = header(nfa, ahead);
        optional(states.starts[header as usize]).unwrap_or_else(|| {
            let state = states.intern(&[header, self.accepting]);
            states.starts[header as usize] = state as u32;
            state
        })
    }

    /// Fills the cell of `state` for the symbol before `place`.
    pub fn fill(&mut self, states: &mut States, nfa: &Nfa<'_>, state: usize, place: Place<'_>) {
        let (Place { alphabet, class, .. }, mut tested) = (place, Vec::new());
        let (&ahead, kernel) = states.key(state).split_first().expect("a key has a header");
        let (before, behind) = alphabet.contexts_of(class);
        self.closure.clear();
        self.closure.extend_from_slice(kernel);
        kernel.iter().for_each(|&number| self.seen[number as usize] = true);
        self.key.clear();
        self.key.push(header(nfa, before));
        let mut done = 0;
        while let Some(&number) = self.closure.get(done) {
            done += 1;
            let pairs = self.first_source[number as usize] as usize..self.first_source[number as usize + 1] as usize;
            for &[_, source] in &self.sources[pairs] {
                match nfa.state(source).action() {
                    Action::Range { first, count } => {
                        self.key.extend(((class as u32).wrapping_sub(first) < count).then_some(source))
                    }
                    Action::Set(bitmap) => self.key.extend(nfa.bitmaps.bit(bitmap as usize, class).then_some(source)),
                    Action::Look(look) if !look.holds(behind, Context::ALL[ahead as usize]) => {}
                    Action::Around(index) if !place.holds_around(index as usize, [None, Some(class)], &mut tested) => {}
                    _ if core::mem::replace(&mut self.seen[source as usize], true) => {}
                    _ => self.closure.push(source),
                }
            }
        }
        let accept = self.seen[nfa.starts.get(0)].then_some(0);
        self.closure.iter().for_each(|&number| self.seen[number as usize] = false);
        self.key[1..].sort_unstable();
        let target = (self.key.len() > 1).then(|| states.intern(&self.key));
        let cell = states.cell_for(target, accept, None, &[]);
        states.set(state, class, &tested, cell);
    }
}

fn header(nfa: &Nfa<'_>, ahead: Context) -> u32 {
    if nfa.has_assertions { ahead as u32 } else { 0 }
}

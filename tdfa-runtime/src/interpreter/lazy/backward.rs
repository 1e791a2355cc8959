//! The transitions of the automaton that reads back from the end of a match to its start.
//!
//! It follows the edges of the TNFA against their direction. Precedence does not matter, since the
//! match is the one that starts furthest left. The key of a state is the context ahead, and then the
//! TNFA states from which the text that has been read leads to the end of the match, in order.

use super::forward::run_of;
use super::place::{Place, Test};
use super::states::States;
use crate::table::context::Context;
use crate::table::nfa::{Action, Nfa};
use crate::table::words::{bitmap_words, set_bit};
use alloc::vec::Vec;

/// The memory for computing transitions.
pub(super) struct Stepper {
    /// For each state in turn, those that lead to it.
    sources: Vec<u32>,
    /// Where those of each state start, and last where they end.
    first_source: Vec<u32>,
    /// A bit for each state that has stepped, from which they come out in order.
    stepped: Vec<u32>,
    accepting: u32,
    seen: Vec<bool>,
    closure: Vec<u32>,
    key: Vec<u32>,
}

impl Stepper {
    pub fn new(nfa: &Nfa<'_>) -> Self {
        let (count, mut accepting) = (nfa.state_count(), 0);
        let mut for_each_edge = |visit: &mut dyn FnMut(usize, u32)| {
            for number in 0..count as u32 {
                let state = nfa.state(number);
                match state.action() {
                    Action::Accept { .. } => accepting = number,
                    Action::Split(other) => {
                        [state.next(), other].into_iter().for_each(|next| visit(next as usize, number))
                    }
                    _ => visit(state.next() as usize, number),
                }
            }
        };
        // Each state's entry first counts its sources, then ends them, and moves down as they are placed.
        let mut first_source = alloc::vec![0; count + 1];
        for_each_edge(&mut |target, _| first_source[target] += 1);
        (1..=count).for_each(|state| first_source[state] += first_source[state - 1]);
        let mut sources = alloc::vec![0; first_source[count] as usize];
        for_each_edge(&mut |target, source| {
            first_source[target] -= 1;
            sources[first_source[target] as usize] = source;
        });
        Self {
            sources,
            first_source,
            stepped: alloc::vec![0; bitmap_words(count)],
            accepting,
            seen: alloc::vec![false; nfa.state_count()],
            closure: Vec::new(),
            key: Vec::new(),
        }
    }

    /// The state at the end of a match, before a symbol of the context `ahead`.
    pub fn start(&self, states: &mut States, nfa: &Nfa<'_>, ahead: Context) -> usize {
        states.intern(&[header(nfa, ahead), self.accepting])
    }

    /// Fills the cell of `state` for the symbol before `place`, and those of the classes that loop alike.
    pub fn fill(&mut self, states: &mut States, nfa: &Nfa<'_>, state: usize, place: Place<'_>) {
        let (accept, tested) = self.step(states.key(state), nfa, place);
        let target = (self.key.len() > 1).then(|| states.intern(&self.key));
        let mut loops_alike = |class| {
            let (own_accept, tested) = self.step(states.key(state), nfa, Place { class, ..place });
            own_accept == accept && tested.is_empty() && self.key == states.key(state)
        };
        let is_loop = target == Some(state) && tested.is_empty();
        let alike: Vec<bool> =
            (0..place.alphabet.class_count()).map_while(|class| is_loop.then(|| loops_alike(class))).collect();
        let run = is_loop.then(|| run_of(&alike, place.alphabet, true)).flatten();
        let cell = states.cell_for(target, accept, run, &[]);
        states.set(state, place.class, &tested, cell);
        (0..alike.len()).filter(|&class| alike[class]).for_each(|class| states.set(state, class, &[], cell));
    }

    /// Computes `self.key`, that of the target. Gives the rule that accepts, and the look-arounds that were tested.
    fn step(&mut self, key: &[u32], nfa: &Nfa<'_>, place: Place<'_>) -> (Option<usize>, Vec<Test>) {
        let (Place { alphabet, class, .. }, mut tested) = (place, Vec::new());
        let (&ahead, kernel) = key.split_first().expect("a key has a header");
        let (before, behind) = alphabet.contexts_of(class);
        self.closure.clear();
        self.closure.extend_from_slice(kernel);
        kernel.iter().for_each(|&number| self.seen[number as usize] = true);
        self.key.clear();
        self.key.push(header(nfa, before));
        let mut done = 0;
        while let Some(&number) = self.closure.get(done) {
            done += 1;
            let sources = self.first_source[number as usize] as usize..self.first_source[number as usize + 1] as usize;
            for &source in &self.sources[sources] {
                match nfa.state(source).action() {
                    Action::Range { first, count } if (class as u32).wrapping_sub(first) >= count => {}
                    Action::Set(bitmap) if !nfa.bitmaps.bit(bitmap as usize, class) => {}
                    Action::Range { .. } | Action::Set(_) => set_bit(&mut self.stepped, source as usize),
                    Action::Look(look) if !look.holds(behind, Context::ALL[ahead as usize]) => {}
                    Action::Around(index) if !place.holds_around(index as usize, [None, Some(class)], &mut tested) => {}
                    _ if core::mem::replace(&mut self.seen[source as usize], true) => {}
                    _ => self.closure.push(source),
                }
            }
        }
        let accept = self.seen[nfa.starts.get(0)].then_some(0);
        self.closure.iter().for_each(|&number| self.seen[number as usize] = false);
        for (word, bits) in self.stepped.iter_mut().enumerate() {
            while *bits != 0 {
                self.key.push(32 * word as u32 + bits.trailing_zeros());
                *bits &= *bits - 1;
            }
        }
        (accept, tested)
    }
}

fn header(nfa: &Nfa<'_>, ahead: Context) -> u32 {
    if nfa.has_assertions { ahead as u32 } else { 0 }
}

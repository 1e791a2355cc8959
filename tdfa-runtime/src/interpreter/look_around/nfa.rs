//! Simulation of a body's NFA. It has no tags and no order, so its paths are a set of states.

use super::body::Body;
use crate::scratch::lend;
use crate::table::context::Look;
use crate::table::look_around::{Header, SCRATCH_WORDS_PER_STATE};
use crate::table::nfa::Action;

/// More memory than this comes from the heap if there is one, since bodies nest.
#[cfg(feature = "alloc")]
const STACK_WORDS: usize = 256;

pub(super) struct Paths<'p> {
    body: Body<'p>,
    nfa: usize,
    is_backward: bool,
    /// Whether a path goes on past an assertion that is in doubt.
    pub is_hopeful: bool,
    /// For each state, the last round that has reached it.
    reached: &'p mut [u32],
    round: u32,
    /// The states that this round has still to visit.
    stack: &'p mut [u32],
    height: usize,
    /// Those after the symbol.
    next: &'p mut [u32],
    alive: usize,
    /// Some path has met an assertion in doubt, or has wanted a symbol that is still to come.
    has_doubt: bool,
    steps: usize,
}

impl Body<'_> {
    /// Whether the body matches at `at`, and the steps that it took to tell.
    #[inline(never)]
    pub fn simulate(self, header: Header, mut at: usize) -> (bool, usize) {
        self.with_paths(header.test, header.is_behind, |paths| {
            paths.start();
            loop {
                let (accepts, next) = paths.step(at);
                match next {
                    Some(next) if !accepts && paths.alive > 0 => at = next,
                    _ => return (accepts || paths.has_doubt && self.doubt(), paths.steps),
                }
            }
        })
    }

    /// Calls `run` with no paths in the NFA at word `nfa`.
    pub fn with_paths<T>(self, nfa: usize, is_backward: bool, run: impl FnOnce(&mut Paths<'_>) -> T) -> T {
        let states = self.alphabet.own.look_arounds.words.get(nfa);
        let run = |memory: &mut [u32]| {
            let (reached, memory) = memory.split_at_mut(states);
            let (stack, next) = memory.split_at_mut(states);
            // Zeroing the memory goes at about eight states to a step.
            let steps = states / 8;
            run(&mut Paths {
                body: self,
                nfa,
                is_backward,
                is_hopeful: false,
                reached,
                round: 0,
                stack,
                height: 0,
                next,
                alive: 0,
                has_doubt: false,
                steps,
            })
        };
        let words = SCRATCH_WORDS_PER_STATE * states;
        #[cfg(feature = "alloc")]
        if words > STACK_WORDS {
            return run(&mut alloc::vec![0; words]);
        }
        lend((words, 0), |scratch| run(scratch.words)).expect("the compiler refuses a body that does not fit")
    }
}

impl Paths<'_> {
    /// Adds a path at the first state. There is room, since the state that accepts has passed no symbol.
    pub fn start(&mut self) {
        self.next[self.alive] = self.body.alphabet.own.look_arounds.words.word(self.nfa + 1);
        self.alive += 1;
    }

    /// Puts a path at every state.
    #[cfg(feature = "alloc")]
    pub fn start_everywhere(&mut self) {
        self.next.iter_mut().zip(0..).for_each(|(state, number)| *state = number);
        self.alive = self.next.len();
    }

    /// Moves the paths over the next symbol from `at`. Tells whether one accepts before it, and the position after it.
    pub fn step(&mut self, at: usize) -> (bool, Option<usize>) {
        let (body, table) = (self.body, &self.body.alphabet.own.look_arounds);
        if self.round == u32::MAX {
            self.reached.fill(0);
            self.round = 0;
        }
        self.round += 1;
        (0..core::mem::take(&mut self.alive)).for_each(|index| self.reach(self.next[index]));
        let is_at_gap = !self.is_backward && at >= body.open_end();
        let (class, width) =
            if is_at_gap { (body.alphabet.class_count(), 0) } else { body.symbol(self.is_backward, at) };
        let mut accepts = false;
        while self.height > 0 {
            self.height -= 1;
            self.steps += 1;
            let state = table.state(self.nfa, self.stack[self.height]);
            let holds = match state.action() {
                Action::Range { .. } | Action::Set(_) if is_at_gap => {
                    self.has_doubt = true;
                    Some(false)
                }
                Action::Range { first, count } if (class as u32).wrapping_sub(first) < count => self.pass(state.next()),
                Action::Set(bitmap) if table.words.bit(bitmap as usize, class) => self.pass(state.next()),
                Action::Range { .. } | Action::Set(_) => Some(false),
                Action::Split(other) => {
                    self.reach(other);
                    Some(true)
                }
                Action::Look(look) => self.holds(look, at),
                Action::Around(index) => body.ask(index as usize, at),
                _ => {
                    accepts = true;
                    Some(false)
                }
            };
            self.has_doubt |= holds.is_none();
            if holds.unwrap_or(self.is_hopeful) {
                self.reach(state.next());
            }
        }
        (accepts, (width > 0).then(|| if self.is_backward { at - width } else { at + width }))
    }

    /// Keeps a path for after the symbol. It does not go on before that.
    fn pass(&mut self, state: u32) -> Option<bool> {
        self.next[self.alive] = state;
        self.alive += 1;
        Some(false)
    }

    fn reach(&mut self, state: u32) {
        if core::mem::replace(&mut self.reached[state as usize], self.round) != self.round {
            self.stack[self.height] = state;
            self.height += 1;
        }
    }

    /// Whether an assertion holds at `at`, unless that is in doubt. Those of an NFA that reads backwards are mirrored.
    fn holds(&self, look: Look, at: usize) -> Option<bool> {
        let Body { alphabet, haystack, .. } = self.body;
        let behind = alphabet.context_behind(haystack, at);
        if at >= self.body.open_end() {
            return if self.is_backward { look.mirrored() } else { look }.after(behind);
        }
        let ahead = alphabet.context_ahead(haystack, at);
        Some(if self.is_backward { look.holds(ahead, behind) } else { look.holds(behind, ahead) })
    }
}

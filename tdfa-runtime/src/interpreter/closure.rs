//! The ε-closure of a list of threads, fused with the step on one symbol.
//!
//! It is the compiler's closure: see "POSIX precedence as an order" there. Fusing means that tags
//! are looked at only on the paths that the symbol lets through.

use crate::table::context::{Context, Look};
use crate::table::nfa::{Action, Nfa, State};
use crate::table::words::NONE;

/// A TNFA state just after a symbol, and the number of open POSIX subexpressions that it shares with
/// the thread before it.
pub(super) type Thread = [u32; 2];

/// The symbol to step on, and the contexts on both sides of the position before it.
#[derive(Clone, Copy)]
pub(super) struct Step {
    pub class: usize,
    pub behind: Context,
    pub ahead: Context,
}

/// Hears where the paths of a closure end, in order of precedence. `origin` is the index of the
/// thread that a path comes from, and `writes` are its states that write tags or are in doubt, last first.
pub(super) trait PathEnds {
    /// Whether `writes` are wanted.
    fn wants_tags(&self) -> bool;
    /// Whether a look-around holds. If that is in doubt, the path goes on.
    fn holds_around(&mut self, index: usize) -> Option<bool>;
    /// Whether an assertion that holds is in doubt all the same.
    #[inline(always)]
    fn doubts(&self, _: Look) -> bool {
        false
    }
    /// A path cuts off the rest of its rule.
    #[inline(always)]
    fn cut(&mut self, _origin: usize, _writes: &[u32]) {}
    /// A path has stepped on the symbol.
    fn step(&mut self, thread: Thread, origin: usize, writes: &[u32]);
    /// A path accepts before the symbol. Only the best one is reported.
    fn accept(&mut self, rule: usize, origin: usize, writes: &[u32]);
}

/// A path is known by its last state that writes tags. One that has none is known by its origin, with
/// this bit. A path that waits to leave a subexpression can outlast its thread's turn.
const ORIGIN: u32 = 1 << 31;
/// On the stack in place of a state: every path inside the subexpression at the depth beside it is done.
const LEAVE: u32 = NONE;

pub(super) struct Closure<'a, 's> {
    nfa: &'a Nfa<'a>,
    /// For each state, the last round in which a path reached it.
    visited: &'s mut [u32],
    pub round: u32,
    /// For each state that writes tags or leaves a subexpression, the path up to it.
    paths: &'s mut [u32],
    /// A stack of the states at which paths wait to leave open subexpressions.
    exits: &'s mut [u32],
    waiting: usize,
    /// Pairs of a state to visit and the path to it.
    stack: &'s mut [u32],
    height: usize,
    /// The subexpressions that the current path shares with the last one that stepped.
    shared: u32,
    accepted: bool,
    cut_rule: u32,
}

impl<'a, 's> Closure<'a, 's> {
    /// There are `nfa.closure_words()` of `words`. They are as a closure has left them in `round`, or all are zero and so is that.
    pub fn new(nfa: &'a Nfa<'a>, words: &'s mut [u32], round: u32) -> Self {
        let (visited, words) = words.split_at_mut(nfa.state_count());
        let (paths, words) = words.split_at_mut(nfa.state_count());
        let (exits, stack) = words.split_at_mut(nfa.max_exits);
        Self {
            nfa,
            visited,
            round,
            paths,
            exits,
            waiting: 0,
            stack,
            height: 0,
            shared: 0,
            accepted: false,
            cut_rule: NONE,
        }
    }

    /// Follows every path from `threads` to the next symbol or to a match.
    #[inline(always)]
    pub fn follow(&mut self, threads: &[Thread], step: Step, ends: &mut impl PathEnds) {
        self.next_round();
        for (origin, &[first, _]) in threads.iter().enumerate() {
            let state = self.nfa.state(first);
            // The subexpressions that the next thread is not in end with this thread's paths.
            let shared_with_next = threads.get(origin + 1).map_or(0, |&[_, shared]| shared);
            for depth in shared_with_next..state.depth() {
                self.push(LEAVE, depth + 1);
            }
            let mut task =
                if state.rule() == self.cut_rule { self.pop() } else { Some((first, ORIGIN | origin as u32)) };
            while let Some((number, path)) = task {
                if self.descend(number, path, step, ends) {
                    self.height = 0;
                    return;
                }
                task = self.pop();
            }
        }
    }

    /// Follows the preferred way from a state, and stacks the others. Tells whether it ended in a
    /// match that cuts off all the rest.
    #[inline(always)]
    fn descend(&mut self, mut number: u32, mut path: u32, step: Step, ends: &mut impl PathEnds) -> bool {
        while core::mem::replace(&mut self.visited[number as usize], self.round) != self.round {
            let state = self.nfa.state(number);
            match state.action() {
                Action::Range { first, count } => {
                    if (step.class as u32).wrapping_sub(first) < count {
                        self.report_step(state, path, ends);
                    }
                    break;
                }
                Action::Set(bitmap) => {
                    if self.nfa.bitmaps.bit(bitmap as usize, step.class) {
                        self.report_step(state, path, ends);
                    }
                    break;
                }
                Action::Split(other) => self.push(other, path),
                Action::Tags(_) if ends.wants_tags() => self.list(number, &mut path),
                Action::Look(look) if !look.holds(step.behind, step.ahead) => break,
                Action::Look(look) if ends.doubts(look) => self.list(number, &mut path),
                Action::Tags(_) | Action::Look(_) => {}
                Action::Around(index) => match ends.holds_around(index as usize) {
                    Some(true) => {}
                    Some(false) => break,
                    None => self.list(number, &mut path),
                },
                Action::Cut => {
                    let (origin, writes) = self.trace(path);
                    ends.cut(origin, writes);
                    self.cut_rule = state.rule();
                    // A rule that cuts is in no subexpression but one that all rules share.
                    self.height = if self.height > 0 && self.stack[0] == LEAVE { 2 } else { 0 };
                }
                Action::Enter => self.push(LEAVE, state.depth() + 1),
                Action::Leave => {
                    self.exits[self.waiting] = number;
                    self.waiting += 1;
                    self.paths[number as usize] = path;
                    break;
                }
                Action::Accept { prunes } => {
                    if !core::mem::replace(&mut self.accepted, true) {
                        let (origin, writes) = self.trace(path);
                        ends.accept(state.rule() as usize, origin, writes);
                    }
                    return prunes;
                }
            }
            number = state.next();
        }
        false
    }

    /// Makes a state one of the `writes` of `path`.
    #[inline(always)]
    fn list(&mut self, number: u32, path: &mut u32) {
        self.paths[number as usize] = core::mem::replace(path, number);
    }

    #[inline(always)]
    fn report_step(&mut self, state: State, path: u32, ends: &mut impl PathEnds) {
        let shared = core::mem::replace(&mut self.shared, state.depth());
        let (origin, writes) = self.trace(path);
        ends.step([state.next(), shared], origin, writes);
    }

    /// The origin of `path`, and its writes, which are listed above the top of the stack.
    #[inline(always)]
    fn trace(&mut self, mut path: u32) -> (usize, &[u32]) {
        let mut end = self.height;
        while path & ORIGIN == 0 {
            self.stack[end] = path;
            path = self.paths[path as usize];
            end += 1;
        }
        ((path & !ORIGIN) as usize, &self.stack[self.height..end])
    }

    #[inline(always)]
    fn push(&mut self, state: u32, path: u32) {
        self.stack[self.height] = state;
        self.stack[self.height + 1] = path;
        self.height += 2;
    }

    /// The next state to visit, and the path to it.
    #[inline(always)]
    fn pop(&mut self) -> Option<(u32, u32)> {
        loop {
            self.height = self.height.checked_sub(2)?;
            let (state, path_or_depth) = (self.stack[self.height], self.stack[self.height + 1]);
            if state != LEAVE {
                return Some((state, path_or_depth));
            }
            self.shared = self.shared.min(path_or_depth - 1);
            while let Some(&exit) = self.exits[..self.waiting].last()
                && self.nfa.state(exit).depth() == path_or_depth
            {
                self.waiting -= 1;
                self.push(self.nfa.state(exit).next(), self.paths[exit as usize]);
            }
        }
    }

    fn next_round(&mut self) {
        if self.round == u32::MAX {
            self.visited.fill(0);
            self.round = 0;
        }
        self.round += 1;
        self.shared = 0;
        self.accepted = false;
        self.cut_rule = NONE;
    }
}

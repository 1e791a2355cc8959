//! TNFA simulation (the paper's algorithm 1).
//!
//! The closure is the compiler's: see "POSIX precedence as an order" there. It is fused with the
//! step, so tags are copied only for the paths that the next symbol lets through.

use super::harvest::{Harvest, TagWrite};
use super::{Accept, Attempt, CAPTURES, NIL, Scratch, TEST};
use crate::alphabet::{Alphabet, context};
use crate::blob::{FLAG, NONE, Reader, Words};
use crate::record::Record;
use crate::search::{Candidates, Prefilter, Span};

/// Steps on a range of classes: the first, and how many.
const RANGE: usize = 0;
/// Steps on the classes of a bitmap.
const SET: usize = 1;
const SPLIT: usize = 2;
const TAGS: usize = 3;
/// Holds the two halves of a truth table over pairs of contexts.
const LOOK: usize = 4;
const ENTER: usize = 5;
const LEAVE: usize = 6;

/// A TNFA. Its fields are stored in this order.
#[derive(Clone, Copy, Debug)]
pub struct Nfa<'a> {
    max_threads: usize,
    max_depth: usize,
    has_assertions: bool,
    /// One for each rule.
    starts: Words<'a>,
    /// Four words each: 3 bits of kind, 10 of depth and the rule; the next state; two operands.
    states: Words<'a>,
    bitmaps: Words<'a>,
    harvest: Harvest<'a>,
}

/// What each thread carries.
#[derive(Clone, Copy, PartialEq)]
enum Cargo {
    /// The start of its match.
    Start,
    /// The value of each tag.
    Tags,
    /// All its writes, as a list in the record: the state of each, then its position.
    Trail,
}

/// Paths in order of precedence.
struct Threads<'s> {
    /// For each, its state and the subexpressions that it shares with the one before.
    kernel: &'s mut [u32],
    cargo: &'s mut [usize],
    count: usize,
}

/// A path in a closure is named by its last state that writes tags or, flagged, by its thread.
struct Simulation<'a, 's> {
    nfa: &'a Nfa<'a>,
    kind: Cargo,
    width: usize,
    current: Threads<'s>,
    next: Threads<'s>,
    visited: &'s mut [u32],
    round: u32,
    /// The path up to each state that writes tags or leaves a subexpression.
    paths: &'s mut [u32],
    /// By depth, the state, plus one, at which a path waits to leave the open subexpression.
    exits: &'s mut [u32],
    /// Pairs of a state and a path, or of a flagged depth to leave and nothing.
    tasks: &'s mut [u32],
}

impl<'a> Nfa<'a> {
    /// Reads the compiler's table.
    #[inline]
    pub const fn new(program: &'a [u8]) -> Self {
        let mut reader = Reader(program);
        Self {
            max_threads: reader.word(),
            max_depth: reader.word(),
            has_assertions: reader.word() != 0,
            starts: reader.words(),
            states: reader.words(),
            bitmaps: reader.words(),
            harvest: Harvest::read(&mut reader),
        }
    }

    /// Matches at `at`.
    pub fn run<const MODE: u8>(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        mut at: usize,
        tags: &mut [usize],
        record: &mut impl Record,
        scratch: Scratch<'_>,
    ) -> Attempt {
        let (mut single, mut best) = ([NIL], None);
        let (kind, result) = match MODE {
            CAPTURES if self.harvest.needs_path() => (Cargo::Trail, &mut single[..]),
            CAPTURES => (Cargo::Tags, &mut *tags),
            _ => (Cargo::Start, &mut single[..]),
        };
        record.restart();
        let mut simulation = Simulation::new(self, kind, result.len(), scratch);
        simulation.start(NIL);
        while simulation.current.count > 0 && (MODE != TEST || best.is_none()) {
            let (rule, width) = simulation.step(alphabet, haystack, at, result, record);
            best = rule.map(|rule| Accept { end: at, rule }).or(best);
            at += width;
        }
        let accept = best.ok_or(at)?;
        if kind == Cargo::Trail {
            let mut trail = single[0];
            self.harvest.gather(tags, record, |record| {
                let (older, position) = (trail != NIL).then(|| record.node(trail))?;
                let state;
                (trail, state) = record.node(older);
                Some((self.write(state), position))
            });
        }
        Ok(accept)
    }

    /// The first match from `at` on. With `any`, it stops at the first sign of one.
    pub fn search(
        &self,
        any: bool,
        prefilter: &Prefilter<'_>,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        mut at: usize,
        scratch: Scratch<'_>,
    ) -> Option<Span> {
        let mut simulation = Simulation::new(self, Cargo::Start, 1, scratch);
        let mut candidates = Candidates::new(prefilter, alphabet, haystack);
        let (mut candidate, mut start, mut best) = (candidates.first_from(at), [NIL], None);
        loop {
            if simulation.current.count == 0 {
                let Some(next) = candidate else { return best };
                at = next;
            } else if candidate.is_some_and(|candidate| candidate < at) {
                candidate = candidates.first_from(at);
            }
            if candidate == Some(at) {
                simulation.start(at);
                candidate = candidates.first_from(at + 1);
            }
            let (rule, width) = simulation.step(alphabet, haystack, at, &mut start, &mut ());
            if rule.is_some() {
                (best, candidate) = (Some(Span { start: start[0], end: at }), None);
                if any {
                    return best;
                }
            }
            at += width;
        }
    }

    #[inline(always)]
    fn write(&self, state: usize) -> TagWrite {
        TagWrite(self.states.get(4 * state + 2), self.states.get(4 * state + 3))
    }
}

impl<'a, 's> Simulation<'a, 's> {
    fn new(nfa: &'a Nfa<'a>, kind: Cargo, width: usize, mut scratch: Scratch<'s>) -> Self {
        let (current, next) = core::mem::take(&mut scratch.slots).split_at_mut(nfa.max_threads * width);
        Self {
            nfa,
            kind,
            width,
            current: Threads { kernel: scratch.take_words(2 * nfa.max_threads), cargo: current, count: 0 },
            next: Threads { kernel: scratch.take_words(2 * nfa.max_threads), cargo: next, count: 0 },
            visited: scratch.take_words(nfa.states.len() / 4),
            round: 0,
            paths: scratch.take_words(nfa.states.len() / 4),
            exits: scratch.take_words(nfa.max_depth + 1),
            tasks: scratch.words,
        }
    }

    /// Adds a thread for each rule, below all others.
    fn start(&mut self, cargo: usize) {
        for rule in 0..self.nfa.starts.len() {
            let thread = self.current.count;
            self.current.kernel[2 * thread..][..2].copy_from_slice(&[self.nfa.starts.get(rule) as u32, 0]);
            self.current.cargo[thread * self.width..][..self.width].fill(cargo);
            self.current.count += 1;
        }
    }

    /// Moves all threads over the symbol at `at`. Returns the best rule that accepts before the
    /// symbol, whose cargo goes to `result`, and the symbol's width.
    fn step(
        &mut self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        at: usize,
        result: &mut [usize],
        record: &mut impl Record,
    ) -> (Option<usize>, usize) {
        let (states, (class, width)) = (self.nfa.states, alphabet.symbol(haystack, at));
        let contexts = match self.nfa.has_assertions {
            true => alphabet.context_behind(haystack, at) * context::COUNT + alphabet.context_ahead(haystack, at),
            false => 0,
        };
        self.next_round();
        let (mut accepted, mut pruned_rule, mut shared) = (None, NONE, 0);
        for thread in 0..self.current.count {
            let (mut state, mut path, mut top) = (self.current.kernel[2 * thread] as usize, FLAG | thread, 0);
            let header = states.get(4 * state);
            if header >> 13 == pruned_rule {
                continue;
            }
            let mut depth =
                if thread + 1 < self.current.count { self.current.kernel[2 * thread + 3] as usize } else { 0 };
            while depth < header >> 3 & 0x3FF {
                depth += 1;
                top = self.push(top, FLAG | depth, 0);
            }
            'closure: loop {
                while self.visited[state] != self.round {
                    self.visited[state] = self.round;
                    let (header, next, operand) =
                        (states.get(4 * state), states.get(4 * state + 1), states.get(4 * state + 2));
                    let depth = header >> 3 & 0x3FF;
                    match header & 7 {
                        kind @ (RANGE | SET) => {
                            let steps = match kind {
                                RANGE => class.wrapping_sub(operand) < states.get(4 * state + 3),
                                _ => self.nfa.bitmaps.bit(operand, class),
                            };
                            if steps {
                                let index = self.next.count;
                                (self.next.kernel[2 * index], self.next.kernel[2 * index + 1]) =
                                    (next as u32, shared as u32);
                                (self.next.count, shared) = (index + 1, depth);
                                self.load(path, top, at, None, record);
                            }
                            break;
                        }
                        SPLIT => top = self.push(top, operand, path),
                        TAGS if self.kind == Cargo::Start => {}
                        TAGS => self.paths[state] = core::mem::replace(&mut path, state) as u32,
                        LOOK if states.get(4 * state + 2 + contexts / 32) >> (contexts % 32) & 1 == 0 => break,
                        LOOK => {}
                        ENTER => top = self.push(top, FLAG | (depth + 1), 0),
                        LEAVE => {
                            (self.exits[depth], self.paths[state]) = (state as u32 + 1, path as u32);
                            break;
                        }
                        _accept => {
                            if accepted.is_none() {
                                accepted = Some(header >> 13);
                                self.load(path, top, at, Some(result), record);
                            }
                            if operand != 0 {
                                pruned_rule = header >> 13;
                                break 'closure;
                            }
                            break;
                        }
                    }
                    state = next;
                }
                (state, path) = loop {
                    let Some(below) = top.checked_sub(2) else { break 'closure };
                    top = below;
                    let task = self.tasks[top] as usize;
                    if task & FLAG == 0 {
                        break (task, self.tasks[top + 1] as usize);
                    }
                    shared = shared.min((task & !FLAG) - 1);
                    if let Some(exit) = (core::mem::take(&mut self.exits[task & !FLAG]) as usize).checked_sub(1) {
                        break (states.get(4 * exit + 1), self.paths[exit] as usize);
                    }
                };
            }
        }
        core::mem::swap(&mut self.current, &mut self.next);
        self.next.count = 0;
        (accepted, width)
    }

    fn next_round(&mut self) {
        if self.round == u32::MAX {
            self.visited.fill(0);
            self.round = 0;
        }
        self.round += 1;
    }

    #[inline(always)]
    fn push(&mut self, top: usize, task: usize, path: usize) -> usize {
        (self.tasks[top], self.tasks[top + 1]) = (task as u32, path as u32);
        top + 2
    }

    /// Computes the cargo at the end of `path`, for `result` or else for the newest next thread.
    #[inline(always)]
    fn load(&mut self, mut path: usize, top: usize, at: usize, result: Option<&mut [usize]>, record: &mut impl Record) {
        let mut end = top;
        while path & FLAG == 0 {
            self.tasks[end] = path as u32;
            (path, end) = (self.paths[path] as usize, end + 1);
        }
        let cargo = match result {
            Some(result) => result,
            None => &mut self.next.cargo[(self.next.count - 1) * self.width..][..self.width],
        };
        match cargo {
            [single] => *single = self.current.cargo[path & !FLAG],
            _ => cargo.copy_from_slice(&self.current.cargo[(path & !FLAG) * self.width..][..self.width]),
        }
        while end > top {
            end -= 1;
            let state = self.tasks[end] as usize;
            if self.kind == Cargo::Trail {
                let older = record.append(cargo[0], state);
                cargo[0] = record.append(older, at);
            } else {
                let write = self.nfa.write(state);
                cargo[write.tags()].fill(write.value(at));
            }
        }
    }
}

//! TNFA simulation (the paper's algorithm 1).

use super::attempt::{Accept, Attempt, CAPTURES, TEST};
use super::closure::{Closure, PathEnds, Step, Thread};
use super::scratch::{Scratch, ScratchSpace};
use crate::offset::NIL;
use crate::record::interface::Record;
use crate::table::alphabet::Alphabet;
use crate::table::context::Context;
use crate::table::nfa::{Action, Nfa};
use crate::table::tags::TagWrite;

/// What the slots of each thread hold.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Tracking {
    /// The start of its match.
    Start,
    /// The values of the tags from this one on, as many as there are slots.
    TagsFrom(usize),
    /// All its writes, as a list in the record: the state of each, then its position.
    Path,
}

/// Threads in order of precedence.
struct Threads<'s> {
    threads: &'s mut [Thread],
    slots: &'s mut [usize],
    count: usize,
}

pub(crate) struct Simulation<'a, 's> {
    nfa: &'a Nfa<'a>,
    closure: Closure<'a, 's>,
    tracking: Tracking,
    /// The slots of one thread.
    width: usize,
    current: Threads<'s>,
    next: Threads<'s>,
}

impl Nfa<'_> {
    /// Matches at `start`.
    pub(super) fn run<const MODE: u8, Space: ScratchSpace>(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        start: usize,
        tags: &mut [usize],
        record: &mut impl Record,
    ) -> Attempt {
        record.restart();
        let mut pass = |tracking, result: &mut [usize]| {
            Space::lend(self, |scratch| {
                Simulation::new(self, tracking, result.len(), scratch)
                    .run(MODE, alphabet, haystack, start, result, record)
            })
        };
        if MODE != CAPTURES || tags.is_empty() {
            return pass(Tracking::Start, &mut [NIL]);
        }
        if !self.outputs.needs_path {
            let (first, rest) = tags.split_at_mut(self.slots_per_thread.min(tags.len()));
            let accept = pass(Tracking::TagsFrom(0), first)?;
            for (index, chunk) in rest.chunks_mut(self.slots_per_thread).enumerate() {
                pass(Tracking::TagsFrom((index + 1) * self.slots_per_thread), chunk)?;
            }
            return Ok(accept);
        }
        let mut path = [NIL];
        let accept = pass(Tracking::Path, &mut path)?;
        self.outputs.gather(tags, record, |record| {
            let (older, position) = (path[0] != NIL).then(|| record.node(path[0]))?;
            let state;
            (path[0], state) = record.node(older);
            Some((self.write_of(state as u32), position))
        });
        Ok(accept)
    }

    /// The write of a state that the closure has listed as one.
    #[inline(always)]
    pub(super) fn write_of(&self, state: u32) -> TagWrite {
        let Action::Tags(write) = self.state(state).action() else { unreachable!("the state writes tags") };
        write
    }
}

impl<'a, 's> Simulation<'a, 's> {
    pub fn new(nfa: &'a Nfa<'a>, tracking: Tracking, width: usize, scratch: Scratch<'s>) -> Self {
        let (closure, threads) = scratch.words.split_at_mut(nfa.closure_words());
        let (current, next) = threads.as_chunks_mut().0.split_at_mut(nfa.max_threads);
        let (current_slots, next_slots) = scratch.slots.split_at_mut(nfa.max_threads * width);
        Self {
            nfa,
            closure: Closure::new(nfa, closure),
            tracking,
            width,
            current: Threads { threads: current, slots: current_slots, count: 0 },
            next: Threads { threads: next, slots: next_slots, count: 0 },
        }
    }

    fn run(
        mut self,
        mode: u8,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        mut at: usize,
        result: &mut [usize],
        record: &mut impl Record,
    ) -> Attempt {
        let mut best = None;
        self.start_threads(NIL);
        while self.is_alive() && (mode != TEST || best.is_none()) {
            let (rule, width) = self.step(alphabet, haystack, at, result, record);
            best = rule.map(|rule| (at, rule)).or(best);
            at += if self.is_alive() { width } else { 0 };
        }
        best.map(|(end, rule)| Accept { end, rule, stop: at }).ok_or(at)
    }

    pub fn is_alive(&self) -> bool {
        self.current.count > 0
    }

    /// Adds a thread for each rule, below all others, with `value` in its slots.
    pub fn start_threads(&mut self, value: usize) {
        for rule in 0..self.nfa.starts.len() {
            let index = self.current.count;
            self.current.threads[index] = self.nfa.start_thread(rule);
            self.current.slots[index * self.width..][..self.width].fill(value);
            self.current.count += 1;
        }
    }

    /// Moves all threads over the symbol at `at`. Returns the best rule that accepts before the
    /// symbol, whose slots go to `result`, and the symbol's width.
    pub fn step(
        &mut self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        at: usize,
        result: &mut [usize],
        record: &mut impl Record,
    ) -> (Option<usize>, usize) {
        let (class, symbol_width) = alphabet.symbol(haystack, at);
        let (behind, ahead) = match self.nfa.has_assertions {
            true => (alphabet.context_behind(haystack, at), alphabet.context_ahead(haystack, at)),
            false => (Context::Edge, Context::Edge),
        };
        let Self { nfa, tracking, width, .. } = *self;
        let writer = SlotWriter { nfa, tracking, width, position: at, origins: self.current.slots, record };
        let mut ends = Successors { alphabet, haystack, writer, next: &mut self.next, result, accepted: None };
        self.closure.follow(&self.current.threads[..self.current.count], Step { class, behind, ahead }, &mut ends);
        let accepted = ends.accepted;
        core::mem::swap(&mut self.current, &mut self.next);
        self.next.count = 0;
        (accepted, symbol_width)
    }
}

/// Computes the slots at the end of a path from those of its origin.
struct SlotWriter<'r, R> {
    nfa: &'r Nfa<'r>,
    tracking: Tracking,
    width: usize,
    position: usize,
    origins: &'r [usize],
    record: &'r mut R,
}

impl<R: Record> SlotWriter<'_, R> {
    #[inline(always)]
    fn fill(&mut self, slots: &mut [usize], origin: usize, writes: &[u32]) {
        match slots {
            [single] => *single = self.origins[origin],
            _ => slots.copy_from_slice(&self.origins[origin * self.width..][..self.width]),
        }
        for &state in writes.iter().rev() {
            if let Tracking::TagsFrom(first) = self.tracking {
                let write = self.nfa.write_of(state);
                let slot = |tag: usize| tag.saturating_sub(first).min(self.width);
                slots[slot(write.tags().start)..slot(write.tags().end)].fill(write.value(self.position));
            } else {
                let older = self.record.append(slots[0], state as usize);
                slots[0] = self.record.append(older, self.position);
            }
        }
    }
}

/// Turns the ends of paths into the next threads and the result.
struct Successors<'r, 's, R> {
    alphabet: &'r Alphabet<'r>,
    haystack: &'r [u8],
    writer: SlotWriter<'r, R>,
    next: &'r mut Threads<'s>,
    result: &'r mut [usize],
    accepted: Option<usize>,
}

impl<R: Record> PathEnds for Successors<'_, '_, R> {
    #[inline(always)]
    fn wants_tags(&self) -> bool {
        self.writer.tracking != Tracking::Start
    }

    fn holds_around(&mut self, index: usize) -> Option<bool> {
        Some(self.alphabet.test_around(index, self.haystack, self.writer.position))
    }

    #[inline(always)]
    fn step(&mut self, thread: Thread, origin: usize, writes: &[u32]) {
        let (index, width) = (self.next.count, self.writer.width);
        self.next.threads[index] = thread;
        self.next.count += 1;
        self.writer.fill(&mut self.next.slots[index * width..][..width], origin, writes);
    }

    #[inline(always)]
    fn accept(&mut self, rule: usize, origin: usize, writes: &[u32]) {
        self.accepted = Some(rule);
        self.writer.fill(self.result, origin, writes);
    }
}

//! TNFA simulation (the paper's algorithm 1).

use super::closure::{Closure, PathEnds, Step, Thread};
use super::outcome::{Accept, Outcome, Tagged};
use super::source::Text;
use crate::call::Span;
use crate::offset::NIL;
use crate::record::Buffer;
use crate::scratch::{Scratch, lend};
use crate::search::program::{Located, Stretch};
use crate::table::alphabet::Alphabet;
use crate::table::context::Context;
use crate::table::nfa::{Action, Nfa};
use crate::table::tags::TagWrite;

/// What the slots of each thread hold.
#[derive(Clone, Copy, PartialEq)]
enum Tracking {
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

struct Simulation<'a, 's> {
    nfa: &'a Nfa<'a>,
    closure: Closure<'a, 's>,
    tracking: Tracking,
    /// The slots of one thread.
    width: usize,
    current: Threads<'s>,
    next: Threads<'s>,
}

impl Nfa<'_> {
    /// Matches at `start`. With `any`, it stops at the first sign of a match.
    pub(super) fn simulate(
        &self,
        alphabet: &Alphabet<'_>,
        text: Text<'_>,
        start: usize,
        any: bool,
        tagged: Tagged<'_>,
    ) -> Outcome {
        let pass = |tracking, result: &mut [usize], record: &mut Buffer| {
            self.with_simulation(tracking, result.len(), |simulation| {
                simulation.run(any, alphabet, text, start, result, record)
            })
        };
        let Some((tags, record)) = tagged else { return pass(Tracking::Start, &mut [NIL], &mut Buffer::new()) };
        record.restart();
        if !self.outputs.needs_path {
            let (first, rest) = tags.split_at_mut(self.slots_per_thread.min(tags.len()));
            let accept = pass(Tracking::TagsFrom(0), first, record)?;
            for (index, chunk) in rest.chunks_mut(self.slots_per_thread).enumerate() {
                pass(Tracking::TagsFrom((index + 1) * self.slots_per_thread), chunk, record)?;
            }
            return Ok(accept);
        }
        let mut path = [NIL];
        let accept = pass(Tracking::Path, &mut path, record)?;
        self.outputs.gather(tags, record, |record| {
            let (older, position) = (path[0] != NIL).then(|| record.node(path[0]))?;
            let state;
            (path[0], state) = record.node(older);
            Some((self.write_of(state as u32), position))
        });
        Ok(accept)
    }

    /// The same as a locator, with a new thread at each start.
    pub(super) fn locate(&self, alphabet: &Alphabet<'_>, text: Text<'_>, stretch: Stretch, any: bool) -> Located {
        self.with_simulation(Tracking::Start, 1, |simulation| {
            let (mut at, mut start, mut best) = (stretch.from, [NIL], Span::NONE);
            loop {
                if !best.has_matched() {
                    simulation.start_threads(at);
                }
                let (rule, width) = simulation.step(alphabet, text, at, &mut start, &mut Buffer::new());
                if rule.is_some() {
                    best = Span { start: start[0], end: at };
                }
                let is_over = !simulation.is_alive() && best.has_matched();
                if is_over || width == 0 || any && best.has_matched() {
                    return Located::Settled(best, at);
                }
                at += width;
                if !simulation.is_alive() && at >= stretch.until {
                    return Located::Idle(at);
                }
            }
        })
    }

    fn with_simulation<T>(
        &self,
        tracking: Tracking,
        width: usize,
        run: impl FnOnce(&mut Simulation<'_, '_>) -> T,
    ) -> T {
        let size = (self.scratch_words(), 2 * self.max_threads * width);
        let lent = lend(size, |scratch| run(&mut Simulation::new(self, tracking, width, scratch)));
        lent.expect("the compiler refuses a simulation that does not fit")
    }

    /// The write of a state that the closure has listed as one.
    #[inline(always)]
    pub(super) fn write_of(&self, state: u32) -> TagWrite {
        let Action::Tags(write) = self.state(state).action() else { unreachable!("the state writes tags") };
        write
    }
}

impl<'a, 's> Simulation<'a, 's> {
    fn new(nfa: &'a Nfa<'a>, tracking: Tracking, width: usize, scratch: Scratch<'s>) -> Self {
        let (closure, threads) = scratch.words.split_at_mut(nfa.closure_words());
        let (current, next) = threads.as_chunks_mut().0.split_at_mut(nfa.max_threads);
        let (current_slots, next_slots) = scratch.slots.split_at_mut(nfa.max_threads * width);
        Self {
            nfa,
            closure: Closure::new(nfa, closure, 0),
            tracking,
            width,
            current: Threads { threads: current, slots: current_slots, count: 0 },
            next: Threads { threads: next, slots: next_slots, count: 0 },
        }
    }

    fn run(
        &mut self,
        any: bool,
        alphabet: &Alphabet<'_>,
        text: Text<'_>,
        mut at: usize,
        result: &mut [usize],
        record: &mut Buffer,
    ) -> Outcome {
        let mut best = None;
        self.start_threads(NIL);
        while self.is_alive() && !(any && best.is_some()) {
            let (rule, width) = self.step(alphabet, text, at, result, record);
            best = rule.map(|rule| (at, rule)).or(best);
            at += if self.is_alive() { width } else { 0 };
        }
        best.map(|(end, rule)| Accept { end, rule, stop: at }).ok_or(at)
    }

    fn is_alive(&self) -> bool {
        self.current.count > 0
    }

    /// Adds a thread for each rule, below all others, with `value` in its slots.
    fn start_threads(&mut self, value: usize) {
        for rule in 0..self.nfa.starts.len() {
            let index = self.current.count;
            self.current.threads[index] = self.nfa.start_thread(rule);
            self.current.slots[index * self.width..][..self.width].fill(value);
            self.current.count += 1;
        }
    }

    /// Moves all threads over the symbol at `at`. Returns the best rule that accepts before the
    /// symbol, whose slots go to `result`, and the symbol's width.
    #[inline(never)]
    fn step(
        &mut self,
        alphabet: &Alphabet<'_>,
        text: Text<'_>,
        at: usize,
        result: &mut [usize],
        record: &mut Buffer,
    ) -> (Option<usize>, usize) {
        let haystack = text.haystack;
        let (class, symbol_width) = alphabet.symbol(haystack, at);
        let (behind, ahead) = match self.nfa.has_assertions {
            true => (alphabet.context_behind(haystack, at), alphabet.context_ahead(haystack, at)),
            false => (Context::Edge, Context::Edge),
        };
        let Self { nfa, tracking, width, .. } = *self;
        let writer = SlotWriter { nfa, tracking, width, position: at, origins: self.current.slots, record };
        let mut ends = Successors { alphabet, text, writer, next: &mut self.next, result, accepted: None };
        self.closure.follow(&self.current.threads[..self.current.count], Step { class, behind, ahead }, &mut ends);
        let accepted = ends.accepted;
        core::mem::swap(&mut self.current, &mut self.next);
        self.next.count = 0;
        (accepted, symbol_width)
    }
}

/// Computes the slots at the end of a path from those of its origin.
struct SlotWriter<'r> {
    nfa: &'r Nfa<'r>,
    tracking: Tracking,
    width: usize,
    position: usize,
    origins: &'r [usize],
    record: &'r mut Buffer,
}

impl SlotWriter<'_> {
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
struct Successors<'r, 's> {
    alphabet: &'r Alphabet<'r>,
    text: Text<'r>,
    writer: SlotWriter<'r>,
    next: &'r mut Threads<'s>,
    result: &'r mut [usize],
    accepted: Option<usize>,
}

impl PathEnds for Successors<'_, '_> {
    #[inline(always)]
    fn wants_tags(&self) -> bool {
        self.writer.tracking != Tracking::Start
    }

    fn holds_around(&mut self, index: usize) -> Option<bool> {
        Some(self.alphabet.test_around(index, self.text.haystack, self.writer.position, self.text.answers))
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

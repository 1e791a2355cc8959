//! A backtracker for a pattern that was compiled at run time. Each step does what the macros write as code for it.

use super::nfa::NfaEngine;
use super::steps::{Action, Chain, Count, END, Guard, Lazy, START, Step, Steps};
use super::subpattern::FRESH;
use crate::call::{Attempt, Call, Span};
use crate::choices::{Choices, MAX_HAYSTACK};
use crate::offset::NIL;
use crate::search::program::TableEngine;
use crate::table::alphabet::Alphabet;
use crate::table::byte_sets::Nibbles;
use crate::table::subpattern::Subpattern;
use crate::utf8::{is_wide, utf8_start};
use crate::vector::{Vectors, first_stop, has_high_byte, skip_nibbles, skip_nibbles_back, up_to, widest};
use alloc::vec::Vec;

/// The engine.
pub(super) struct Backtracker<'a> {
    pub alphabet: &'a Alphabet<'a>,
    pub program: &'a Steps,
    pub subpatterns: Vec<Subpattern<'a>>,
    pub fallback: &'a NfaEngine<'a>,
}

impl TableEngine for Backtracker<'_> {
    fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        /// It is out of line, so that only the frame that is used takes stack.
        #[inline(never)]
        fn on_stack<const N: usize>(
            engine: &Backtracker<'_>,
            haystack: &[u8],
            start: usize,
            call: &mut Call<'_>,
        ) -> Attempt {
            run(engine, haystack, start, call, &mut [NIL; N])
        }
        // Filling the cells takes much of an attempt that fails at once, so there are never many too many.
        match self.program.cells {
            _ if haystack.len() > MAX_HAYSTACK => self.fallback.attempt(haystack, start, call),
            ..=16 => run(self, haystack, start, call, &mut [NIL; 16]),
            17..=40 => on_stack::<40>(self, haystack, start, call),
            41..=128 => on_stack::<128>(self, haystack, start, call),
            cells => run(self, haystack, start, call, &mut alloc::vec![NIL; cells]),
        }
    }
}

widest! {
    #[inline(always)]
    fn run(engine: &Backtracker<'_>, haystack: &[u8], start: usize, call: &mut Call<'_>, cells: &mut [usize]) -> Attempt = follow;
}

/// The path that is being followed. Each method tells whether it goes on.
struct Path<'p> {
    engine: &'p Backtracker<'p>,
    haystack: &'p [u8],
    cells: &'p mut [usize],
    choices: Choices<'p>,
    has_lacked_room: bool,
    at: usize,
    /// Where the last greedy run began.
    run_start: usize,
    /// What the choice that is being resumed has kept. The step at its site takes it.
    kept: usize,
}

/// The loop has the common cases of the common steps, and calls out for all else. Its few variables then stay in registers.
#[inline(always)]
fn follow<V: Vectors>(
    v: V,
    engine: &Backtracker<'_>,
    haystack: &[u8],
    start: usize,
    call: &mut Call<'_>,
    cells: &mut [usize],
) -> Attempt {
    let path = &mut Path {
        engine,
        haystack,
        cells,
        choices: Choices::new(start, call),
        has_lacked_room: false,
        at: start,
        run_start: start,
        kept: FRESH,
    };
    let (mut steps, mut at) = (engine.program.steps.iter(), start);
    let from = |site: u32| engine.program.steps[site as usize..].iter();
    'steps: while let Some(step) = steps.next() {
        'common: {
            at = match step.action {
                Action::Pass => at,
                Action::Sure if !call.wants_fact() => at,
                Action::Byte(ref bytes) if bytes.has_next(haystack, at) => at + 1,
                Action::Chain { ref chain, .. } if chain.is_in_vector(haystack, at) => at + chain.length as usize,
                Action::Few { ref bytes, count } => {
                    let mut end = at;
                    while end - at < count.max as usize && bytes.has_next(haystack, end) {
                        end += 1;
                    }
                    if end - at < count.min as usize || is_wide(haystack, end) {
                        break 'common;
                    }
                    path.run_start = at;
                    end
                }
                Action::Greedy { ref bytes, count, delimiter } => {
                    let end =
                        first_stop(v, &bytes.0, haystack, at).unwrap_or_else(|| skip_far(bytes, count, haystack, at));
                    let next = haystack.get(end).copied().unwrap_or(0);
                    if !(count.min as usize..=count.max as usize).contains(&(end - at)) || !next.is_ascii() {
                        break 'common;
                    }
                    path.run_start = at;
                    match delimiter {
                        None => end,
                        Some(delimiter) if delimiter.get() == next => end + 1,
                        Some(_) => break 'common,
                    }
                }
                Action::Jump(target) => {
                    steps = from(target);
                    continue 'steps;
                }
                Action::Choice { ref guard, other, .. } if guard.refuses(haystack, at) => {
                    steps = from(other);
                    continue 'steps;
                }
                Action::Choice { guard: Guard { chain: None, .. }, other_guard: None, .. } if at < haystack.len() => at,
                _ => break 'common,
            };
            path.cells[step.cell as usize] = at;
            continue 'steps;
        }
        path.at = at;
        let site = engine.program.steps.len() - steps.len() - 1;
        let Some(next) = path.take(step, site as u32) else {
            call.has_lacked_room |= path.has_lacked_room;
            return path.choices.failed(engine.fallback, haystack, call);
        };
        (steps, at) = (from(next), path.at);
    }
    if call.wants_groups() {
        fill_slots(&engine.program.slots, path.cells, Span { start, end: at }, call);
    }
    call.has_lacked_room |= path.has_lacked_room;
    path.choices.matched(at, at.saturating_sub(usize::from(engine.program.ends_with_chain)).max(start))
}

/// The end of a run that does not end in its first vector.
#[inline(never)]
fn skip_far(bytes: &Nibbles, count: Count, haystack: &[u8], at: usize) -> usize {
    skip_nibbles(&bytes.0, up_to(haystack, at.saturating_add(count.max as usize)), at)
}

#[inline(never)]
fn fill_slots(slots: &[(u32, i32)], cells: &mut [usize], span: Span, call: &mut Call<'_>) {
    cells[START as usize] = span.start;
    cells[END as usize] = span.end;
    let slots = &slots[..call.slots.len()];
    call.slots.fill_with(|slot| {
        let (cell, distance) = slots[slot];
        let value = cells[cell as usize];
        core::hint::select_unpredictable(value == NIL, NIL, value.wrapping_add_signed(distance as isize))
    });
}

impl Path<'_> {
    /// Takes any step, which is at `site`, and gives the site to go on from. `None` if no path is left.
    #[inline(never)]
    fn take(&mut self, step: &Step, site: u32) -> Option<u32> {
        let Self { engine: &Backtracker { alphabet, program, ref subpatterns, .. }, haystack, at, .. } = *self;
        let kept = core::mem::replace(&mut self.kept, FRESH);
        let goes_on = match step.action {
            Action::Pass | Action::Jump(_) => unreachable!("the loop takes these"),
            Action::Sure => return Some(program.steps.len() as u32),
            Action::Byte(_) => false,
            Action::Chain { ref chain, .. } if self.has_chain(chain) => self.pass(chain.length as usize),
            Action::Chain { wide: Some((words, bitmaps)), .. } if has_high_byte(haystack, at) => {
                let is_whole;
                (self.at, is_whole) =
                    alphabet.pass_row(haystack, at, &program.bitmaps[bitmaps as usize], words as usize);
                is_whole
            }
            Action::Chain { .. } => false,
            Action::Look(look) => alphabet.holds(look, haystack, at),
            Action::Around(index) => alphabet.holds_around(index as usize, haystack, at, self.choices.answers),
            Action::Rewind(cell) => {
                self.at = self.cells[cell as usize];
                self.choices.read_ahead(self.at, at);
                true
            }
            Action::Save(cell) => {
                self.choices.push_undo(cell as usize, self.cells[cell as usize]);
                true
            }
            Action::Unset { first, end } => {
                self.cells[first as usize..end as usize].fill(NIL);
                true
            }
            Action::Choice { ref guard, other, .. } if !self.passes(guard) => return Some(other),
            Action::Choice { other, ref other_guard, .. } => {
                if other_guard.as_ref().is_some_and(|guard| self.passes(guard)) {
                    self.choices.push(other, at, FRESH);
                }
                true
            }
            Action::Few { ref bytes, count } => {
                let length = (at..at + count.max as usize).take_while(|&at| bytes.has_next(haystack, at)).count();
                self.end_run(at + length, count)
            }
            Action::Greedy { ref bytes, count, delimiter } => {
                self.end_run(skip_far(bytes, count, haystack, at), count)
                    && delimiter.is_none_or(|delimiter| haystack.get(self.at) == Some(&delimiter.get()) && self.pass(1))
            }
            Action::GiveBack { ref guard, min, wide, ref skipped, memory } => {
                let lowest = match kept {
                    FRESH => self.has_new_run(memory).then_some(self.run_start + usize::from(min)),
                    lowest => Some(lowest),
                };
                lowest.is_some_and(|lowest| self.give_back(site, guard, lowest, wide, skipped.as_deref()))
            }
            Action::Lazy(ref lazy) => self.lazy(site, lazy, kept),
            Action::Subpattern(index) => {
                let end = subpatterns[index as usize].next_end(&mut self.choices, site, haystack, at, kept);
                self.at = end.unwrap_or_else(|stop| stop);
                end.is_ok()
            }
        };
        if goes_on {
            self.cells[step.cell as usize] = self.at;
            return Some(site + 1);
        }
        let site;
        (site, self.at, self.kept) = self.choices.pop(self.at, self.cells)?;
        Some(site)
    }

    #[inline(always)]
    fn pass(&mut self, bytes: usize) -> bool {
        self.at += bytes;
        true
    }

    #[inline(always)]
    fn has_chain(&mut self, chain: &Chain) -> bool {
        let has_room = self.at + chain.length as usize <= self.haystack.len();
        self.has_lacked_room |= !has_room;
        has_room && chain.is_at(self.haystack, self.at)
    }

    #[inline(always)]
    fn passes(&mut self, guard: &Guard) -> bool {
        let Some(&first) = self.haystack.get(self.at) else { return guard.at_end };
        guard.first.contains(first) && guard.chain.as_ref().is_none_or(|chain| self.has_chain(chain))
    }

    /// Passes at most `limit` symbols from `at` on that are in `bitmap`. Gives the position after them, and their number.
    #[inline(always)]
    fn skip_symbols(&self, at: usize, bitmap: u32, limit: usize) -> (usize, usize) {
        self.engine.alphabet.skip_symbols(self.haystack, at, &self.engine.program.bitmaps[bitmap as usize], limit)
    }

    /// Passes a greedy run whose bytes that need no decoding reach up to `end`.
    #[inline(always)]
    fn end_run(&mut self, end: usize, Count { min, max, bitmap }: Count) -> bool {
        self.run_start = self.at;
        let count;
        (self.at, count) = match bitmap {
            Some(bitmap) if is_wide(self.haystack, end) => self.skip_symbols(self.at, bitmap, max as usize),
            _ => (end, end - self.at),
        };
        count >= min as usize
    }

    /// Whether the loop whose `memory` starts at this cell has failed from `start` before. If not, it notes `start`.
    #[inline(always)]
    fn has_tried(&mut self, memory: u32, start: usize) -> bool {
        let [first, last] = self.cells[memory as usize..].first_chunk_mut().expect("a loop has two cells");
        let has_tried = *first <= start && start <= *last;
        if !has_tried {
            [*first, *last] = [start, self.at];
        }
        has_tried
    }

    /// Whether the greedy run that ends here is worth giving back.
    #[inline(always)]
    fn has_new_run(&mut self, memory: Option<u32>) -> bool {
        self.choices.read_ahead(self.run_start, self.at);
        memory.is_none_or(|memory| !self.has_tried(memory, self.run_start))
    }

    /// Goes back to where `guard` passes, but not before `lowest`, which its choice keeps.
    #[inline(always)]
    fn give_back(&mut self, site: u32, guard: &Guard, lowest: usize, wide: bool, skipped: Option<&Nibbles>) -> bool {
        let haystack = self.haystack;
        let before = |at: usize| {
            let earlier = (at > lowest).then(|| if wide { utf8_start(haystack, at - 1) } else { at - 1 });
            earlier.filter(|&earlier| earlier >= lowest)
        };
        while !self.passes(guard) {
            let Some(earlier) = before(self.at) else { return false };
            self.at = match skipped {
                Some(bytes) => skip_nibbles_back(&bytes.0, haystack, lowest + 1, earlier + 1) - 1,
                None => earlier,
            };
        }
        if let Some(earlier) = before(self.at) {
            self.choices.push(site, earlier, lowest);
        }
        true
    }

    /// Goes on to where the guard passes. Its choice keeps the furthest position, if no more characters are wide.
    #[inline(always)]
    fn lazy(&mut self, site: u32, lazy: &Lazy, kept: usize) -> bool {
        let haystack = self.haystack;
        let mut limit = match kept {
            FRESH if lazy.memory.is_some_and(|memory| self.has_tried(memory, self.at)) => return false,
            FRESH => lazy.max.map_or(haystack.len(), |max| self.at + max as usize),
            limit => limit,
        };
        loop {
            if let Some(skipped) = &lazy.skipped {
                self.at = skip_nibbles(&skipped.0, up_to(haystack, limit), self.at);
            }
            let at = self.at;
            if let Some(memory) = lazy.memory {
                self.cells[memory as usize + 1] = at;
            }
            let next = match lazy.bitmap {
                _ if at >= limit => at,
                _ if lazy.bytes.has_next(haystack, at) => at + 1,
                Some(bitmap) if is_wide(haystack, at) => self.skip_symbols(at, bitmap, 1).0,
                _ => at,
            };
            // A wide character counts as one, so its other bytes move the limit on.
            limit += if lazy.max.is_some() { (next - at).saturating_sub(1) } else { 0 };
            let passes = self.passes(&lazy.guard);
            if passes && next > at {
                self.choices.push(site, next, limit);
            }
            if passes || next == at {
                return passes;
            }
            self.at = next;
        }
    }
}

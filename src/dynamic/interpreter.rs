//! Runs a plan with the runtime's executors, as generated code would.

use std::cell::Cell;
use std::prelude::rust_2024::*;
use tdfa_core::plan::{SlotValue, Stats};
use tdfa_core::{Error, Options, Plan, Target};
use tdfa_runtime::__private::{
    Accept, Buffer, CAPTURES, Caches, FIND, Matcher, NIL, OnHeap, Outline, Span, Tables, behind, noting_stop, partial,
    search,
};
use tdfa_runtime::Partial;
use tdfa_runtime::table::owned::OwnedTables;

/// The memory for a longer path is given back after the match.
const LONGEST_SPARE_PATH: usize = 4096;

/// Working memory: the tags, and the path of a multi-pass TDFA.
type Spare = Box<(Vec<usize>, Buffer)>;

std::thread_local! {
    static SPARE: Cell<Option<Spare>> = const { Cell::new(None) };
}

/// Any notation on any engine but inlined code.
#[derive(Debug)]
pub struct Interpreter {
    pub(super) plan: Plan,
    matcher: ReadPlan,
}

/// A match.
#[derive(Clone, Debug)]
pub struct Found {
    /// The rule that matched.
    pub rule: usize,
    /// The offset of its first byte.
    pub start: usize,
    /// The offset after its last.
    pub end: usize,
    pub(super) slots: Vec<usize>,
    pub(super) record: Buffer,
}

impl Interpreter {
    /// Compiles patterns.
    pub fn new(patterns: &[&str], options: &Options) -> Result<Self, Error> {
        let options = Options { target: Target::JustInTime, ..options.clone() };
        let mut plan = tdfa_core::compile(patterns, &options)?;
        let tables = OwnedTables::new(std::mem::take(&mut plan.tables));
        let matcher = ReadPlan { tables, caches: plan.has_caches.then(|| Box::new(Caches::new())) };
        Ok(Self { plan, matcher })
    }

    /// The sizes of the automata.
    pub fn stats(&self) -> Stats {
        self.plan.stats
    }

    /// The match that starts at `start`.
    pub fn anchored(&self, haystack: &[u8], start: usize) -> Option<Found> {
        self.anchored_with(haystack, start, &mut 0, &mut Buffer::new())
    }

    /// The first match from `at` on.
    pub fn search(&self, haystack: &[u8], at: usize) -> Option<Found> {
        self.search_with(haystack, at, &mut Buffer::new())
    }

    /// The first match from `at` on or, if `is_anchored`, the match at `at`, in a `haystack` that more text may follow.
    pub fn partial(&self, haystack: &[u8], at: usize, is_anchored: bool) -> Partial<Found> {
        let attempt = |start, stop: &mut usize| self.anchored_with(haystack, start, stop, &mut Buffer::new());
        partial(&self.outline(), haystack, at, is_anchored, attempt)
    }

    /// The bytes before a start that assertions may read.
    pub fn context_len(&self) -> usize {
        self.outline().context_len()
    }

    pub(crate) fn outline(&self) -> Outline<'_> {
        Outline { watched_nfa: &self.plan.watched_nfa, ..self.matcher.outline() }
    }

    pub(super) fn search_with(&self, haystack: &[u8], at: usize, record: &mut Buffer) -> Option<Found> {
        self.anchored_with(haystack, self.start(haystack, at)?, &mut 0, record)
    }

    /// The one start from `at` on that is worth an attempt with tags. Most searches end here, and need no memory.
    pub(super) fn start(&self, haystack: &[u8], at: usize) -> Option<usize> {
        match self.matcher.tables().automata.prefilter {
            Some(_) => Some(self.find_with_trail::<FIND>(haystack, at)?.start),
            None => Some(at).filter(|&at| at == 0),
        }
    }

    /// The match at `start`. Sets `stop` to where reading stopped.
    pub(super) fn anchored_with(
        &self,
        haystack: &[u8],
        start: usize,
        stop: &mut usize,
        record: &mut Buffer,
    ) -> Option<Found> {
        let mut tags = self.matcher.unset_tags();
        let accept = noting_stop(self.matcher.attempt::<CAPTURES>(haystack, start, &mut tags, record), stop)?;
        let (accept, slots) = self.slots(start, accept, &tags, record);
        Some(Found { rule: accept.rule, start, end: accept.end, slots, record: std::mem::take(record) })
    }

    /// Only the slots of that match, by memory that the thread keeps.
    pub(super) fn slots_at(&self, haystack: &[u8], start: usize, stop: &mut usize) -> Option<Vec<usize>> {
        let mut spare = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let (tags, record) = &mut *spare;
        tags.clear();
        tags.resize(self.plan.tags, NIL);
        let accept = noting_stop(self.matcher.attempt::<CAPTURES>(haystack, start, tags, record), stop);
        let slots = accept.map(|accept| self.slots(start, accept, tags, record).1);
        if *stop <= start + LONGEST_SPARE_PATH {
            let _unless_exiting = SPARE.try_with(|kept| kept.set(Some(spare)));
        }
        slots
    }

    /// The first match from `at` on. Tags are computed only if one of them is its end.
    pub(super) fn find<const MODE: u8>(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let span = self.find_with_trail::<MODE>(haystack, at)?;
        if MODE == FIND && self.plan.trails {
            return Some(Span { end: self.anchored(haystack, span.start)?.end, ..span });
        }
        Some(span)
    }

    fn find_with_trail<const MODE: u8>(&self, haystack: &[u8], at: usize) -> Option<Span> {
        search::<_, MODE>(&Untagged(&self.matcher), haystack, at, &mut [], &mut ())
    }

    /// The match that an attempt has found, without any trailing look-ahead, and its slots.
    #[inline]
    fn slots(&self, start: usize, accept: Accept, tags: &[usize], record: &mut Buffer) -> (Accept, Vec<usize>) {
        let accept @ Accept { end, rule, .. } = self.matcher.without_trail(accept, tags);
        let value = |(slot, &value): (usize, &SlotValue)| match value {
            SlotValue::Nil => NIL,
            SlotValue::Start(distance) => start + distance,
            SlotValue::End(distance) => end - distance,
            SlotValue::Tag { tag, behind: distance } => behind(tags[tag], distance),
            SlotValue::History(tag) => record.unroll(slot, tags[tag]),
        };
        (accept, self.plan.rules[rule].slots.iter().enumerate().map(value).collect())
    }
}

/// The tables of a plan, with all working memory on the heap.
#[derive(Debug)]
struct ReadPlan {
    tables: OwnedTables,
    caches: Option<Box<Caches>>,
}

impl Matcher for ReadPlan {
    type Tags = Vec<usize>;
    type Registers = Vec<usize>;
    type Scratch = OnHeap;
    type Record = Buffer;

    fn tables(&self) -> &Tables<'_> {
        self.tables.get()
    }

    fn caches(&self) -> Option<&Caches> {
        self.caches.as_deref()
    }
}

/// The same for calls that compute no tags, and so have no memory to set up.
struct Untagged<'a>(&'a ReadPlan);

impl Matcher for Untagged<'_> {
    type Tags = [usize; 0];
    type Registers = Vec<usize>;
    type Scratch = OnHeap;
    type Record = ();

    fn tables(&self) -> &Tables<'_> {
        self.0.tables()
    }

    fn caches(&self) -> Option<&Caches> {
        self.0.caches()
    }
}

fn offset(value: &usize) -> Option<usize> {
    Some(*value).filter(|&value| value != NIL)
}

impl Found {
    /// The last value of each slot.
    pub fn offsets(&self) -> Vec<Option<usize>> {
        self.slots.iter().map(offset).collect()
    }

    /// Every value of a slot, oldest first.
    pub fn history(&self, slot: usize) -> Vec<Option<usize>> {
        self.record.values(slot).iter().rev().map(offset).collect()
    }

    /// Each slot that the match passed, with its value, in order.
    pub fn derivation(&self) -> Vec<(usize, Option<usize>)> {
        self.record.derivation().iter().rev().map(|tag| (tag.slot, (!tag.nil).then_some(tag.position))).collect()
    }
}

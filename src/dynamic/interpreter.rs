//! Runs a plan with the runtime's interpreters, as generated code would.

use std::cell::Cell;
use std::prelude::rust_2024::*;
use tdfa_core::plan::{Locator, Matcher, Stats};
use tdfa_core::{Error, Options, Plan, Target};
use tdfa_runtime::__private::{
    Buffer, Call, LocatorPart, MatcherPart, NIL, Outline, OwnedProgram, Parts, Program, Span, partial, search,
    with_slots,
};
use tdfa_runtime::Partial;

/// The memory for a longer path is given back after the match. This is that of a line with a step at every byte.
const SPARE_PATH_BYTES: usize = 64 << 10;
/// Most lines of another format fail within so many bytes. Reading them without groups takes less than making room for groups.
const EARLY_BYTES: usize = 16;

std::thread_local! {
    /// The path of the last multi-pass run.
    static SPARE: Cell<Option<Box<Buffer>>> = const { Cell::new(None) };
}

/// Any notation on any engine but generated code.
pub struct Interpreter {
    pub(crate) plan: Plan,
    program: OwnedProgram,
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
    slots: Vec<usize>,
    record: Buffer,
}

impl Interpreter {
    /// Compiles patterns.
    pub fn new(patterns: &[&str], options: &Options) -> Result<Self, Error> {
        use std::mem::{replace, take};
        let mut plan = tdfa_core::compile(patterns, &Options { target: Target::JustInTime, ..options.clone() })?;
        let matcher = match replace(&mut plan.matcher, Matcher::Nfa) {
            Matcher::Registers(table) => MatcherPart::Registers(table),
            Matcher::Multipass(table) => MatcherPart::Multipass(table),
            Matcher::Nfa => MatcherPart::Nfa,
            Matcher::Code(_) | Matcher::Backtracker(_) => unreachable!("code is planned only ahead of time"),
        };
        let search = plan.search.as_mut().map(|search| {
            let locator = match replace(&mut search.locator, Locator::None) {
                Locator::None => LocatorPart::None,
                Locator::Dfas(table) => LocatorPart::Dfas(table),
                Locator::Nfa => LocatorPart::Nfa,
            };
            (take(&mut search.starts), take(&mut search.points), locator)
        });
        let Plan { cache_bytes, min_length, max_haystack, reach, .. } = plan;
        let (alphabet, nfa) = (take(&mut plan.alphabet), take(&mut plan.nfa));
        let parts = Parts { alphabet, matcher, nfa, cache_bytes, min_length, max_haystack, reach, search };
        Ok(Self { plan, program: OwnedProgram::new(parts) })
    }

    /// The sizes of the automata.
    pub fn stats(&self) -> Stats {
        self.plan.stats
    }

    /// What each filter of its search looks for.
    pub fn filters(&self) -> &[String] {
        self.plan.search.as_ref().map_or(&[], |search| &search.filters)
    }

    /// The pattern, with the means to watch it.
    #[inline(always)]
    pub fn outline(&self) -> &Outline<'_> {
        self.program.outline()
    }

    #[inline(always)]
    pub(crate) fn program(&self) -> &Program<'_> {
        self.outline().program
    }

    /// The match that starts at `start`.
    pub fn anchored(&self, haystack: &[u8], start: usize) -> Option<Found> {
        self.found(|call| self.program().attempt(haystack, start, call).span(start))
    }

    /// The first match from `at` on.
    pub fn search(&self, haystack: &[u8], at: usize) -> Option<Found> {
        self.found(|call| search(self.program(), haystack, at, call))
    }

    /// The first match from `at` on or, if `is_anchored`, the match at `at`, in a `haystack` that more text may follow.
    pub fn partial(&self, haystack: &[u8], at: usize, is_anchored: bool) -> Partial<Found> {
        let mut answer = Partial::Never;
        let found = self.found(|call| {
            answer = partial(self.outline(), haystack, at, is_anchored, call);
            if let Partial::Match(span) = answer { span } else { Span::NONE }
        });
        answer.with(found)
    }

    /// The bytes before a start that assertions may read.
    pub fn context_len(&self) -> usize {
        self.outline().context_len()
    }

    /// The one start from `at` on that is worth an attempt with groups. Most searches end here, and need no memory.
    #[inline]
    pub(crate) fn start(&self, haystack: &[u8], at: usize) -> Option<usize> {
        if self.plan.search.is_none() {
            return (at == 0 && !self.fails_early(haystack)).then_some(0);
        }
        let span = search(self.program(), haystack, at, &mut Call::for_span());
        span.has_matched().then_some(span.start)
    }

    /// Whether the length of `haystack`, or its first bytes, rule out a match at its start.
    #[inline]
    fn fails_early(&self, haystack: &[u8]) -> bool {
        if !self.program().has_room(haystack, 0) {
            return true;
        }
        // Cutting only before ASCII splits no character.
        let Some(..0x80) = haystack.get(EARLY_BYTES) else { return false };
        let attempt = self.program().attempt(&haystack[..EARLY_BYTES], 0, &mut Call::for_fact());
        !attempt.has_matched() && attempt.stop.saturating_add(self.plan.reach[1]) < EARLY_BYTES - char::MAX.len_utf8()
    }

    /// Calls `work` with `buffer` or else, for the path of a multi-pass run, with one that the thread keeps.
    #[inline]
    pub(crate) fn with_buffer<T>(buffer: Option<&mut Buffer>, work: impl FnOnce(&mut Buffer) -> T) -> T {
        let mut spare: Option<Box<Buffer>> = None;
        let result =
            work(buffer.unwrap_or_else(|| {
                spare.insert(SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default()).as_mut()
            }));
        if spare.as_ref().is_some_and(|spare| spare.node_bytes() <= SPARE_PATH_BYTES) {
            let _unless_exiting = SPARE.try_with(|kept| kept.set(spare));
        }
        result
    }

    fn found(&self, run: impl FnOnce(&mut Call<'_>) -> Span) -> Option<Found> {
        let (plan, mut record) = (&self.plan, Buffer::new());
        let count = if plan.reports_tags { plan.tags } else { plan.rules[0].slots.len() };
        with_slots(count, |given| {
            let mut call = Call::for_groups(given, Some(&mut record));
            let (Span { start, end }, rule) = (Some(run(&mut call)).filter(|span| span.has_matched())?, call.rule);
            // A locator may have found all that there is to a match of the one rule.
            let rule = if plan.rules.len() == 1 { 0 } else { rule };
            let values = plan.rules[rule].slots.iter().enumerate();
            let slots = match plan.reports_tags {
                true => values.map(|(slot, value)| value.of(slot, start, end, given, &mut record)).collect(),
                false => given.to_vec(),
            };
            Some(Found { rule, start, end, slots, record })
        })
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

//! Runs a plan with the runtime's interpreters, as generated code would.

use super::steps;
use std::cell::Cell;
use std::prelude::rust_2024::*;
use tdfa_core::plan::{Locator, Matcher, Stats};
use tdfa_core::{Engine, Error, Options, Plan, Target};
use tdfa_runtime::__private::{
    Buffer, Call, LocatorPart, MatcherPart, NIL, Outline, OwnedProgram, Parts, Program, Span, partial, search,
    with_slots,
};
use tdfa_runtime::Partial;

/// The memory for a longer path is given back after the match. This is that of a line with a step at every byte.
const SPARE_PATH_BYTES: usize = 64 << 10;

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
        tdfa_core::compile(patterns, &Options { target: Target::JustInTime, ..options.clone() }).map(Self::of)
    }

    /// Runs a plan that was made for run time.
    pub(crate) fn of(mut plan: Plan) -> Self {
        use std::mem::{replace, take};
        let matcher = match replace(&mut plan.matcher, Matcher::Nfa) {
            Matcher::Registers(table) => MatcherPart::Registers(table),
            Matcher::Multipass(table) => MatcherPart::Multipass(table),
            Matcher::Nfa => MatcherPart::Nfa,
            Matcher::Backtracker(program) => MatcherPart::Backtracker(steps::lower(*program, &plan)),
            Matcher::Code(_) => unreachable!("code is planned only ahead of time"),
        };
        let search = plan.search.as_mut().map(|search| {
            let locator = match replace(&mut search.locator, Locator::None) {
                Locator::None => LocatorPart::None,
                Locator::Dfas(table) => LocatorPart::Dfas(table),
                Locator::Nfa => LocatorPart::Nfa,
            };
            (take(&mut search.starts), take(&mut search.points), locator)
        });
        let Plan { cache_bytes, min_length, max_haystack, .. } = plan;
        let reach = plan.reach.table();
        let (alphabet, nfa) = (take(&mut plan.alphabet), take(&mut plan.nfa));
        let anchor = plan.anchor.take();
        let parts = Parts { anchor, alphabet, matcher, nfa, cache_bytes, min_length, max_haystack, reach, search };
        Self { plan, program: OwnedProgram::new(parts) }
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
        self.may_match(haystack, at).then(|| self.found(|call| self.find(haystack, at, call)))?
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

    /// Whether the length of `haystack`, and its first bytes if the pattern is anchored, allow a match from `at` on. Most
    /// lines of another format fail here, sooner than a call returns.
    #[inline(always)]
    pub(crate) fn may_match(&self, haystack: &[u8], at: usize) -> bool {
        self.program().has_room(haystack, at)
            && self.program.anchor().is_none_or(|starts| at == 0 && starts.admits(haystack, 0))
    }

    /// The first match from `at` on.
    #[inline(never)]
    pub(crate) fn find(&self, haystack: &[u8], at: usize, call: &mut Call<'_>) -> Span {
        match self.program() {
            program if program.search.is_some() => search(program, haystack, at, call),
            program if at == 0 => program.attempt(haystack, 0, call).span(0),
            _ => Span::NONE,
        }
    }

    /// Whether there is a match from `at` on. A multi-pass run keeps its path in the thread's buffer, unless the call has one.
    #[inline(always)]
    pub(crate) fn find_groups(&self, haystack: &[u8], at: usize, call: &mut Call<'_>) -> bool {
        match self.plan.engine {
            Engine::Multipass => self.find_with_spare(haystack, at, call),
            _ => self.find(haystack, at, call).has_matched(),
        }
    }

    #[inline(never)]
    fn find_with_spare(&self, haystack: &[u8], at: usize, call: &mut Call<'_>) -> bool {
        let mut spare = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let span = call.with_record(&mut spare, |call| self.find(haystack, at, call));
        if spare.node_bytes() <= SPARE_PATH_BYTES {
            let _unless_exiting = SPARE.try_with(|kept| kept.set(Some(spare)));
        }
        span.has_matched()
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

//! Runs a plan with the runtime's executors, as generated code would.

use std::prelude::rust_2024::*;
use std::vec;
use tdfa_core::plan::{Locator, Matcher, Source, Stats};
use tdfa_core::{Error, Options, Plan, Target};
use tdfa_runtime::__private::{
    Alphabet, Attempt, Buffer, CAPTURES, FIND, Multipass, NIL, Nfa, Prefilter, Record, Span, TEST, Tables, behind,
    with_heap,
};

/// Any notation on any engine but inlined code.
#[derive(Debug)]
pub struct Interpreter {
    pub(super) plan: Plan,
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
        Ok(Self { plan: tdfa_core::compile(patterns, &options)? })
    }

    /// The sizes of the automata.
    pub fn stats(&self) -> Stats {
        self.plan.stats
    }

    /// The match that starts at `start`.
    pub fn anchored(&self, haystack: &[u8], start: usize) -> Option<Found> {
        self.anchored_with(haystack, start, &mut Buffer::new())
    }

    /// The first match from `at` on.
    pub fn search(&self, haystack: &[u8], at: usize) -> Option<Found> {
        self.search_with(haystack, at, &mut Buffer::new())
    }

    pub(super) fn search_with(&self, haystack: &[u8], at: usize, record: &mut Buffer) -> Option<Found> {
        let start = match self.plan.search.as_ref()?.anchored {
            true => Some(at).filter(|&at| at == 0)?,
            false => self.find::<FIND>(haystack, at)?.start,
        };
        self.anchored_with(haystack, start, record)
    }

    pub(super) fn anchored_with(&self, haystack: &[u8], start: usize, record: &mut Buffer) -> Option<Found> {
        let mut tags = vec![NIL; self.plan.tags];
        let accept = self.attempt::<CAPTURES>(&self.alphabet(), haystack, start, &mut tags, record).ok()?;
        let value = |(slot, &source): (usize, &Source)| match source {
            Source::Nil => NIL,
            Source::Start(distance) => start + distance,
            Source::End(distance) => accept.end - distance,
            Source::Tag { tag, behind: distance } => behind(tags[tag], distance),
            Source::History(tag) => record.unroll(slot, tags[tag]),
        };
        let slots = self.plan.rules[accept.rule].sources.iter().enumerate().map(value).collect();
        Some(Found { rule: accept.rule, start, end: accept.end, slots, record: std::mem::take(record) })
    }

    pub(super) fn find<const MODE: u8>(&self, haystack: &[u8], at: usize) -> Option<Span> {
        let search = self.plan.search.as_ref()?;
        let (alphabet, prefilter) = (self.alphabet(), Prefilter::new(&search.prefilter));
        let simulate = |nfa: &tdfa_core::plan::Nfa, any: bool, at: usize| {
            let at = prefilter.first_candidate(&alphabet, haystack, at)?;
            with_heap(nfa.words, nfa.slots, |scratch| {
                Nfa::new(&nfa.program).search(any, &prefilter, &alphabet, haystack, at, scratch)
            })
        };
        if let Matcher::Nfa(nfa) = &self.plan.matcher {
            return simulate(nfa, MODE == TEST, at);
        }
        let locate = |at| match &search.locator {
            None => Some(at),
            Some(Locator::Tables(table)) => Tables::new(table).locate(&alphabet, haystack, at),
            Some(Locator::Nfa(nfa)) => Some(simulate(nfa, false, at)?.start),
        };
        let attempt = |start| self.attempt::<MODE>(&alphabet, haystack, start, &mut [], &mut ());
        prefilter.search(&alphabet, haystack, at, attempt, locate)
    }

    fn alphabet(&self) -> Alphabet<'_> {
        Alphabet::new(&self.plan.alphabet, &self.plan.atoms)
    }

    fn attempt<const MODE: u8>(
        &self,
        alphabet: &Alphabet<'_>,
        haystack: &[u8],
        start: usize,
        tags: &mut [usize],
        record: &mut impl Record,
    ) -> Attempt {
        match &self.plan.matcher {
            Matcher::Code(_) => unreachable!("only an ahead-of-time plan has code"),
            Matcher::Tables { table, registers } => {
                let registers = &mut vec![NIL; if MODE == CAPTURES { *registers } else { 0 }];
                Tables::new(table).run::<MODE>(alphabet, haystack, start, tags, record, registers)
            }
            Matcher::Multipass(table) => Multipass::new(table).run::<MODE>(alphabet, haystack, start, tags, record),
            Matcher::Nfa(nfa) => with_heap(nfa.words, nfa.slots, |scratch| {
                Nfa::new(&nfa.program).run::<MODE>(alphabet, haystack, start, tags, record, scratch)
            }),
        }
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
        self.record
            .derivation()
            .iter()
            .rev()
            .map(|passage| (passage.slot, (!passage.nil).then_some(passage.position)))
            .collect()
    }
}

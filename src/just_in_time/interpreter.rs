//! Runs a plan with the runtime's interpreters, as generated code would.

use super::steps;
use std::cell::Cell;
use std::prelude::rust_2024::*;
use tdfa_core::plan::{Locator, Matcher};
use tdfa_core::{Engine, Error, Options, Plan, Target};
use tdfa_runtime::__private::{
    Buffer, Call, LocatorPart, MatcherPart, Outline, OwnedProgram, Parts, Program, SearchPart, SearchState, Span,
    search,
};

/// The memory for a longer path is given back after the match. This is that of a line with a step at every byte.
const SPARE_PATH_BYTES: usize = 64 << 10;

std::thread_local! {
    /// The path of the last multi-pass run.
    static SPARE: Cell<Option<Box<Buffer>>> = const { Cell::new(None) };
}

/// Any notation on any engine but generated code.
pub struct Interpreter {
    /// What it runs, without the tables.
    pub plan: Plan,
    program: OwnedProgram,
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
            SearchPart { strategy: take(&mut search.strategy), prefilters: take(&mut search.prefilters), locator }
        });
        let Plan { cache_bytes, min_length, max_haystack, .. } = plan;
        let reach = plan.reach.table();
        let (alphabet, nfa) = (take(&mut plan.alphabet), take(&mut plan.nfa));
        let anchor = plan.anchor.take();
        let parts = Parts { anchor, alphabet, matcher, nfa, cache_bytes, min_length, max_haystack, reach, search };
        Self { plan, program: OwnedProgram::new(parts) }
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

    /// Whether the length of `haystack`, and its first bytes if the pattern is anchored, allow a match from `at` on. Most
    /// lines of another format fail here, sooner than a call returns.
    #[inline(always)]
    pub fn may_match(&self, haystack: &[u8], at: usize) -> bool {
        self.program().has_room(haystack, at)
            && self.program.anchor().is_none_or(|starts| at == 0 && starts.admits(haystack, 0))
    }

    /// The first match from `at` on.
    #[inline(never)]
    pub fn find(&self, haystack: &[u8], at: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span {
        match self.program() {
            program if program.search.is_some() => search(program, haystack, at, call, state),
            program if at == 0 => program.attempt(haystack, 0, call).span(0),
            _ => Span::NONE,
        }
    }

    /// Whether there is a match from `at` on. A multi-pass run keeps its path in the thread's buffer, unless the call has one.
    #[inline(always)]
    pub(crate) fn find_groups(&self, haystack: &[u8], at: usize, call: &mut Call<'_>, state: &mut SearchState) -> bool {
        match self.plan.engine {
            Engine::Multipass => self.find_with_spare(haystack, at, call, state),
            _ => self.find(haystack, at, call, state).has_matched(),
        }
    }

    #[inline(never)]
    fn find_with_spare(&self, haystack: &[u8], at: usize, call: &mut Call<'_>, state: &mut SearchState) -> bool {
        let mut spare = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let span = call.with_record(&mut spare, |call| self.find(haystack, at, call, state));
        if spare.node_bytes() <= SPARE_PATH_BYTES {
            let _unless_exiting = SPARE.try_with(|kept| kept.set(Some(spare)));
        }
        span.has_matched()
    }
}

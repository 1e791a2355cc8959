//! Matching and searching with a cache. Each run gives `None` where the cache does not pay.

use super::cache::{Automaton, Cache};
use super::pool::{Claim, Pool};
use crate::answers::Answers;
use crate::call::Call;
use crate::interpreter::dfas::{Passes, locate, start_of_last};
use crate::interpreter::multipass::RecordedPath;
use crate::interpreter::outcome::{Outcome, Tagged};
use crate::interpreter::source::{Source, Text};
use crate::interpreter::transitions::{Cursor, Pause};
use crate::offset::NIL;
use crate::record::Buffer;
use crate::search::cost;
use crate::search::program::{Located, Stretch};
use crate::table::multipass::MultipassTdfa;
use crate::table::words::Words;
use core::ops::Range;

/// A pattern keeps as much between calls as this many full caches hold, however many threads there are.
const KEPT_LIMITS: usize = 2;

/// The caches of one pattern: one for each thread that is matching with it.
pub struct Caches(Pool<Cache>);

impl Caches {
    /// None yet.
    #[allow(clippy::new_without_default, reason = "it is made for a `static`")]
    pub const fn new() -> Self {
        Self(Pool::new())
    }

    /// Matches at `start`, and adds to `work`.
    pub(crate) fn attempt(
        &self,
        source: &Source<'_>,
        text: Text<'_>,
        start: usize,
        any: bool,
        tagged: &mut Tagged<'_>,
        work: &mut usize,
    ) -> Option<Outcome> {
        let outcome = self.with(source, text, false, work, |run| match tagged {
            None => {
                let mut cursor = run.start(start);
                run.forward(any, &mut cursor).map(|()| cursor.outcome())
            }
            // A history or a derivation is as long as the path anyway.
            Some((tags, record)) if source.nfa.outputs.needs_path => run.read_tags(usize::MAX, start, tags, record),
            Some((tags, _)) => {
                let mut path = core::mem::take(&mut run.cache.path);
                let outcome = run.read_tags(source.max_steps(), start, tags, &mut path);
                run.cache.keep_path(path);
                outcome
            }
        })?;
        let stop = outcome.map_or_else(|stop| stop, |accept| accept.stop);
        *work += cost::DFA_CALL + cost::DFA_BYTE.saturating_mul(stop - start);
        Some(outcome)
    }

    /// What a locator does at the end of a haystack.
    #[inline(always)]
    pub(crate) fn start_of_last(
        &self,
        source: &Source<'_>,
        haystack: &[u8],
        lowest: usize,
        call: &mut Call<'_>,
    ) -> Option<usize> {
        let mut work = 0;
        let start = self.with(source, Text { haystack, answers: call.answers }, false, &mut work, |run| {
            start_of_last(run, lowest..haystack.len(), call)
        });
        call.work += work;
        start
    }

    /// What a locator does.
    #[inline(always)]
    pub(crate) fn locate(
        &self,
        source: &Source<'_>,
        haystack: &[u8],
        stretch: Stretch,
        call: &mut Call<'_>,
    ) -> Option<Located> {
        let mut work = 0;
        let located =
            self.with(source, Text { haystack, answers: call.answers }, !stretch.is_anchored, &mut work, |run| {
                locate(run, stretch, call)
            });
        call.work += work;
        located
    }

    #[inline(always)]
    fn with<T>(
        &self,
        source: &Source<'_>,
        Text { haystack, answers }: Text<'_>,
        seeking: bool,
        work: &mut usize,
        job: impl FnOnce(&mut Run<'_>) -> Option<T>,
    ) -> Option<T> {
        // If the job panics, the cache is dropped rather than kept in a state that may be broken.
        let (claim, cache) = self.0.take();
        let mut cache = cache.unwrap_or_else(|| new_cache(source));
        let result =
            cache.admit().and_then(|()| job(&mut Run { cache: &mut cache, source, haystack, answers, seeking }));
        if cache.finish(work) {
            self.trim(&claim, &mut cache, source);
        }
        claim.put(cache);
        result
    }

    /// Empties a cache that has grown, if the pattern would keep too much with it.
    #[cold]
    fn trim(&self, claim: &Claim<'_, Cache>, cache: &mut Cache, source: &Source<'_>) {
        claim.set_bytes(cache.bytes());
        if self.0.bytes() > KEPT_LIMITS.saturating_mul(source.limit) {
            cache.empty();
            claim.set_bytes(0);
        }
    }
}

#[cold]
fn new_cache(source: &Source<'_>) -> alloc::boxed::Box<Cache> {
    alloc::boxed::Box::new(Cache::new(source))
}

/// One call's use of a cache.
struct Run<'r> {
    cache: &'r mut Cache,
    source: &'r Source<'r>,
    haystack: &'r [u8],
    answers: Option<&'r Answers>,
    seeking: bool,
}

impl<'r> Passes<'r> for Run<'r> {
    #[inline(always)]
    fn start(&mut self, at: usize) -> Cursor<'r> {
        self.cache.start(Automaton::Forward, self.seeking, self.source, self.haystack, at, self.answers)
    }

    #[inline(always)]
    fn forward(&mut self, any: bool, cursor: &mut Cursor<'_>) -> Option<()> {
        loop {
            let (from, transitions) = (cursor.at, self.cache.states(Automaton::Forward).transitions());
            let stop = transitions.recognize(any, self.source.alphabet, self.haystack, cursor);
            self.cache.serve(from, cursor.at);
            let Err(Pause::Unknown(class)) = stop else { return Some(()) };
            self.cache.fill(Automaton::Forward, self.source, self.haystack, cursor, class)?;
        }
    }

    #[inline(always)]
    fn is_idle(&self, state: usize, _: usize) -> bool {
        // Its key is a header, and no thread.
        self.cache.states(Automaton::Forward).key(state).len() == 1
    }

    #[inline(always)]
    fn backward(&mut self, any: bool, range: Range<usize>) -> Option<(usize, usize)> {
        let mut cursor =
            self.cache.start(Automaton::Backward, false, self.source, self.haystack, range.end, self.answers);
        loop {
            let (from, transitions) = (cursor.at, self.cache.states(Automaton::Backward).transitions());
            let stop = transitions.resume_backward(self.source.alphabet, any, self.haystack, range.start, &mut cursor);
            self.cache.serve(from, cursor.at);
            let Err(Pause::Unknown(class)) = stop else {
                return Some((cursor.accept.map_or(NIL, |accept| accept.end), cursor.work(range.end)));
            };
            self.cache.fill(Automaton::Backward, self.source, self.haystack, &mut cursor, class)?;
        }
    }
}

impl Run<'_> {
    /// Runs the multi-pass TDFA, unless its path has more than `max_steps`.
    fn read_tags(
        &mut self,
        max_steps: usize,
        start: usize,
        tags: &mut [usize],
        record: &mut Buffer,
    ) -> Option<Outcome> {
        let Self { source, haystack, .. } = *self;
        // The path refers to edges, so the run begins again if the cache is emptied under it, but only once.
        'again: for _ in 0..2 {
            record.restart();
            let mut path = RecordedPath::new(max_steps);
            let mut cursor = self.cache.start(Automaton::Multipass, false, source, haystack, start, self.answers);
            loop {
                let (from, transitions) = (cursor.at, self.cache.states(Automaton::Multipass).transitions());
                let stop = path.extend(&transitions, source.alphabet, haystack, &mut cursor, record);
                self.cache.serve(from, cursor.at);
                let Err(Pause::Unknown(class)) = stop else { break };
                if self.cache.fill(Automaton::Multipass, source, haystack, &mut cursor, class)? {
                    continue 'again;
                }
            }
            let Ok(accept) = cursor.outcome() else { return Some(Err(cursor.at)) };
            if path.is_cut() {
                break;
            }
            let states = self.cache.states(Automaton::Multipass);
            let tdfa = MultipassTdfa {
                transitions: states.transitions(),
                sequences: Words(&states.sequences),
                outputs: source.nfa.outputs,
                results: source.nfa.results,
            };
            tdfa.read_back(path, accept.end, tags, record);
            return Some(Ok(accept));
        }
        None
    }
}

// A cache that a panic interrupts is dropped, so no later call sees it half changed.
impl core::panic::UnwindSafe for Caches {}
impl core::panic::RefUnwindSafe for Caches {}

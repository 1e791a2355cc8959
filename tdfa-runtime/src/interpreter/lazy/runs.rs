//! Matching and searching with a cache. Each run gives `None` where the cache does not pay.

use super::cache::{Automaton, Cache};
use super::pool::{Claim, Pool};
use crate::call::Call;
use crate::interpreter::dfas::{Passes, locate};
use crate::interpreter::multipass::RecordedPath;
use crate::interpreter::outcome::{Outcome, Tagged};
use crate::interpreter::source::{Source, Text};
use crate::interpreter::walk::{BACKWARDS, Cursor, FORWARDS, Walker};
use crate::offset::NIL;
use crate::record::Buffer;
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

    /// Matches at `start`.
    pub(crate) fn attempt(
        &self,
        source: &Source<'_>,
        text: Text<'_>,
        start: usize,
        any: bool,
        tagged: &mut Tagged<'_>,
    ) -> Option<Outcome> {
        self.with(source, text, false, |run| match tagged {
            None => {
                let mut cursor = run.start(start);
                run.forward(&mut cursor, NIL, any).map(|()| cursor.outcome())
            }
            // A history or a derivation is as long as the path anyway.
            Some((tags, record)) if source.nfa.outputs.needs_path => run.read_tags(usize::MAX, start, tags, record),
            Some((tags, _)) => {
                let mut path = core::mem::take(&mut run.cache.path);
                let outcome = run.read_tags(source.max_steps(), start, tags, &mut path);
                run.cache.keep_path(path);
                outcome
            }
        })
    }

    /// What a locator does.
    #[inline(always)]
    pub(crate) fn locate(
        &self,
        source: &Source<'_>,
        text: Text<'_>,
        stretch: Stretch,
        call: &Call<'_>,
    ) -> Option<Located> {
        self.with(source, text, true, |run| locate(run, stretch, call))
    }

    #[inline(always)]
    fn with<T>(
        &self,
        source: &Source<'_>,
        text: Text<'_>,
        seeking: bool,
        job: impl FnOnce(&mut Run<'_>) -> Option<T>,
    ) -> Option<T> {
        // If the job panics, the cache is dropped rather than kept in a state that may be broken.
        let (claim, cache) = self.0.take();
        let mut cache = cache.unwrap_or_else(|| new_cache(source));
        let result = cache.admit().and_then(|()| job(&mut Run { cache: &mut cache, source, text, seeking }));
        if cache.finish() {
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
    text: Text<'r>,
    seeking: bool,
}

impl Passes for Run<'_> {
    #[inline(always)]
    fn start(&mut self, at: usize) -> Cursor {
        self.cache.start(Automaton::Forward, self.seeking, self.source, self.text.haystack, at)
    }

    #[inline(always)]
    fn forward(&mut self, cursor: &mut Cursor, limit: usize, any: bool) -> Option<()> {
        let walk = |walker: &Walker<'_>, cursor: &mut _| walker.recognize::<FORWARDS>(cursor, limit, any);
        self.cache.drive(Automaton::Forward, self.source, self.text, cursor, walk).map(drop)
    }

    #[inline(always)]
    fn is_idle(&self, state: usize, _: usize) -> bool {
        // Its key is a header, and no thread.
        self.cache.states(Automaton::Forward).key(state).len() == 1
    }

    #[inline(always)]
    fn backward(&mut self, range: Range<usize>, any: bool) -> Option<usize> {
        let mut cursor = self.cache.start(Automaton::Backward, false, self.source, self.text.haystack, range.end);
        let walk = |walker: &Walker<'_>, cursor: &mut _| walker.recognize::<BACKWARDS>(cursor, range.start, any);
        self.cache.drive(Automaton::Backward, self.source, self.text, &mut cursor, walk).map(|_| cursor.accepted)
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
        let Self { source, text, .. } = *self;
        // The path refers to edges, so the run begins again if the cache is emptied under it, but only once.
        for _ in 0..2 {
            record.restart();
            let mut path = RecordedPath::new(max_steps);
            let mut cursor = self.cache.start(Automaton::Multipass, false, source, text.haystack, start);
            let walk = |walker: &Walker<'_>, cursor: &mut _| path.extend(walker, cursor, record);
            if self.cache.drive(Automaton::Multipass, source, text, &mut cursor, walk)? {
                continue;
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

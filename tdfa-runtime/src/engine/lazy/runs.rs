//! Matching and searching with a cache.

use super::cache::{Automaton, Cache, Thrashing, nfa};
use super::pool::Pool;
use crate::engine::attempt::{Attempt, CAPTURES, FIND, Located, Span, TEST};
use crate::engine::multipass::RecordedPath;
use crate::engine::transitions::{Cursor, Pause};
use crate::record::interface::Record;
use crate::table::multipass::MultipassTdfa;
use crate::table::tables::Tables;
use crate::table::words::Words;

/// The bytes of one step of a recorded path, in a vector that may have doubled.
const STEP_BYTES: usize = 4 * size_of::<usize>();

/// The caches of one pattern: one for each thread that is matching with it.
pub struct Caches(Pool<Cache>);

impl Caches {
    /// None yet.
    #[allow(clippy::new_without_default, reason = "it is made for a `static`")]
    pub const fn new() -> Self {
        Self(Pool::new())
    }
}

impl core::fmt::Debug for Caches {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str("Caches")
    }
}

/// Matches at `start`.
pub fn attempt<R: Record>(
    caches: &Caches,
    tables: &Tables<'_>,
    mode: u8,
    haystack: &[u8],
    start: usize,
    tags: &mut [usize],
    record: &mut R,
) -> Result<Attempt, Thrashing> {
    caches.0.with(
        || Cache::new(tables),
        |cache| {
            if mode != CAPTURES || tags.is_empty() {
                record.restart();
                let mut cursor =
                    Cursor::new(Some(cache.start(Automaton::Forward, false, tables, haystack, start)), start);
                read_forward(cache, tables, mode == TEST, haystack, &mut cursor)?;
                Ok(cursor.attempt())
            } else if R::GROWS && nfa(tables).outputs.needs_path {
                read_tags(cache, tables, usize::MAX, haystack, start, tags, record)
            } else {
                record.restart();
                read_offsets(cache, tables, haystack, start, tags)
            }
        },
    )
}

/// Looks for the first match from `from` on, and every `stride` bytes whether it is idle. With `any`, the
/// bounds of the match may be wrong.
pub fn locate(
    caches: &Caches,
    tables: &Tables<'_>,
    any: bool,
    haystack: &[u8],
    from: usize,
    stride: usize,
) -> Result<Located, Thrashing> {
    caches.0.with(
        || Cache::new(tables),
        |cache| {
            let mut cursor = Cursor::new(Some(cache.start(Automaton::Forward, true, tables, haystack, from)), from);
            while cursor.state.is_some() {
                cursor.limit = cursor.at.saturating_add(stride);
                read_forward(cache, tables, any, haystack, &mut cursor)?;
                if cursor.state.is_some_and(|state| cache.states(Automaton::Forward).key(state).len() == 1) {
                    return Ok(Located::Idle(cursor.at));
                }
            }
            let Some(accept) = cursor.accept else { return Ok(Located::Match(None, cursor.at)) };
            let start = if any { from } else { read_backward(cache, tables, haystack, from, accept.end)? };
            Ok(Located::Match(Some(Span { start, end: accept.end }), cursor.at))
        },
    )
}

/// Credits the cache with some of what simulation is about to read, so that it gets another chance in time.
fn step_down(cache: &mut Cache, tables: &Tables<'_>, haystack: &[u8], at: usize) -> Thrashing {
    if !tables.automata.locator_is_optional {
        cache.serve(at, haystack.len().min(at + 4096));
    }
    Thrashing
}

/// Moves `cursor` on until the run is over or has come to its limit.
fn read_forward(
    cache: &mut Cache,
    tables: &Tables<'_>,
    any: bool,
    haystack: &[u8],
    cursor: &mut Cursor,
) -> Result<(), Thrashing> {
    loop {
        let (from, transitions) = (cursor.at, cache.states(Automaton::Forward).transitions());
        let stop = transitions.resume(if any { TEST } else { FIND }, &tables.alphabet, haystack, cursor, |_| {});
        cache.serve(from, cursor.at);
        let (Err(Pause::Unknown(class)), Some(state)) = (stop, &mut cursor.state) else { return Ok(()) };
        cache
            .fill(Automaton::Forward, tables, state, (haystack, cursor.at, class))
            .map_err(|_| step_down(cache, tables, haystack, cursor.at))?;
    }
}

/// The start of the match that ends at `end`, which is not before `lowest`.
fn read_backward(
    cache: &mut Cache,
    tables: &Tables<'_>,
    haystack: &[u8],
    lowest: usize,
    end: usize,
) -> Result<usize, Thrashing> {
    let mut cursor = Cursor::new(Some(cache.start(Automaton::Backward, false, tables, haystack, end)), end);
    loop {
        let (from, transitions) = (cursor.at, cache.states(Automaton::Backward).transitions());
        let stop = transitions.resume_backward(&tables.alphabet, false, haystack, lowest, &mut cursor);
        cache.serve(from, cursor.at);
        let (Err(Pause::Unknown(class)), Some(state)) = (stop, &mut cursor.state) else {
            return Ok(cursor.accept.expect("the forward automaton has found this match").end);
        };
        cache.fill(Automaton::Backward, tables, state, (haystack, cursor.at, class))?;
    }
}

/// [`read_tags`] with the cache's own record, which has a limit.
fn read_offsets(
    cache: &mut Cache,
    tables: &Tables<'_>,
    haystack: &[u8],
    start: usize,
    tags: &mut [usize],
) -> Result<Attempt, Thrashing> {
    let mut path = core::mem::take(&mut cache.path);
    let attempt = read_tags(cache, tables, tables.automata.cache_bytes / STEP_BYTES, haystack, start, tags, &mut path);
    cache.path = path;
    attempt
}

/// Runs the multi-pass TDFA, unless its path has more than `max_steps`.
fn read_tags(
    cache: &mut Cache,
    tables: &Tables<'_>,
    max_steps: usize,
    haystack: &[u8],
    start: usize,
    tags: &mut [usize],
    record: &mut impl Record,
) -> Result<Attempt, Thrashing> {
    // The path refers to edges, so the run begins again if the cache is emptied under it.
    'again: for _ in 0..2 {
        record.restart();
        let mut path = RecordedPath::default();
        let mut cursor = Cursor::new(Some(cache.start(Automaton::Multipass, false, tables, haystack, start)), start);
        loop {
            let (from, transitions) = (cursor.at, cache.states(Automaton::Multipass).transitions());
            let stop = transitions.resume(CAPTURES, &tables.alphabet, haystack, &mut cursor, |event| {
                if path.steps < max_steps {
                    path.note(event, record);
                }
            });
            cache.serve(from, cursor.at);
            let (Err(Pause::Unknown(class)), Some(state)) = (stop, &mut cursor.state) else { break };
            if cache
                .fill(Automaton::Multipass, tables, state, (haystack, cursor.at, class))
                .map_err(|_| step_down(cache, tables, haystack, cursor.at))?
            {
                continue 'again;
            }
        }
        let Ok(accept) = cursor.attempt() else { return Ok(Err(cursor.at)) };
        if path.steps == max_steps {
            break;
        }
        let states = cache.states(Automaton::Multipass);
        let tdfa = MultipassTdfa {
            transitions: states.transitions(),
            sequences: Words(&states.sequences),
            outputs: nfa(tables).outputs,
        };
        tdfa.read_back(path, accept.end, tags, record);
        return Ok(Ok(accept));
    }
    Err(Thrashing)
}

// A cache that a panic interrupts is dropped, so no later call sees it half changed.
impl core::panic::UnwindSafe for Caches {}
impl core::panic::RefUnwindSafe for Caches {}

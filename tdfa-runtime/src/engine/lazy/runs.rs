//! Matching and searching with a cache.

use super::cache::{Automaton, Cache, Thrashing, nfa};
use super::forward::Seeking;
use super::pool::Pool;
use crate::engine::attempt::{Attempt, CAPTURES, FIND, Span, Starts, TEST};
use crate::engine::multipass::RecordedPath;
use crate::engine::transitions::{Cursor, Unknown};
use crate::record::interface::Record;
use crate::table::multipass::MultipassTdfa;
use crate::table::tables::Tables;
use crate::table::words::Words;

/// A search stops asking the prefilter once it has had more candidates than one for each so many bytes,
/// and a few more.
const BYTES_PER_CANDIDATE: usize = 32;
const FREE_CANDIDATES: usize = 4;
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
                let cursor = read_forward(cache, tables, mode == TEST, Seeking::No, haystack, start)?;
                Ok(cursor.accept.ok_or(cursor.at))
            } else if R::GROWS && nfa(tables).outputs.needs_path() {
                read_tags(cache, tables, usize::MAX, haystack, start, tags, record)
            } else {
                record.restart();
                read_offsets(cache, tables, haystack, start, tags)
            }
        },
    )
}

/// The first match from `first` on, which is a candidate. With `any`, its bounds may be wrong.
pub fn search(
    caches: &Caches,
    tables: &Tables<'_>,
    any: bool,
    haystack: &[u8],
    first: usize,
    starts: Starts<'_>,
) -> Result<Option<Span>, Thrashing> {
    caches.0.with(
        || Cache::new(tables),
        |cache| {
            let (mut at, mut candidates) = (first, 0);
            loop {
                candidates += 1;
                let is_crowded = candidates > (at - first) / BYTES_PER_CANDIDATE + FREE_CANDIDATES;
                let seeking = if is_crowded { Seeking::Always } else { Seeking::WhileAlive };
                let cursor = read_forward(cache, tables, any, seeking, haystack, at)?;
                if let Some(accept) = cursor.accept {
                    let start = if any { at } else { read_backward(cache, tables, haystack, at, accept.end)? };
                    return Ok(Some(Span { start, end: accept.end }));
                }
                // A run that reached the end without a symbol to stop at has tried every start.
                match starts(cursor.at).filter(|_| cursor.at > at && !is_crowded) {
                    Some(next) => at = next,
                    None => return Ok(None),
                }
            }
        },
    )
}

/// Credits the cache with some of what simulation is about to read, so that it gets another chance in time.
fn step_down(cache: &mut Cache, haystack: &[u8], at: usize) -> Thrashing {
    cache.serve(at, haystack.len().min(at + 4096));
    Thrashing
}

fn read_forward(
    cache: &mut Cache,
    tables: &Tables<'_>,
    any: bool,
    seeking: Seeking,
    haystack: &[u8],
    at: usize,
) -> Result<Cursor, Thrashing> {
    let mut cursor = Cursor::new(Some(cache.start(Automaton::Forward, seeking, tables, haystack, at)), at);
    loop {
        let (from, transitions) = (cursor.at, cache.states(Automaton::Forward).transitions());
        let stop = transitions.resume(if any { TEST } else { FIND }, &tables.alphabet, haystack, &mut cursor, |_| {});
        cache.serve(from, cursor.at);
        let (Err(Unknown(class)), Some(state)) = (stop, &mut cursor.state) else { return Ok(cursor) };
        cache.fill(Automaton::Forward, tables, state, class).map_err(|_| step_down(cache, haystack, cursor.at))?;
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
    let mut cursor = Cursor::new(Some(cache.start(Automaton::Backward, Seeking::No, tables, haystack, end)), end);
    loop {
        let (from, transitions) = (cursor.at, cache.states(Automaton::Backward).transitions());
        let stop = transitions.resume_backward(&tables.alphabet, haystack, lowest, &mut cursor);
        cache.serve(from, cursor.at);
        let (Err(Unknown(class)), Some(state)) = (stop, &mut cursor.state) else {
            return Ok(cursor.accept.expect("the forward automaton has found this match").end);
        };
        cache.fill(Automaton::Backward, tables, state, class)?;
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
        let mut cursor =
            Cursor::new(Some(cache.start(Automaton::Multipass, Seeking::No, tables, haystack, start)), start);
        loop {
            let (from, transitions) = (cursor.at, cache.states(Automaton::Multipass).transitions());
            let stop = transitions.resume(CAPTURES, &tables.alphabet, haystack, &mut cursor, |event| {
                if path.steps < max_steps {
                    path.note(event, record);
                }
            });
            cache.serve(from, cursor.at);
            let (Err(Unknown(class)), Some(state)) = (stop, &mut cursor.state) else { break };
            if cache
                .fill(Automaton::Multipass, tables, state, class)
                .map_err(|_| step_down(cache, haystack, cursor.at))?
            {
                continue 'again;
            }
        }
        let Some(accept) = cursor.accept else { return Ok(Err(cursor.at)) };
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

//! A pattern that a macro compiled, as constant data that points to its code.

use super::captures::{INLINE_GROUPS, RegexCaptures, Shape};
use core::cell::RefCell;
use tdfa_runtime::__private::{
    Accept, CAPTURES, FIND, InBuffer, Matcher, Memory, Outline, Record, Span, TEST, Tables, noting_stop, search,
    search_by,
};
use tdfa_runtime::{Engine, Haystack};

/// What the matcher of a `regex!`, or of a member of a set, knows of its pattern.
pub trait Erase: Matcher<Record: InBuffer> + 'static {
    /// The start and end of each group, and perhaps more.
    type Slots: AsRef<[usize]>;

    /// Its one value.
    const MATCHER: &'static Self;
    /// The same as `tables`.
    const TABLES: &'static Tables<'static>;
    /// The text of the pattern.
    const PATTERN: &'static str;
    /// The name of each group, with commas between.
    const NAMES: &'static str;
    /// The number of groups, with the whole match.
    const GROUPS: usize;
    /// What matches it.
    const ENGINE: Engine;

    /// The slots of the match that an attempt has found.
    fn slots(start: usize, end: usize, tags: &Self::Tags, record: &mut Self::Record) -> Self::Slots;
}

/// A pattern that matches haystacks of type `H`.
pub struct Compiled<H: ?Sized> {
    pub(super) pattern: &'static str,
    pub(super) shape: &'static Shape,
    pub(super) engine: Engine,
    code: Code<H>,
}

/// Matches at one start, and sets its last argument to about where reading stopped. The result is built where the
/// caller wants it, since it is large.
pub(super) type AttemptFn<H> = for<'h> fn(&'h H, usize, &mut usize) -> Option<RegexCaptures<'h, H>>;
/// The first match from a start on or, given somewhere to note where reading stopped, the match at it.
type CapturesFn<H> = for<'h> fn(&'h H, usize, Option<&mut usize>, &mut Memory) -> Option<RegexCaptures<'h, H>>;

/// It is no part of a [`Compiled`], so that a set does not link the TNFAs of its members.
pub type OutlineFn = fn() -> Outline<'static>;

/// The outline of the pattern whose matcher is `M`.
#[must_use]
pub fn outline<M: Erase>() -> Outline<'static> {
    M::MATCHER.outline()
}

enum Code<H: ?Sized> {
    /// One function serves every method, with a search that all patterns share. That keeps a table of patterns
    /// quick to build.
    Attempt(&'static Tables<'static>, AttemptFn<H>),
    /// The same for a pattern that matches only at the start of the haystack.
    AtStart(AttemptFn<H>),
    /// A pattern that needs memory of its own size, or that has a trailing look-ahead, has its own searches.
    Searches { find: fn(&[u8], usize, bool) -> Option<Span>, captures: CapturesFn<H> },
}

impl<H: Haystack + ?Sized> Compiled<H> {
    /// The pattern whose matcher is `M`.
    #[must_use]
    pub const fn of<M: Erase>() -> &'static Self {
        const {
            assert!(
                cfg!(feature = "alloc") || M::GROUPS <= INLINE_GROUPS + 1,
                "without an allocator, an erased pattern or a member of a set can have at most 16 groups\n\
                 help: write `(?:...)` for groups that need not capture, which renumbers later ones, or enable the feature `alloc` of tdfa"
            );
            &Self {
                pattern: M::PATTERN,
                shape: shape::<M>(),
                engine: M::ENGINE,
                code: if M::TABLES.automata.nfa.is_some() || M::Record::GROWS || M::TRAILS {
                    Code::Searches { find: find::<M>, captures: captures::<M, H> }
                } else if M::TABLES.automata.prefilter.is_none() {
                    Code::AtStart(attempt::<M, H>)
                } else {
                    Code::Attempt(M::TABLES, attempt::<M, H>)
                },
            }
        }
    }

    /// The attempt, if there is no more to a search from the start of the haystack.
    pub(super) const fn sole_attempt(&self) -> Option<AttemptFn<H>> {
        if let Code::AtStart(attempt) = self.code { Some(attempt) } else { None }
    }

    /// The first match from `at` on. With `any`, its bounds may be wrong.
    #[inline(never)]
    pub(super) fn find(&self, haystack: &H, at: usize, any: bool) -> Option<Span> {
        match self.code {
            Code::Searches { find, .. } => find(haystack.as_ref(), at, any),
            Code::Attempt(tables, attempt) => {
                let attempt = |start| {
                    let mut stop = start;
                    attempt(haystack, start, &mut stop).as_ref().map(accept).ok_or(stop)
                };
                search_by(tables, &attempt, any, haystack.as_ref(), at)
            }
            Code::AtStart(_) if at > 0 => None,
            Code::AtStart(attempt) => Some(Span { start: 0, end: accept(&attempt(haystack, 0, &mut 0)?).end }),
        }
    }

    /// The groups of the first match from `at` on or, with a `stop` to set, of the match at `at`, which splits no character.
    #[inline(never)]
    pub(super) fn captures<'h>(
        &self,
        haystack: &'h H,
        at: usize,
        stop: Option<&mut usize>,
        memory: Option<&mut Memory>,
    ) -> Option<RegexCaptures<'h, H>> {
        match (&self.code, stop) {
            (Code::AtStart(_), _) if at > 0 => None,
            (Code::AtStart(attempt), stop) => attempt(haystack, 0, stop.unwrap_or(&mut 0)),
            (Code::Attempt(_, attempt), Some(stop)) => attempt(haystack, at, stop),
            (Code::Attempt(tables, attempt), None) => search_captures(tables, *attempt, haystack, at),
            (Code::Searches { captures, .. }, stop) => {
                captures(haystack, at, stop, memory.unwrap_or(&mut Memory::empty()))
            }
        }
    }
}

const fn shape<M: Erase>() -> &'static Shape {
    const { &Shape { names: M::NAMES, groups: M::GROUPS } }
}

#[inline(always)]
fn accept<H: Haystack + ?Sized>(captures: &RegexCaptures<'_, H>) -> Accept {
    Accept { end: captures.get_match().end(), rule: 0, stop: 0 }
}

fn search_captures<'h, H: Haystack + ?Sized>(
    tables: &Tables<'_>,
    attempt: AttemptFn<H>,
    haystack: &'h H,
    at: usize,
) -> Option<RegexCaptures<'h, H>> {
    let last = RefCell::new(None);
    let attempt = |start| {
        let (mut stop, mut last) = (start, last.borrow_mut());
        // An earlier attempt has left `None`. Not dropping it saves a copy.
        core::mem::forget(core::mem::replace(&mut *last, attempt(haystack, start, &mut stop)));
        last.as_ref().map(accept).ok_or(stop)
    };
    search_by(tables, &attempt, false, haystack.as_ref(), at);
    last.into_inner()
}

fn attempt<'h, M: Erase, H: Haystack + ?Sized>(
    haystack: &'h H,
    start: usize,
    stop: &mut usize,
) -> Option<RegexCaptures<'h, H>> {
    let (tags, record) = (&mut M::MATCHER.unset_tags(), &mut Record::empty());
    let accept = noting_stop(M::MATCHER.attempt::<CAPTURES>(haystack.as_ref(), start, tags, record), stop)?;
    Some(RegexCaptures::new(haystack, shape::<M>(), M::slots(start, accept.end, tags, record).as_ref()))
}

fn find<M: Erase>(haystack: &[u8], at: usize, any: bool) -> Option<Span> {
    let (tags, record) = (&mut M::MATCHER.unset_tags(), &mut Record::empty());
    if any {
        search::<M, TEST>(M::MATCHER, haystack, at, tags, record)
    } else {
        search::<M, FIND>(M::MATCHER, haystack, at, tags, record)
    }
}

fn captures<'h, M: Erase, H: Haystack + ?Sized>(
    haystack: &'h H,
    at: usize,
    stop: Option<&mut usize>,
    memory: &mut Memory,
) -> Option<RegexCaptures<'h, H>> {
    let (tags, record) = (&mut M::MATCHER.unset_tags(), InBuffer::inside(memory));
    let Span { start, end } = if let Some(stop) = stop {
        Span {
            start: at,
            end: noting_stop(M::MATCHER.match_at::<CAPTURES>(haystack.as_ref(), at, tags, record), stop)?.end,
        }
    } else {
        search::<M, CAPTURES>(M::MATCHER, haystack.as_ref(), at, tags, record)?
    };
    Some(RegexCaptures::new(haystack, shape::<M>(), M::slots(start, end, tags, record).as_ref()))
}

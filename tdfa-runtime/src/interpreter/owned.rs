//! A program that was compiled at run time, kept with all that it refers to.

use super::backtracker::Backtracker;
use super::dfas::{DfaLocator, read_back};
use super::lazy::Caches;
use super::multipass::Multipass;
use super::nfa::NfaEngine;
use super::registers::Registers;
use super::steps::Steps;
use super::watch::advance_watch;
use crate::call::{Attempt, Call};
use crate::search::program::{self, Matcher, Program, Search, TableEngine};
use crate::search::watch::Outline;
use crate::table::alphabet::Alphabet;
use crate::table::multipass::MultipassTdfa;
use crate::table::prefilter::Prefilter;
use crate::table::reach::Reach;
use crate::table::registers::RegisterTdfa;
use crate::table::search::{Starts, Strategy};
use crate::table::set_filter::SetFilter;
use crate::table::subpattern::Subpattern;
use crate::table::transitions::Dfas;
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::panic::RefUnwindSafe;
use core::ptr::NonNull;

/// The tables of a program, as the compiler wrote them.
#[allow(missing_docs, reason = "the fields are those of the compiler's plan")]
pub struct Parts {
    pub alphabet: [Vec<u8>; 2],
    pub anchor: Option<Vec<u8>>,
    pub matcher: MatcherPart,
    pub nfa: Vec<u8>,
    pub cache_bytes: usize,
    pub min_length: usize,
    pub max_haystack: usize,
    pub reach: Vec<u8>,
    pub search: Option<SearchPart>,
}

/// The tables of a search.
#[allow(missing_docs, reason = "the fields are those of the compiler's plan")]
pub struct SearchPart {
    pub strategy: Vec<u8>,
    pub prefilters: Vec<Vec<u8>>,
    pub locator: LocatorPart,
}

/// The table of a matcher.
#[allow(missing_docs, reason = "the variants are those of the compiler's plan")]
pub enum MatcherPart {
    Registers(Vec<u8>),
    Multipass(Vec<u8>),
    Backtracker(Steps),
    Nfa,
}

/// The table of a locator.
#[allow(missing_docs, reason = "the variants are those of the compiler's plan")]
pub enum LocatorPart {
    None,
    Dfas(Vec<u8>),
    Nfa,
}

/// It holds only raw pointers. A reference in it would be promised to stay valid for all of a function that takes
/// this by value, even one that drops it.
pub struct Owned<T> {
    value: NonNull<T>,
    _kept: Kept,
}

/// A program, and what its match starts with if that starts with the haystack.
pub type OwnedProgram = Owned<(Outline<'static>, Option<Starts<'static>>)>;
/// The filter of a set.
pub type OwnedFilter = Owned<SetFilter<'static>>;

/// An engine whose look-arounds are counted.
struct Answering<'a>(&'a dyn TableEngine);

impl TableEngine for Answering<'_> {
    fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        let attempt = |call: &mut Call<'_>| self.0.attempt(haystack, start, call);
        if call.answers.is_some() { attempt(call) } else { call.with_answers(attempt) }
    }
}

/// Boxes, each of which may refer to those before it.
struct Kept(Vec<NonNull<dyn Send + Sync + RefUnwindSafe>>);

// SAFETY: it owns what its pointers lead to, and all of that is `Send` and `Sync`.
unsafe impl<T: Sync> Send for Owned<T> {}
// SAFETY: as for `Send`.
unsafe impl<T: Sync> Sync for Owned<T> {}

impl Kept {
    /// # Safety
    ///
    /// The result must not be used once this is dropped, but for dropping what is kept later.
    unsafe fn keep<T: Send + Sync + RefUnwindSafe + 'static>(&mut self, value: T) -> &'static T {
        let pointer = NonNull::from(Box::leak(Box::new(value)));
        self.0.push(pointer);
        // SAFETY: the box is freed only when this is dropped, and is not changed until then.
        unsafe { pointer.as_ref() }
    }
}

impl Drop for Kept {
    fn drop(&mut self) {
        while let Some(pointer) = self.0.pop() {
            // SAFETY: the pointer is that of a leaked box, and all that could refer to it is gone.
            drop(unsafe { Box::from_raw(pointer.as_ptr()) });
        }
    }
}

impl OwnedProgram {
    /// Reads the tables.
    pub fn new(parts: Parts) -> Self {
        let mut kept = Kept(Vec::new());
        // SAFETY: the references go only into later values, and the last is lent out for no longer than `self` lives.
        unsafe {
            let parts = kept.keep(parts);
            let alphabet = kept.keep(Alphabet::read(&parts.alphabet[0], &parts.alphabet[1]));
            let nfa = match parts.cache_bytes {
                // A rule that has no input in parts, and never runs its TNFA, has none.
                _ if parts.nfa.is_empty() => None,
                0 => Some(NfaEngine::simulated(alphabet, &parts.nfa)),
                bytes => Some(NfaEngine::cached(alphabet, &parts.nfa, kept.keep(Caches::new()), bytes)),
            };
            let nfa = kept.keep(nfa).as_ref();
            let interpreter: &dyn TableEngine = match &parts.matcher {
                MatcherPart::Registers(table) => kept.keep(Registers { alphabet, tdfa: RegisterTdfa::read(table) }),
                MatcherPart::Multipass(table) => kept.keep(Multipass { alphabet, tdfa: MultipassTdfa::read(table) }),
                MatcherPart::Backtracker(program) => {
                    let read = |[classes, atoms, transitions]: &'static [Vec<u8>; 3]| {
                        Subpattern::read(classes, atoms, transitions)
                    };
                    let subpatterns = program.subpatterns.iter().map(read).collect();
                    kept.keep(Backtracker {
                        alphabet,
                        program,
                        subpatterns,
                        fallback: nfa.expect("the TNFA is its last resort"),
                    })
                }
                MatcherPart::Nfa => nfa.expect("the TNFA is the matcher"),
            };
            let interpreter =
                if alphabet.own.look_arounds.has_counted { kept.keep(Answering(interpreter)) } else { interpreter };
            let search = parts.search.as_ref().map(|SearchPart { strategy, prefilters, locator }| {
                let locator: Option<&dyn program::Locator> = match locator {
                    LocatorPart::None => None,
                    LocatorPart::Dfas(table) => Some(kept.keep(DfaLocator { alphabet, dfas: Dfas::read(table) })),
                    LocatorPart::Nfa => Some(nfa.expect("the TNFA is the locator")),
                };
                let search = Search {
                    strategy: Strategy::read(strategy),
                    prefilters: kept.keep(prefilters.iter().map(|table| Prefilter::read(table)).collect::<Vec<_>>()),
                    read_back: Some(read_back),
                    locator,
                };
                kept.keep(search)
            });
            let Parts { min_length, max_haystack, .. } = *parts;
            let reach = kept.keep(Reach::read(&parts.reach));
            let program = kept.keep(Program {
                alphabet,
                matcher: Matcher::Interpreted(interpreter),
                min_length,
                max_haystack,
                search,
            });
            let outline = Outline { program, nfa: &parts.nfa, reach, advance: advance_watch };
            Self { value: kept.keep((outline, parts.anchor.as_deref().map(Starts::read))).into(), _kept: kept }
        }
    }

    /// The program, with the means to watch it.
    #[inline(always)]
    pub fn outline(&self) -> &Outline<'_> {
        // SAFETY: it is kept for as long as `self` lives, and its lifetimes are shortened to that.
        unsafe { &self.value.as_ref().0 }
    }

    /// What a match starts with, if it starts with the haystack.
    #[inline(always)]
    pub fn anchor(&self) -> Option<&Starts<'_>> {
        // SAFETY: as for the outline.
        unsafe { self.value.as_ref().1.as_ref() }
    }
}

impl OwnedFilter {
    /// Reads the table.
    pub fn new(table: Vec<u8>) -> Self {
        let mut kept = Kept(Vec::new());
        // SAFETY: the table is referred to only by the filter, which is lent out for no longer than `self` lives.
        unsafe {
            let table = kept.keep(table);
            Self { value: kept.keep(SetFilter::read(table)).into(), _kept: kept }
        }
    }

    /// The filter.
    #[inline(always)]
    pub fn get(&self) -> &SetFilter<'_> {
        // SAFETY: it is kept for as long as `self` lives, and its lifetime is shortened to that.
        unsafe { self.value.as_ref() }
    }
}

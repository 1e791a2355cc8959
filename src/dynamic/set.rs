//! `tdfa::RegexSet`, for `str` and for bytes.

use crate::erased::candidates::Candidates;
use crate::erased::program::Program;
use crate::just_in_time::{compiled::Compiled, error::Error};
use std::prelude::rust_2024::*;
use tdfa_core::Options;
use tdfa_runtime::__private::{Call, OwnedFilter, SearchState};

/// The words of a filter's memory that need no allocation. They are enough for about 400 patterns.
const INLINE_WORDS: usize = 64;

#[derive(Clone)]
#[expect(clippy::large_enum_variant, reason = "the large one is there to spare an allocation")]
enum Memory {
    Inline([u32; INLINE_WORDS]),
    Heap(Vec<u32>),
}

impl AsRef<[u32]> for Memory {
    #[inline]
    fn as_ref(&self) -> &[u32] {
        match self {
            Self::Inline(words) => words,
            Self::Heap(words) => words,
        }
    }
}

impl AsMut<[u32]> for Memory {
    #[inline]
    fn as_mut(&mut self) -> &mut [u32] {
        match self {
            Self::Inline(words) => words,
            Self::Heap(words) => words,
        }
    }
}

/// What the clones of a set share.
struct Set {
    patterns: Vec<String>,
    members: Vec<Program>,
    filter: OwnedFilter,
}

impl Set {
    fn new(patterns: &[String], options: &Options) -> Result<Self, Error> {
        let (members, filter) = Compiled::set(&patterns.iter().map(String::as_str).collect::<Vec<_>>(), options)?;
        let members = members.into_iter().map(Program::Dynamic).collect();
        Ok(Self { patterns: patterns.to_vec(), members, filter: OwnedFilter::new(filter) })
    }

    fn candidates<'h>(&self, haystack: &'h [u8]) -> Candidates<'_, 'h, Memory> {
        let filter = self.filter.get();
        Candidates::new(filter, self.members.len(), haystack, || match filter.memory() {
            ..=INLINE_WORDS => Memory::Inline([0; INLINE_WORDS]),
            words => Memory::Heap(std::vec![0; words]),
        })
    }

    #[inline]
    fn is_matched_by(&self, index: usize, haystack: &[u8]) -> bool {
        self.members[index].search(haystack, 0, &mut Call::for_fact(), &mut SearchState::new()).has_matched()
    }
}

macro_rules! set_type {
    ($(#[$doc:meta])* $module:ident, $haystack:ty) => {
        pub(crate) mod $module {
            use crate::dynamic::set::Set;
            use crate::erased::{captures::RegexCaptures, regex::$module::Regex};
            use crate::just_in_time::error::Error;
            use std::iter::FusedIterator;
            use std::prelude::rust_2024::*;
            use std::{fmt, sync::Arc};
            use tdfa_core::Options;
            use tdfa_runtime::__private::SearchState;

            $(#[$doc])*
            #[derive(Clone)]
            pub struct RegexSet(Arc<Set>);

            impl RegexSet {
                pub(crate) fn compile(patterns: &[String], options: &Options) -> Result<Self, Error> {
                    Set::new(patterns, options).map(Arc::new).map(Self)
                }

                /// The text of each pattern, in order.
                #[must_use]
                pub fn patterns(&self) -> &[String] {
                    &self.0.patterns
                }

                /// The number of patterns.
                #[must_use]
                pub fn len(&self) -> usize {
                    self.0.members.len()
                }

                /// Whether there is no pattern.
                #[must_use]
                pub fn is_empty(&self) -> bool {
                    self.len() == 0
                }

                /// The pattern at `index`, alone.
                #[must_use]
                pub fn get(&self, index: usize) -> Option<Regex> {
                    self.0.members.get(index).cloned().map(Regex)
                }

                /// Whether any pattern matches anywhere.
                #[must_use]
                pub fn is_match(&self, haystack: &$haystack) -> bool {
                    let haystack = haystack.as_ref();
                    self.0.candidates(haystack).any_in_text_order(&|index| self.0.is_matched_by(index, haystack))
                }

                /// The indices of the patterns that match anywhere, ascending.
                pub fn matches<'s, 'h>(&'s self, haystack: &'h $haystack) -> impl FusedIterator<Item = usize> + Clone + use<'s, 'h> {
                    let haystack = haystack.as_ref();
                    self.0.candidates(haystack).filter(move |&index| self.0.is_matched_by(index, haystack))
                }

                /// The lowest index of a pattern that matches, and the groups of that pattern's first match.
                #[must_use]
                pub fn first<'h>(&self, haystack: &'h $haystack) -> Option<(usize, RegexCaptures<'h, $haystack>)> {
                    for index in self.0.candidates(haystack.as_ref()) {
                        if let Some(captures) = self.0.members[index].captures_at(haystack, 0, None, &mut SearchState::new()) {
                            return Some((index, captures));
                        }
                    }
                    None
                }
            }

            impl fmt::Debug for RegexSet {
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.debug_tuple("RegexSet").field(&self.patterns()).finish()
                }
            }
        }
    };
}

set_type!(
    /// Patterns that are known only at run time, to be tried on each haystack. It needs the feature `dynamic`.
    ///
    /// It has the methods of a [`regex_set!`](crate::regex_set), is `Send + Sync`, and is cheap to clone. One pass over the
    /// haystack rules out most patterns, and only those that are tried often are compiled in full.
    ///
    /// ```
    /// let rules = tdfa::RegexSet::new(r"Firefox/(\d+) Chrome/(\d+)".split(' '))?;
    /// let (index, captures) = rules.first("Mozilla/5.0 Chrome/131").unwrap();
    /// assert_eq!((&rules.patterns()[index][..], &captures[1]), (r"Chrome/(\d+)", "131"));
    /// # Ok::<(), tdfa::Error>(())
    /// ```
    text,
    str
);

set_type!(
    /// A [`tdfa::RegexSet`](crate::RegexSet) for `&[u8]`.
    bytes,
    [u8]
);

//! What the methods of a `regex_set!` struct do.

use super::candidates::Candidates;
use super::captures::RegexCaptures;
use super::compiled::Compiled;
use core::iter::FusedIterator;
use tdfa_runtime::__private::SetFilter;
use tdfa_runtime::Haystack;

/// Patterns whose filter needs `WORDS` words of memory.
pub struct Set<const WORDS: usize> {
    /// In order.
    pub members: &'static [&'static Compiled],
    /// Tells which of them could match.
    pub filter: SetFilter<'static>,
}

impl<const WORDS: usize> Set<WORDS> {
    /// The pattern at `index`.
    #[inline]
    pub fn member(&self, index: usize) -> Option<&'static Compiled> {
        self.members.get(index).copied()
    }

    /// Whether any pattern matches.
    #[inline]
    pub fn is_match(&self, haystack: &[u8]) -> bool {
        self.candidates(haystack).any_in_text_order(&|index| self.members[index].is_match(haystack))
    }

    /// The indices of the patterns that match, ascending.
    #[inline]
    pub fn matches<'h>(&'static self, haystack: &'h [u8]) -> impl FusedIterator<Item = usize> + Clone + use<'h, WORDS> {
        self.candidates(haystack).filter(move |&index| self.members[index].is_match(haystack))
    }

    /// The first pattern that matches, and the groups of its first match.
    #[inline]
    pub fn first<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Option<(usize, RegexCaptures<'h, H>)> {
        for index in self.candidates(haystack.as_ref()) {
            if let Some(captures) = self.members[index].first(haystack) {
                return Some((index, captures));
            }
        }
        None
    }

    #[inline]
    fn candidates<'a>(&'a self, haystack: &'a [u8]) -> Candidates<'a, 'a, [u32; WORDS]> {
        Candidates::new(&self.filter, self.members.len(), haystack, || [0; WORDS])
    }
}

/// The interface of a `regex_set!` struct. It expands in the user's scope, so it binds only the names in `locals`.
#[doc(hidden)]
#[macro_export]
macro_rules! __set_interface {
    ($name:ident, $haystack:ty, $regex:ty, $set:path, $outlines:path, $length:literal) => {
        impl $name {
            /// The number of patterns.
            #[inline]
            #[must_use]
            pub const fn len(&self) -> $crate::__private::usize {
                $length
            }

            /// Whether there is no pattern.
            #[inline]
            #[must_use]
            pub const fn is_empty(&self) -> $crate::__private::bool {
                Self::len(self) == 0
            }

            /// The pattern at `index`, alone.
            #[inline]
            #[must_use]
            pub fn get(&self, index: $crate::__private::usize) -> $crate::__private::Option<$regex> {
                $crate::__private::Option::Some(<$regex>::__erased(
                    $crate::__private::Set::member(&$set, index)?,
                    $outlines[index],
                ))
            }

            /// Whether any pattern matches anywhere.
            #[inline]
            #[must_use]
            pub fn is_match(&self, haystack: &$haystack) -> $crate::__private::bool {
                $crate::__private::Set::is_match(&$set, $crate::__private::bytes(haystack))
            }

            /// The indices of the patterns that match anywhere, ascending.
            #[inline]
            pub fn matches<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> impl $crate::__private::core::iter::FusedIterator<Item = $crate::__private::usize>
            + $crate::__private::core::clone::Clone
            + use<'h> {
                $crate::__private::Set::matches(&$set, $crate::__private::bytes(haystack))
            }

            /// The lowest index of a pattern that matches, and the groups of that pattern's first match.
            #[inline]
            #[must_use]
            pub fn first<'h>(
                &self,
                haystack: &'h $haystack,
            ) -> $crate::__private::Option<($crate::__private::usize, $crate::RegexCaptures<'h, $haystack>)> {
                $crate::__private::Set::first(&$set, haystack)
            }
        }
    };
}

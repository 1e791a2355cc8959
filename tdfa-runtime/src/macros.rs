//! The parts of generated code that are the same for every pattern. They expect the names that
//! `__private::prelude` imports.

/// Its input if the feature `alloc` is on, and otherwise what follows `else`.
#[cfg(feature = "alloc")]
#[doc(hidden)]
#[macro_export]
macro_rules! __alloc_only {
    ({ $($with:tt)* } $(else { $($without:tt)* })?) => { $($with)* };
}

#[cfg(not(feature = "alloc"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __alloc_only {
    ({ $($with:tt)* } $(else { $($without:tt)* })?) => { $($($without)*)? };
}

/// The methods of `Pattern` as inherent methods, so that using them needs no import. Iterators
/// hold a `$handle`, which `$take` makes of `&self`.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern_methods {
    ($haystack:ty, $captures:ident, $handle:ty, $take:expr) => {
        /// The number of groups, with the whole match.
        #[inline]
        #[must_use]
        pub fn captures_len(&self) -> usize {
            $crate::Pattern::captures_len(self)
        }

        /// Whether there is a match anywhere.
        #[inline]
        #[must_use]
        pub fn is_match(&self, haystack: &$haystack) -> bool {
            $crate::Pattern::is_match_at(self, haystack, 0)
        }

        /// Whether a match starts at or after `start`. Assertions see the text before it.
        #[inline]
        #[must_use]
        pub fn is_match_at(&self, haystack: &$haystack, start: usize) -> bool {
            $crate::Pattern::is_match_at(self, haystack, start)
        }

        /// The first match.
        #[inline]
        #[must_use]
        pub fn find<'h>(&self, haystack: &'h $haystack) -> Option<$crate::Match<'h, $haystack>> {
            $crate::Pattern::find_at(self, haystack, 0)
        }

        /// The first match that starts at or after `start`. Assertions see the text before it.
        #[inline]
        #[must_use]
        pub fn find_at<'h>(&self, haystack: &'h $haystack, start: usize) -> Option<$crate::Match<'h, $haystack>> {
            $crate::Pattern::find_at(self, haystack, start)
        }

        /// The groups of the first match.
        #[inline]
        #[must_use]
        pub fn captures<'h>(&self, haystack: &'h $haystack) -> Option<$captures<'h>> {
            $crate::Pattern::captures_at(self, haystack, 0)
        }

        /// The groups of the first match that starts at or after `start`.
        #[inline]
        #[must_use]
        pub fn captures_at<'h>(&self, haystack: &'h $haystack, start: usize) -> Option<$captures<'h>> {
            $crate::Pattern::captures_at(self, haystack, start)
        }

        /// The groups of the match that starts exactly at `start`. Assertions see the text before it.
        #[inline]
        #[must_use]
        pub fn captures_anchored_at<'h>(&self, haystack: &'h $haystack, start: usize) -> Option<$captures<'h>> {
            $crate::Pattern::captures_anchored_at(self, haystack, start)
        }

        /// All matches that do not overlap.
        #[inline]
        pub fn find_iter<'h>(&self, haystack: &'h $haystack) -> $crate::Matches<'h, $handle, $haystack> {
            $crate::Matches::new($take(self), haystack)
        }

        /// The groups of all matches that do not overlap.
        #[inline]
        pub fn captures_iter<'h>(&self, haystack: &'h $haystack) -> $crate::CaptureMatches<'h, $handle, $haystack> {
            $crate::CaptureMatches::new($take(self), haystack)
        }

        /// The parts between matches.
        #[inline]
        pub fn split<'h>(&self, haystack: &'h $haystack) -> $crate::Split<'h, $handle, $haystack> {
            $crate::Split::new($take(self), haystack)
        }

        /// At most `limit` parts between matches. The last is all the rest.
        #[inline]
        pub fn splitn<'h>(&self, haystack: &'h $haystack, limit: usize) -> $crate::SplitN<'h, $handle, $haystack> {
            $crate::SplitN::new($take(self), haystack, limit)
        }

        $crate::__alloc_only! {{
            /// Replaces the first match.
            #[must_use]
            pub fn replace<'h, __R: $crate::Replacer<$haystack>>(
                &self,
                haystack: &'h $haystack,
                replacer: __R,
            ) -> $crate::__private::Cow<'h, $haystack> {
                $crate::Pattern::replacen(self, haystack, 1, replacer)
            }

            /// Replaces every match.
            #[must_use]
            pub fn replace_all<'h, __R: $crate::Replacer<$haystack>>(
                &self,
                haystack: &'h $haystack,
                replacer: __R,
            ) -> $crate::__private::Cow<'h, $haystack> {
                $crate::Pattern::replacen(self, haystack, 0, replacer)
            }

            /// Replaces the first `limit` matches, or all if `limit` is 0.
            #[must_use]
            pub fn replacen<'h, __R: $crate::Replacer<$haystack>>(
                &self,
                haystack: &'h $haystack,
                limit: usize,
                replacer: __R,
            ) -> $crate::__private::Cow<'h, $haystack> {
                $crate::Pattern::replacen(self, haystack, limit, replacer)
            }
        }}
    };
}

/// The methods of `TagPattern` as inherent methods.
#[doc(hidden)]
#[macro_export]
macro_rules! __tag_pattern_methods {
    ($haystack:ty, $found:ident) => {
        /// Matches the whole input.
        #[inline]
        #[must_use]
        pub fn match_full<'h>(&self, input: &'h $haystack) -> Option<$found<'h>> {
            $crate::TagPattern::match_full(self, input)
        }

        /// Matches the longest prefix of the input that the pattern can.
        #[inline]
        #[must_use]
        pub fn match_prefix<'h>(&self, input: &'h $haystack) -> Option<$found<'h>> {
            $crate::TagPattern::match_prefix(self, input)
        }

        /// Whether the whole input matches. No tags are computed.
        #[inline]
        #[must_use]
        pub fn is_full_match(&self, input: &$haystack) -> bool {
            $crate::TagPattern::is_full_match(self, input)
        }
    };
}

/// `Deref` and `Debug` for a result that keeps the shared view in its field `__view`.
#[doc(hidden)]
#[macro_export]
macro_rules! __result_impls {
    ($result:ident, $view:ident, $haystack:ty) => {
        impl<'h> $crate::__private::core::ops::Deref for $result<'h> {
            type Target = $crate::$view<'h, $haystack>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.__view
            }
        }

        impl $crate::__private::core::fmt::Debug for $result<'_> {
            #[inline]
            fn fmt(&self, f: &mut $crate::__private::core::fmt::Formatter<'_>) -> $crate::__private::core::fmt::Result {
                $crate::__private::core::fmt::Debug::fmt(&**self, f)
            }
        }
    };
}

//! The fixed interface of a pattern. These macros expand in the user's scope, so they name every type
//! by its path, and bind only the names in `locals`.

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

/// Its input if the feature `std` is on.
#[cfg(feature = "std")]
#[doc(hidden)]
#[macro_export]
macro_rules! __std_only {
    ($($with:tt)*) => { $($with)* };
}

#[cfg(not(feature = "std"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __std_only {
    ($($with:tt)*) => {};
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
        pub fn captures_len(&self) -> $crate::__private::usize {
            $crate::Pattern::captures_len(self)
        }

        /// Whether there is a match anywhere.
        #[inline]
        #[must_use]
        pub fn is_match(&self, haystack: &$haystack) -> $crate::__private::bool {
            $crate::Pattern::is_match_at(self, haystack, 0)
        }

        /// Whether a match starts at or after `start`. Assertions see the text before it.
        #[inline]
        #[must_use]
        pub fn is_match_at(&self, haystack: &$haystack, start: $crate::__private::usize) -> $crate::__private::bool {
            $crate::Pattern::is_match_at(self, haystack, start)
        }

        /// The first match.
        #[inline]
        #[must_use]
        pub fn find<'h>(&self, haystack: &'h $haystack) -> $crate::__private::Option<$crate::Match<'h, $haystack>> {
            $crate::Pattern::find_at(self, haystack, 0)
        }

        /// The first match that starts at or after `start`. Assertions see the text before it.
        #[inline]
        #[must_use]
        pub fn find_at<'h>(
            &self,
            haystack: &'h $haystack,
            start: $crate::__private::usize,
        ) -> $crate::__private::Option<$crate::Match<'h, $haystack>> {
            $crate::Pattern::find_at(self, haystack, start)
        }

        /// The groups of the first match.
        #[inline]
        #[must_use]
        pub fn captures<'h>(&self, haystack: &'h $haystack) -> $crate::__private::Option<$captures<'h>> {
            $crate::Pattern::captures_at(self, haystack, 0)
        }

        /// The groups of the first match that starts at or after `start`.
        #[inline]
        #[must_use]
        pub fn captures_at<'h>(
            &self,
            haystack: &'h $haystack,
            start: $crate::__private::usize,
        ) -> $crate::__private::Option<$captures<'h>> {
            $crate::Pattern::captures_at(self, haystack, start)
        }

        /// The groups of the match that starts exactly at `start`. Assertions see the text before it.
        #[inline]
        #[must_use]
        pub fn captures_anchored_at<'h>(
            &self,
            haystack: &'h $haystack,
            start: $crate::__private::usize,
        ) -> $crate::__private::Option<$captures<'h>> {
            $crate::Pattern::captures_anchored_at(self, haystack, start)
        }

        /// `captures_at` for a `haystack` that more text may follow.
        #[inline]
        #[must_use]
        pub fn captures_partial_at<'h>(
            &self,
            haystack: &'h $haystack,
            start: $crate::__private::usize,
        ) -> $crate::Partial<$captures<'h>> {
            $crate::Pattern::captures_partial_at(self, haystack, start)
        }

        /// The bytes before a start that assertions may read, and that a buffer must therefore keep.
        #[inline]
        #[must_use]
        pub fn context_len(&self) -> $crate::__private::usize {
            $crate::Pattern::context_len(self)
        }

        $crate::__std_only! {
            /// All matches in what `reader` gives.
            #[inline]
            pub fn stream<__R: $crate::__private::Read>(&self, reader: __R) -> $crate::Stream<$handle, __R, $haystack> {
                $crate::Stream::new($take(self), reader)
            }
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
        pub fn splitn<'h>(
            &self,
            haystack: &'h $haystack,
            limit: $crate::__private::usize,
        ) -> $crate::SplitN<'h, $handle, $haystack> {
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
                limit: $crate::__private::usize,
                replacer: __R,
            ) -> $crate::__private::Cow<'h, $haystack> {
                $crate::Pattern::replacen(self, haystack, limit, replacer)
            }
        }}
    };
}

/// `Deref` and `Debug` for a result that keeps the shared view in `$field`.
#[doc(hidden)]
#[macro_export]
macro_rules! __result_impls {
    ($result:ident, $field:ident, $view:ident, $haystack:ty) => {
        impl<'h> $crate::__private::core::ops::Deref for $result<'h> {
            type Target = $crate::$view<'h, $haystack>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &self.$field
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

/// What a `regex!` struct and a `tdfa!` struct both have.
#[doc(hidden)]
#[macro_export]
macro_rules! __struct_interface {
    ($name:ident, $pattern:literal, $engine:ident) => {
        impl $name {
            /// The text of the pattern.
            pub const PATTERN: &'static $crate::__private::str = $pattern;
            /// The engine that matches it.
            pub const ENGINE: $crate::Engine = $crate::Engine::$engine;
        }

        impl $crate::__private::core::fmt::Display for $name {
            #[inline]
            fn fmt(&self, f: &mut $crate::__private::core::fmt::Formatter<'_>) -> $crate::__private::core::fmt::Result {
                f.write_str(Self::PATTERN)
            }
        }
    };
}

/// The interface of a `regex!` struct, whose groups have these `$names`.
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_interface {
    ($name:ident, $captures:ident, $haystack:ty, $matcher:path, $names:literal, $groups:literal) => {
        impl $crate::Pattern<$haystack> for $name {
            type Captures<'h> = $captures<'h>;

            #[inline]
            fn as_str(&self) -> &$crate::__private::str {
                Self::PATTERN
            }

            #[inline]
            fn capture_names(&self) -> $crate::CaptureNames<'_> {
                $crate::CaptureNames::new($names, $groups)
            }

            #[inline]
            fn is_match_at(&self, haystack: &$haystack, start: $crate::__private::usize) -> $crate::__private::bool {
                $crate::__private::is_match_at(&$matcher, $crate::__private::bytes(haystack), start)
            }

            #[inline]
            fn find_at<'h>(&self, haystack: &'h $haystack, start: $crate::__private::usize) -> $crate::__private::Option<$crate::Match<'h, $haystack>> {
                $crate::__private::find_at(&$matcher, haystack, start)
            }

            #[inline]
            fn captures_at<'h>(&self, haystack: &'h $haystack, start: $crate::__private::usize) -> $crate::__private::Option<$captures<'h>> {
                $crate::__private::captures_at::<$captures<'h>>(haystack, start, &mut $crate::__private::Record::empty())
            }

            #[inline]
            fn __attempt<'h>(&self, haystack: &'h $haystack, start: $crate::__private::usize, stop: &mut $crate::__private::usize) -> $crate::__private::Option<$captures<'h>> {
                $crate::__private::match_at::<$captures<'h>>(haystack, start, 0, stop, &mut $crate::__private::Record::empty())
            }

            #[inline(always)]
            fn __outline(&self) -> $crate::__private::Outline<'_> {
                $crate::__private::Matcher::outline(&$matcher)
            }
        }

        impl $name {
            /// The text of the pattern.
            #[inline]
            #[must_use]
            pub const fn as_str(&self) -> &'static $crate::__private::str {
                Self::PATTERN
            }

            /// The name of each group, or `None`, starting with the whole match.
            #[inline]
            #[must_use]
            pub fn capture_names(&self) -> $crate::CaptureNames<'static> {
                $crate::CaptureNames::new($names, $groups)
            }

            $crate::__pattern_methods!($haystack, $captures, Self, |_| Self);

            $crate::__alloc_only! {{
                /// `captures` with the memory of `buffer`. Captures that keep it have `recycle`.
                #[inline]
                #[must_use]
                pub fn captures_with<'h>(&self, haystack: &'h $haystack, buffer: &mut $crate::Buffer) -> $crate::__private::Option<$captures<'h>> {
                    Self::captures_at_with(self, haystack, 0, buffer)
                }

                /// `captures_at` with the memory of `buffer`. Captures that keep it have `recycle`.
                #[inline]
                #[must_use]
                pub fn captures_at_with<'h>(
                    &self,
                    haystack: &'h $haystack,
                    start: $crate::__private::usize,
                    buffer: &mut $crate::Buffer,
                ) -> $crate::__private::Option<$captures<'h>> {
                    $crate::__private::captures_at::<$captures<'h>>(haystack, start, $crate::__private::InBuffer::inside(buffer))
                }
            }}
        }
    };
}

/// The interface of a `tdfa!` struct with this many numbered `$tags`, whose match has its view in `$field`.
#[doc(hidden)]
#[macro_export]
macro_rules! __tag_interface {
    ($name:ident, $found:ident, $haystack:ty, $matcher:path, $field:ident, $tags:literal) => {
        impl $crate::TagPattern<$haystack> for $name {
            type Match<'h> = $found<'h>;

            #[inline]
            fn __attempt<'h>(&self, input: &'h $haystack, stop: &mut $crate::__private::usize) -> $crate::__private::Option<$found<'h>> {
                $crate::__private::match_at::<$found<'h>>(input, 0, 0, stop, &mut $crate::__private::Record::empty())
            }

            #[inline(always)]
            fn __outline(&self) -> $crate::__private::Outline<'_> {
                $crate::__private::Matcher::outline(&$matcher)
            }

            #[inline]
            fn is_full_match(&self, input: &$haystack) -> $crate::__private::bool {
                $crate::__private::is_full_match(&$matcher, $crate::__private::bytes(input))
            }
        }

        impl $name {
            /// Matches the whole input.
            #[inline]
            #[must_use]
            pub fn match_full<'h>(&self, input: &'h $haystack) -> $crate::__private::Option<$found<'h>> {
                $crate::TagPattern::match_full(self, input)
            }

            /// Matches the longest prefix of the input that the pattern can.
            #[inline]
            #[must_use]
            pub fn match_prefix<'h>(&self, input: &'h $haystack) -> $crate::__private::Option<$found<'h>> {
                $crate::TagPattern::match_prefix(self, input)
            }

            /// `match_prefix` for an `input` that more text may follow.
            #[inline]
            #[must_use]
            pub fn match_prefix_partial<'h>(&self, input: &'h $haystack) -> $crate::Partial<$found<'h>> {
                $crate::TagPattern::match_prefix_partial(self, input)
            }

            /// Whether the whole input matches. No tags are computed.
            #[inline]
            #[must_use]
            pub fn is_full_match(&self, input: &$haystack) -> $crate::__private::bool {
                $crate::TagPattern::is_full_match(self, input)
            }

            $crate::__alloc_only! {{
                /// `match_prefix` with the memory of `buffer`. A match that keeps it has `recycle`.
                #[inline]
                #[must_use]
                pub fn match_prefix_with<'h>(&self, input: &'h $haystack, buffer: &mut $crate::Buffer) -> $crate::__private::Option<$found<'h>> {
                    $crate::__private::match_at::<$found<'h>>(input, 0, 0, &mut 0, $crate::__private::InBuffer::inside(buffer))
                }

                /// `match_full` with the memory of `buffer`. A match that keeps it has `recycle`.
                #[inline]
                #[must_use]
                pub fn match_full_with<'h>(&self, input: &'h $haystack, buffer: &mut $crate::Buffer) -> $crate::__private::Option<$found<'h>> {
                    let end = <$haystack>::len(input);
                    $crate::__private::match_at::<$found<'h>>(input, 0, end, &mut 0, $crate::__private::InBuffer::inside(buffer))
                }
            }}
        }

        impl $found<'_> {
            /// The offset of each numbered tag in order, or `None` where it was bypassed.
            #[inline]
            #[must_use]
            pub fn tags(&self) -> [$crate::__private::Option<$crate::__private::usize>; $tags] {
                $crate::Tags::to_array(&self.$field)
            }
        }
    };
}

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
/// hold a `$handle`, which `$take` makes of `&self`. `$replacen` is given any `$more` last.
#[doc(hidden)]
#[macro_export]
macro_rules! __pattern_methods {
    ($haystack:ty, $captures:ident, $handle:ty, $take:expr, $replacen:path $(, $more:expr)?) => {
        /// The number of groups, with the whole match.
        #[inline]
        #[must_use]
        pub fn captures_len(&self) -> $crate::__private::usize {
            $crate::Pattern::captures_len(self)
        }

        /// The number of groups that take part in a match, with the whole match, if every match has as many.
        #[inline]
        #[must_use]
        pub fn static_captures_len(&self) -> $crate::__private::Option<$crate::__private::usize> {
            $crate::Pattern::static_captures_len(self)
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
            pub fn stream<R: $crate::__private::Read>(&self, reader: R) -> $crate::Stream<$handle, R, $haystack> {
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
            #[inline]
            #[must_use]
            pub fn replace<'h, R: $crate::Replacer<$haystack>>(
                &self,
                haystack: &'h $haystack,
                replacer: R,
            ) -> $crate::__private::Cow<'h, $haystack> {
                $replacen(self, haystack, 1, replacer $(, $more)?)
            }

            /// Replaces every match.
            #[inline]
            #[must_use]
            pub fn replace_all<'h, R: $crate::Replacer<$haystack>>(
                &self,
                haystack: &'h $haystack,
                replacer: R,
            ) -> $crate::__private::Cow<'h, $haystack> {
                $replacen(self, haystack, 0, replacer $(, $more)?)
            }

            /// Replaces the first `limit` matches, or all if `limit` is 0.
            #[inline]
            #[must_use]
            pub fn replacen<'h, R: $crate::Replacer<$haystack>>(
                &self,
                haystack: &'h $haystack,
                limit: $crate::__private::usize,
                replacer: R,
            ) -> $crate::__private::Cow<'h, $haystack> {
                $replacen(self, haystack, limit, replacer $(, $more)?)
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

/// The interface of a `regex!` struct, whose groups have these `$names`. Its `$method` builds its captures.
#[doc(hidden)]
#[macro_export]
macro_rules! __regex_interface {
    ($name:ident, $captures:ident, $haystack:ty, $module:ident, $names:literal, $groups:literal, $static_groups:expr, { $($method:tt)* }) => {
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
            fn static_captures_len(&self) -> $crate::__private::Option<$crate::__private::usize> {
                $static_groups
            }

            #[inline(always)]
            fn __search(&self, haystack: &[$crate::__private::u8], start: $crate::__private::usize, call: &mut $crate::__private::Call<'_>, __state: &mut $crate::__private::SearchState) -> $crate::__private::Span {
                $module::search(haystack, start, call, __state)
            }

            #[inline(always)]
            fn __attempt(&self, haystack: &[$crate::__private::u8], start: $crate::__private::usize, call: &mut $crate::__private::Call<'_>) -> $crate::__private::Attempt {
                $module::attempt(haystack, start, call)
            }

            #[inline(always)]
            fn __outline(&self) -> $crate::__private::Outline<'_> {
                $module::outline()
            }

            $($method)*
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

            $crate::__pattern_methods!($haystack, $captures, Self, |_| Self, $crate::__private::replacen, $crate::__private::Untyped::<{ 2 * $groups }>($module::search, $names));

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
                    $crate::Pattern::__captures_at(self, haystack, start, $crate::__private::Some(buffer), &mut $crate::__private::SearchState::new())
                }
            }}
        }
    };
}

/// The interface of a `tdfa!` struct with this many numbered `$tags`, whose match has its view in `$field`.
#[doc(hidden)]
#[macro_export]
macro_rules! __tag_interface {
    ($name:ident, $found:ident, $haystack:ty, $module:ident, $field:ident, $tags:literal, { $($method:tt)* }) => {
        impl $crate::TagPattern<$haystack> for $name {
            type Match<'h> = $found<'h>;

            #[inline(always)]
            fn __attempt(&self, input: &[$crate::__private::u8], call: &mut $crate::__private::Call<'_>) -> $crate::__private::Attempt {
                $module::attempt(input, 0, call)
            }

            #[inline(always)]
            fn __outline(&self) -> $crate::__private::Outline<'_> {
                $module::outline()
            }

            $($method)*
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

            /// Whether the whole input matches. No history or tagged string is kept.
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
                    $crate::TagPattern::__match(self, input, 0, $crate::__private::Some(buffer))
                }

                /// `match_full` with the memory of `buffer`. A match that keeps it has `recycle`.
                #[inline]
                #[must_use]
                pub fn match_full_with<'h>(&self, input: &'h $haystack, buffer: &mut $crate::Buffer) -> $crate::__private::Option<$found<'h>> {
                    $crate::TagPattern::__match(self, input, <$haystack>::len(input), $crate::__private::Some(buffer))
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

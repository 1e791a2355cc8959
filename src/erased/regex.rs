//! `tdfa::Regex`, for `str` and for bytes. They are two types, so that `Regex::new` needs no annotation.

macro_rules! regex_type {
    ($(#[$doc:meta])* $module:ident, $haystack:ty) => {
        pub(crate) mod $module {
            use crate::erased::compiled::{Compiled, OutlineFn};
            use crate::erased::program::Program;
            use core::fmt;
            use tdfa_runtime::__private::{Attempt, Buffer, Call, Outline, SearchState, Span};
            use tdfa_runtime::{CaptureNames, Engine, Pattern};

            type RegexCaptures<'h> = crate::erased::captures::RegexCaptures<'h, $haystack>;

            $(#[$doc])*
            #[derive(Clone)]
            pub struct Regex(pub(crate) Program);

            impl Regex {
                #[doc(hidden)]
                #[inline]
                #[must_use]
                pub const fn __erased(compiled: &'static Compiled, outline: OutlineFn) -> Self {
                    Self(Program::Compiled(compiled, outline))
                }

                /// The text of the pattern.
                #[inline]
                #[must_use]
                pub fn as_str(&self) -> &str {
                    self.0.pattern()
                }

                /// The name of each group, or `None`, starting with the whole match.
                #[inline]
                #[must_use]
                pub fn capture_names(&self) -> CaptureNames<'_> {
                    self.0.names()
                }

                /// The engine that matches the pattern.
                #[inline]
                #[must_use]
                pub fn engine(&self) -> Engine {
                    self.0.engine()
                }

                /// The end of the first match. `regex` may give an earlier place, but does not promise to.
                #[inline]
                #[must_use]
                pub fn shortest_match(&self, haystack: &$haystack) -> Option<usize> {
                    self.shortest_match_at(haystack, 0)
                }

                /// The end of the first match that starts at or after `start`.
                #[inline]
                #[must_use]
                pub fn shortest_match_at(&self, haystack: &$haystack, start: usize) -> Option<usize> {
                    Some(self.find_at(haystack, start)?.end())
                }

                /// [`captures`](Self::captures) with the memory of `buffer`, for an engine that needs some.
                #[cfg(feature = "alloc")]
                #[inline]
                #[must_use]
                pub fn captures_with<'h>(&self, haystack: &'h $haystack, buffer: &mut tdfa_runtime::Buffer) -> Option<RegexCaptures<'h>> {
                    self.captures_at_with(haystack, 0, buffer)
                }

                /// [`captures_at`](Self::captures_at) with the memory of `buffer`, for an engine that needs some.
                #[cfg(feature = "alloc")]
                #[inline]
                #[must_use]
                pub fn captures_at_with<'h>(
                    &self,
                    haystack: &'h $haystack,
                    start: usize,
                    buffer: &mut tdfa_runtime::Buffer,
                ) -> Option<RegexCaptures<'h>> {
                    self.0.captures_at(haystack, start, Some(buffer), &mut SearchState::new())
                }

                tdfa_runtime::__private::pattern_methods!($haystack, RegexCaptures, &Self, core::convert::identity, Pattern::replacen);
            }

            impl Pattern<$haystack> for Regex {
                type Captures<'h> = RegexCaptures<'h>;

                #[inline]
                fn as_str(&self) -> &str {
                    self.0.pattern()
                }

                #[inline]
                fn capture_names(&self) -> CaptureNames<'_> {
                    self.0.names()
                }

                #[inline]
                fn static_captures_len(&self) -> Option<usize> {
                    self.0.static_groups()
                }

                #[inline(always)]
                fn __search(&self, haystack: &[u8], start: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span {
                    self.0.search(haystack, start, call, state)
                }

                #[inline]
                fn __attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
                    self.0.attempt(haystack, start, call)
                }

                #[inline]
                fn __outline(&self) -> Outline<'_> {
                    self.0.outline()
                }

                #[inline]
                fn __captures<'h>(
                    &self,
                    buffer: Option<&mut Buffer>,
                    run: impl FnOnce(&mut Call<'_>) -> Option<&'h $haystack>,
                ) -> Option<RegexCaptures<'h>> {
                    self.0.captures(buffer, run)
                }

                #[inline]
                fn __captures_at<'h>(&self, haystack: &'h $haystack, start: usize, buffer: Option<&mut Buffer>, state: &mut SearchState) -> Option<RegexCaptures<'h>> {
                    self.0.captures_at(haystack, start, buffer, state)
                }
            }

            impl fmt::Display for Regex {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.write_str(self.as_str())
                }
            }

            impl fmt::Debug for Regex {
                #[inline]
                fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                    f.debug_tuple("Regex").field(&self.as_str()).finish()
                }
            }
        }
    };
}

regex_type!(
    /// Any pattern: the `erase` of a [`regex!`](crate::regex) or, with the feature `dynamic`, one compiled at run time.
    ///
    /// ```
    /// use tdfa::{Regex, regex};
    ///
    /// static RULES: [(Regex, &str); 2] = [(regex!("ies$").erase(), "y"), (regex!("s$").erase(), "")];
    ///
    /// let (suffix, ending) = RULES.iter().find(|(suffix, _)| suffix.is_match("ponies")).unwrap();
    /// assert_eq!(suffix.replace("ponies", *ending), "pony");
    /// ```
    ///
    /// An erased pattern still runs its compiled code. Its groups are reached by number or by name, and have no
    /// history or tree. The offsets of up to 16 groups need no allocation; without `alloc`, more are a compile error.
    text,
    str
);

regex_type!(
    /// Any pattern for `&[u8]`. It is to the option `bytes` what [`tdfa::Regex`](crate::Regex) is to other patterns.
    bytes,
    [u8]
);

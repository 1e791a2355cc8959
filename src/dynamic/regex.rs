use super::captures::Captures;
use crate::erased::{program::Program, regex::text};
use crate::just_in_time::compiled::Compiled;
use std::fmt;
use std::sync::Arc;
use tdfa_runtime::__private::{Attempt, Call, Outline, SearchState, Span, pattern_methods};
use tdfa_runtime::{Buffer, CaptureNames, Engine, Pattern};

/// A [`tdfa::Regex`](crate::Regex) that was compiled at run time, and whose captures can have histories and a tree.
#[derive(Clone)]
pub struct Regex(text::Regex);

impl From<Regex> for text::Regex {
    fn from(regex: Regex) -> Self {
        regex.0
    }
}

impl Regex {
    pub(super) fn of(compiled: Arc<Compiled>) -> Self {
        Self(text::Regex(Program::Dynamic(compiled)))
    }

    #[inline(always)]
    fn compiled(&self) -> &Compiled {
        let Program::Dynamic(compiled) = &self.0.0 else { unreachable!("it was compiled at run time") };
        compiled
    }

    /// The text of the pattern.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    /// The name of each group, or `None`, starting with the whole match.
    #[must_use]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        self.0.capture_names()
    }

    /// The engine that matches the pattern.
    #[must_use]
    pub fn engine(&self) -> Engine {
        self.0.engine()
    }

    /// [`captures`](Self::captures) with the memory of `buffer`, which [`Captures::recycle`] gives back.
    #[must_use]
    pub fn captures_with<'h>(&self, haystack: &'h str, buffer: &mut Buffer) -> Option<Captures<'h>> {
        self.captures_at_with(haystack, 0, buffer)
    }

    /// [`captures_at`](Self::captures_at) with the memory of `buffer`, which [`Captures::recycle`] gives back.
    #[must_use]
    pub fn captures_at_with<'h>(&self, haystack: &'h str, start: usize, buffer: &mut Buffer) -> Option<Captures<'h>> {
        self.__captures_at(haystack, start, Some(buffer), &mut SearchState::new())
    }

    pattern_methods!(str, Captures, &Self, core::convert::identity, Pattern::replacen);
}

impl Pattern for Regex {
    type Captures<'h> = Captures<'h>;

    fn as_str(&self) -> &str {
        self.as_str()
    }

    fn capture_names(&self) -> CaptureNames<'_> {
        self.capture_names()
    }

    fn static_captures_len(&self) -> Option<usize> {
        self.0.static_captures_len()
    }

    #[inline]
    fn __search(&self, haystack: &[u8], start: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span {
        self.0.__search(haystack, start, call, state)
    }

    #[inline]
    fn __attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        self.0.__attempt(haystack, start, call)
    }

    #[inline]
    fn __outline(&self) -> Outline<'_> {
        self.0.__outline()
    }

    fn __captures<'h>(
        &self,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h str>,
    ) -> Option<Captures<'h>> {
        Captures::found_by(self.compiled(), buffer, |buffer| self.0.__captures(buffer, run))
    }

    #[inline]
    fn __captures_at<'h>(
        &self,
        haystack: &'h str,
        start: usize,
        buffer: Option<&mut Buffer>,
        state: &mut SearchState,
    ) -> Option<Captures<'h>> {
        Captures::found_by(self.compiled(), buffer, |buffer| self.0.__captures_at(haystack, start, buffer, state))
    }
}

impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.as_str()).finish()
    }
}

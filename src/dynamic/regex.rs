use super::captures::Captures;
use super::compiled::Compiled;
use std::fmt;
use std::sync::Arc;
use tdfa_runtime::__private::{Attempt, Call, Outline, Span, pattern_methods, search};
use tdfa_runtime::{Buffer, CaptureNames, Engine, Pattern};

/// A pattern compiled at run time. It is `Send + Sync`, and cheap to clone.
#[derive(Clone)]
pub struct Regex(pub(crate) Arc<Compiled>);

impl Regex {
    /// The text of the pattern.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.0.pattern
    }

    /// The name of each group, or `None`, starting with the whole match.
    #[must_use]
    pub fn capture_names(&self) -> CaptureNames<'_> {
        CaptureNames::new(&self.0.names, self.0.groups)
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
        self.__captures_at(haystack, start, Some(buffer))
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

    #[inline]
    fn __search(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Span {
        search(self.0.interpreter.program(), haystack, start, call)
    }

    #[inline]
    fn __attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        self.0.interpreter.program().attempt(haystack, start, call)
    }

    #[inline]
    fn __outline(&self) -> Outline<'_> {
        *self.0.interpreter.outline()
    }

    fn __captures<'h>(
        &self,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h str>,
    ) -> Option<Captures<'h>> {
        Captures::found_by(&self.0, buffer, run)
    }

    fn __captures_at<'h>(&self, haystack: &'h str, start: usize, buffer: Option<&mut Buffer>) -> Option<Captures<'h>> {
        let start = self.0.interpreter.start(haystack.as_bytes(), start)?;
        self.__captures(buffer, |call| {
            self.__attempt(haystack.as_bytes(), start, call).has_matched().then_some(haystack)
        })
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

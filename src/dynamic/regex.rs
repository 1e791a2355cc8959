use super::captures::Captures;
use super::compiled::Compiled;
use std::fmt;
use std::sync::Arc;
use tdfa_runtime::__private::{Outline, pattern_methods};
use tdfa_runtime::{Buffer, CaptureNames, Engine, Match, Pattern};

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
        Some(Captures::new(&self.0, haystack, self.0.interpreter.search_with(haystack.as_bytes(), start, buffer)?))
    }

    pattern_methods!(str, Captures, &Self, core::convert::identity);
}

impl Pattern for Regex {
    type Captures<'h> = Captures<'h>;

    fn as_str(&self) -> &str {
        self.as_str()
    }

    fn capture_names(&self) -> CaptureNames<'_> {
        self.capture_names()
    }

    fn is_match_at(&self, haystack: &str, start: usize) -> bool {
        self.0.find(haystack.as_bytes(), start, true).is_some()
    }

    fn find_at<'h>(&self, haystack: &'h str, start: usize) -> Option<Match<'h>> {
        self.0.find(haystack.as_bytes(), start, false).map(|span| Match::new(haystack, span.start, span.end))
    }

    fn captures_at<'h>(&self, haystack: &'h str, start: usize) -> Option<Captures<'h>> {
        Captures::at(&self.0, haystack, self.0.interpreter.start(haystack.as_bytes(), start)?, &mut 0)
    }

    fn __attempt<'h>(&self, haystack: &'h str, start: usize, stop: &mut usize) -> Option<Captures<'h>> {
        haystack.is_char_boundary(start).then(|| Captures::at(&self.0, haystack, start, stop))?
    }

    fn __outline(&self) -> Outline<'_> {
        self.0.interpreter.outline()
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

//! The matches of a stream, which are those of a [`Pattern`].

use super::pattern::Pattern;
use super::stream::Stream;
use crate::haystack::Haystack;
use std::io::{self, Read};

impl<P: Pattern<H>, R: Read, H: Haystack + ?Sized> Stream<P, R, H> {
    /// The next match, as soon as nothing that follows can change it. The offsets of its captures count from the
    /// offset beside them, which is one in the reader. `None` once there can be no more, which may be before the end.
    ///
    /// # Errors
    ///
    /// After any of these, the stream can go on.
    ///
    /// - Those of the reader, but for `Interrupted`, which is retried. Nothing is lost.
    /// - `OutOfMemory` if a pending match outgrows the [limit](Self::set_limit). It repeats until that is raised.
    /// - `InvalidData`, with its offset, for invalid UTF-8 under a `str` pattern. The matches before it come first.
    ///   For them the text ends just after it. Each invalid byte reads as U+1A, and a match that takes one in is dropped.
    #[inline]
    pub fn next_match(&mut self) -> io::Result<Option<(u64, P::Captures<'_>)>> {
        let Self { pattern, reader, searcher, .. } = self;
        let (outline, mut outcome) = (pattern.__outline(), Ok(0));
        let captures = pattern.__captures(None, |call| {
            // Moving the borrow in lets the text outlive this closure.
            let searcher = searcher;
            let has_matched = searcher.next(&outline, reader, call);
            let text = matches!(has_matched, Ok(true)).then(|| searcher.text());
            outcome = has_matched.map(|_| searcher.offset());
            text
        });
        outcome.map(|offset| Some((offset, captures?)))
    }
}

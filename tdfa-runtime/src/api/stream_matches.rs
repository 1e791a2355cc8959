//! The matches of a stream, which are those of a [`Pattern`].

use super::pattern::Pattern;
use super::stream::Stream;
use crate::haystack::Haystack;
use crate::search::partial::Partial;
use crate::stream::window::unbound_text;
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
        loop {
            // SAFETY: captures are either returned, with the borrow of `self`, or dropped before the window changes.
            let text: &H = unsafe { unbound_text(&self.window) };
            match self.settled(text) {
                Partial::Match(captures) if self.progress.pass(captures.get_match().range()) => {
                    return Ok(Some((self.window.offset, captures)));
                }
                Partial::Match(_) => continue,
                Partial::Never => return Ok(None),
                Partial::NeedMore { .. } => {}
            }
            self.read_more(self.pattern.context_len())?;
        }
    }

    /// The next match in the window's `text`.
    #[inline(always)]
    fn settled<'h>(&mut self, text: &'h H) -> Partial<P::Captures<'h>> {
        let (Self { pattern, window, progress, limit, .. }, length) = (self, text.as_ref().len());
        let need_more = Partial::NeedMore { resume: progress.at };
        if let Some(invalid) = window.invalid {
            return match pattern.captures_at(text, progress.at) {
                Some(captures) if captures.get_match().end() <= invalid => Partial::Match(captures),
                // A shorter read would have ended the stream before the error.
                None if matches!(pattern.captures_partial_at(text.part(0..invalid), progress.at), Partial::Never) => {
                    Partial::Never
                }
                _ => need_more,
            };
        }
        if window.has_ended {
            let found = pattern.captures_at(text, progress.at);
            progress.at = if found.is_some() { progress.at } else { length + 1 };
            return found.map_or(Partial::Never, Partial::Match);
        }
        let attempt = |start, stop: &mut usize| pattern.__attempt(text, start, stop);
        // A match that is settled is also one in the text as it is.
        let may_wait = |from: usize| length.saturating_sub(from) <= *limit && !pattern.is_match_at(text, from);
        progress.next(&pattern.__outline(), text.as_ref(), attempt, may_wait)
    }
}

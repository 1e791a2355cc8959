//! What a stream gives, which depends on its [`Pattern`].

use crate::api::pattern::Pattern;
use crate::api::replace::Replacer;
use crate::api::stream::{Segment, Stream};
use crate::call::Span;
use crate::haystack::Haystack;
use crate::interpreter::new_follower;
use crate::stream::progress::Question;
use crate::stream::searcher::Next;
use core::borrow::Borrow;
use std::io::{self, Read, Write};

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
            let has_matched =
                searcher.next_match(Question { outline: &outline, new_follower, wants_text: false }, reader, call);
            let text = matches!(has_matched, Ok(true)).then(|| searcher.text());
            outcome = has_matched.map(|_| searcher.offset());
            text
        });
        outcome.map(|offset| Some((offset, captures?)))
    }

    /// The next match, or the text before it, as soon as that is certain. `None` at the end of the reader.
    ///
    /// The segments, joined, are the input. Where the text between two matches is cut may depend on the reads.
    ///
    /// # Errors
    ///
    /// As for [`next_match`](Self::next_match). The text before invalid UTF-8 comes before its error, and the next text starts
    /// with U+1A for each invalid byte.
    pub fn next_segment(&mut self) -> io::Result<Option<Segment<'_, P::Captures<'_>, H>>> {
        let Self { pattern, reader, searcher, .. } = self;
        let question = Question { outline: &pattern.__outline(), new_follower, wants_text: true };
        loop {
            match searcher.peek(question) {
                Next::Text(text) => {
                    searcher.give_text(text.end);
                    return Ok(Some(Segment::Text(&searcher.text::<H>()[text])));
                }
                Next::Match(span) => {
                    searcher.give_match(span.end);
                    return Ok(Some(Segment::Match(searcher.offset(), groups(pattern, searcher.text(), span))));
                }
                Next::Starved => searcher.read_more(question, reader)?,
                Next::End => return Ok(None),
            }
        }
    }

    /// Writes the rest of the text with every match replaced, as `replace_all` gives it. The offsets that `replacer` sees count
    /// from the start of the stream's buffer.
    ///
    /// It makes a write for each segment, so a file or a pipe is best in a `BufWriter`. It flushes before each read and at the
    /// end, so nothing that is certain waits.
    ///
    /// # Errors
    ///
    /// Those of [`next_match`](Self::next_match), and those of the writer but for `Interrupted`. Call it again to go on: nothing
    /// is lost or written twice, and no match is shown to a replacer twice. Invalid UTF-8 is then written as it was read.
    pub fn replace_all_to(&mut self, mut writer: impl Write, mut replacer: impl Replacer<H>) -> io::Result<()> {
        let Self { pattern, reader, searcher, .. } = self;
        let question = Question { outline: &pattern.__outline(), new_follower, wants_text: true };
        loop {
            searcher.catch_up(&mut writer)?;
            match searcher.peek(question) {
                Next::Text(text) => searcher.write_text(text, &mut writer)?,
                Next::Match(span) => {
                    if let Some(text) = replacer.no_expansion() {
                        searcher.unwritten.extend_from_slice(H::as_ref(&text));
                    } else {
                        let mut text = searcher.text::<H>()[0..0].to_owned();
                        replacer.replace_append(&groups(pattern, searcher.text(), span), &mut text);
                        searcher.unwritten.extend_from_slice(H::as_ref(text.borrow()));
                    }
                    searcher.give_match(span.end);
                }
                Next::Starved => {
                    flush(&mut writer)?;
                    searcher.read_more(question, reader)?;
                }
                Next::End => return flush(&mut writer),
            }
        }
    }
}

/// The groups of a match that has been found in `text`.
fn groups<'h, H: Haystack + ?Sized, P: Pattern<H>>(pattern: &P, text: &'h H, span: Span) -> P::Captures<'h> {
    pattern.captures_anchored_at(text, span.start).expect("it has matched there")
}

fn flush(writer: &mut dyn Write) -> io::Result<()> {
    loop {
        match writer.flush() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            result => return result,
        }
    }
}

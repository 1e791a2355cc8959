//! The search in a reader, compiled once for all patterns and readers.

use super::progress::Progress;
use super::window::Window;
use crate::call::{Call, Span};
use crate::haystack::Haystack;
use crate::search::entry::search;
use crate::search::partial::{Partial, partial};
use crate::search::watch::Outline;
use alloc::format;
use std::io::{self, ErrorKind, Read};

/// It is far above any record of a log, and still bounds what a sender can make a program hold.
const DEFAULT_LIMIT: usize = 8 << 20;

pub struct Searcher {
    window: Window,
    progress: Progress,
    /// The most bytes that may be pending.
    pub limit: usize,
}

impl Searcher {
    /// For a `str` if `is_text`, and otherwise for bytes.
    pub fn new(is_text: bool) -> Self {
        Self { window: Window::new(is_text), progress: Progress::new(), limit: DEFAULT_LIMIT }
    }

    /// The text that the offsets of the last match refer to.
    #[inline(always)]
    pub fn text<H: Haystack + ?Sized>(&self) -> &H {
        self.window.text()
    }

    /// The place of that text in the reader.
    #[inline(always)]
    pub fn offset(&self) -> u64 {
        self.window.offset
    }

    /// The place in the reader before which no further match starts.
    pub fn position(&self) -> u64 {
        self.window.offset + self.progress.at as u64
    }

    /// Reads until the next match is certain, and tells whether there is one.
    pub fn next(&mut self, outline: &Outline<'_>, reader: &mut dyn Read, call: &mut Call<'_>) -> io::Result<bool> {
        loop {
            match self.settled(outline, call) {
                Partial::Match(span) if self.progress.pass(span) => return Ok(true),
                Partial::Match(_) => {}
                Partial::Never => return Ok(false),
                Partial::NeedMore { .. } => self.read_more(reader, outline.context_len())?,
            }
        }
    }

    /// The next match in the window's text.
    fn settled(&mut self, outline: &Outline<'_>, call: &mut Call<'_>) -> Partial<Span> {
        let Self { window, progress, limit } = self;
        let text = window.bytes();
        if window.invalid.is_none() && !window.has_ended {
            return progress.next(outline, text, *limit, call);
        }
        let span = search(outline.program, text, progress.at, call);
        let Some(invalid) = window.invalid else {
            progress.at = if span.has_matched() { progress.at } else { text.len() + 1 };
            return Partial::settled(span);
        };
        // A shorter read would have ended the stream before the error.
        let ends_before = || matches!(partial(outline, &text[..invalid], progress.at, false, call), Partial::Never);
        match span.has_matched() {
            true if span.end <= invalid => Partial::Match(span),
            false if { ends_before }() => Partial::Never,
            _ => Partial::NeedMore { resume: progress.at },
        }
    }

    /// Gets more text, of which `context_len` bytes before any match are kept.
    fn read_more(&mut self, reader: &mut dyn Read, context_len: usize) -> io::Result<()> {
        let (offset, Self { window, progress, limit }) = (self.position(), self);
        let length = window.bytes().len();
        if let Some(error) = window.take_invalid() {
            progress.restart(length.max(progress.at));
            return Err(error);
        }
        if length.saturating_sub(progress.at) > *limit {
            let cause =
                format!("a match that may start at byte {offset} is still pending after the limit of {limit} bytes");
            return Err(io::Error::new(
                ErrorKind::OutOfMemory,
                cause
                    + "; call `set_limit` with more, or bound the pattern's repetitions, so that longer text does not match",
            ));
        }
        progress.drop_front(window.drop_front(progress.at.min(length).saturating_sub(context_len)));
        // Reading no further than the limit keeps the error from depending on how the reads fall.
        progress.unscanned = window.fill(reader, progress.at.saturating_add(*limit).saturating_add(1))?;
        Ok(())
    }
}

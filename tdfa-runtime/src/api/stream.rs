//! A search in a reader.

use crate::haystack::Haystack;
use crate::stream::progress::Progress;
use crate::stream::window::Window;
use alloc::format;
use std::io::{self, ErrorKind, Read};

const DEFAULT_LIMIT: usize = 8 << 20;

/// The matches of a pattern in a reader. A pattern's `stream` makes one, and [`next_match`](Self::next_match) gives them.
///
/// They are those of `captures_iter` on the whole text, however the reads cut it. The stream has its own buffer, so
/// the reader needs none. That has room for a read of up to 128 KiB, and for twice what is pending.
#[must_use = "a stream reads nothing until it is asked for a match"]
pub struct Stream<P, R, H: ?Sized = str> {
    pub(super) pattern: P,
    reader: R,
    pub(super) window: Window<H>,
    pub(super) progress: Progress,
    pub(super) limit: usize,
}

impl<P, R: Read, H: Haystack + ?Sized> Stream<P, R, H> {
    #[doc(hidden)]
    pub fn new(pattern: P, reader: R) -> Self {
        Self { pattern, reader, window: Window::new(), progress: Progress::new(), limit: DEFAULT_LIMIT }
    }

    /// Sets the most bytes that may be read from the start of a match until it is certain or ruled out. The default is 8 MiB.
    pub fn set_limit(&mut self, bytes: usize) {
        self.limit = bytes;
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// The reader. What is read from it here is not searched.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }

    /// Gets more text, of which `context_len` bytes before any match are kept.
    #[cold]
    pub(super) fn read_more(&mut self, context_len: usize) -> io::Result<()> {
        let Self { reader, window, progress, limit, .. } = self;
        let length = window.text().as_ref().len();
        if let Some(error) = window.take_invalid() {
            progress.restart(length.max(progress.at));
            return Err(error);
        }
        if length.saturating_sub(progress.at) > *limit {
            let offset = window.offset + progress.at as u64;
            let cause =
                format!("a match that may start at byte {offset} is still pending after the limit of {limit} bytes");
            return Err(io::Error::new(
                ErrorKind::OutOfMemory,
                cause + "; bound the pattern's repetitions, or call `set_limit`",
            ));
        }
        progress.drop_front(window.drop_front(progress.at.min(length).saturating_sub(context_len)));
        // Reading no further than the limit keeps the error from depending on how the reads fall.
        progress.unscanned = window.fill(reader, progress.at.saturating_add(*limit).saturating_add(1))?;
        Ok(())
    }
}

impl<P, R, H: ?Sized> core::fmt::Debug for Stream<P, R, H> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Stream")
            .field("position", &(self.window.offset + self.progress.at as u64))
            .finish_non_exhaustive()
    }
}

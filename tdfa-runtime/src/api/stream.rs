//! A search in a reader.

use crate::haystack::Haystack;
use crate::stream::searcher::Searcher;
use core::marker::PhantomData;
use std::io::Read;

/// The matches of a pattern in a reader. A pattern's `stream` makes one, and [`next_match`](Self::next_match) gives them.
///
/// They are those of `captures_iter` on the whole text, however the reads cut it. The stream has its own buffer, so
/// the reader needs none. That has room for a read of up to 128 KiB, and for twice what is pending.
#[must_use = "a stream reads nothing until it is asked for a match"]
pub struct Stream<P, R, H: ?Sized = str> {
    pub(super) pattern: P,
    pub(super) reader: R,
    pub(super) searcher: Searcher,
    haystack: PhantomData<fn(&H)>,
}

impl<P, R: Read, H: Haystack + ?Sized> Stream<P, R, H> {
    #[doc(hidden)]
    pub fn new(pattern: P, reader: R) -> Self {
        Self { pattern, reader, searcher: Searcher::new(H::IS_TEXT), haystack: PhantomData }
    }

    /// Sets the most bytes that may be read from the start of a match until it is certain or ruled out. The default is 8 MiB.
    pub fn set_limit(&mut self, bytes: usize) {
        self.searcher.limit = bytes;
    }

    /// The reader.
    pub fn get_ref(&self) -> &R {
        &self.reader
    }

    /// The reader. What is read from it here is not searched.
    pub fn get_mut(&mut self) -> &mut R {
        &mut self.reader
    }
}

impl<P, R, H: ?Sized> core::fmt::Debug for Stream<P, R, H> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Stream").field("position", &self.searcher.position()).finish_non_exhaustive()
    }
}

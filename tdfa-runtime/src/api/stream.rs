//! A search in a reader.

use crate::haystack::Haystack;
use crate::stream::searcher::Searcher;
use alloc::vec::Vec;
use core::marker::PhantomData;
use std::io::Read;

/// The matches of a pattern in a reader. A pattern's `stream` makes one, and [`next_match`](Self::next_match) gives them.
/// [`next_segment`](Self::next_segment) also gives the text between them, and [`replace_all_to`](Self::replace_all_to) writes it on.
///
/// They are those of `captures_iter` on the whole text, however the reads cut it. The stream has its own buffer, so
/// the reader needs none. That has room for a read of up to 128 KiB, and for twice what is pending.
#[must_use = "a stream reads nothing until it is asked for a match"]
pub struct Stream<P, R, H: ?Sized = str> {
    pub(crate) pattern: P,
    pub(crate) reader: R,
    pub(crate) searcher: Searcher,
    haystack: PhantomData<fn(&H)>,
}

impl<P, R: Read, H: Haystack + ?Sized> Stream<P, R, H> {
    #[doc(hidden)]
    pub fn new(pattern: P, reader: R) -> Self {
        Self { pattern, reader, searcher: Searcher::new(H::IS_TEXT), haystack: PhantomData }
    }

    /// Sets the most bytes that may be read from the start of a match until it is certain or ruled out. The default is 8 MiB.
    ///
    /// It also bounds the text that is kept for a look-behind of any length. That is checked only each time that the text has
    /// doubled, so between the limit and twice the limit, an error depends on how the reads fall.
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

    /// All that has been read after the last match or segment given, and the reader, which has the rest.
    ///
    /// A call of [`next_match`](Self::next_match) that gives no match drops the text that it passes over, once that is
    /// more than 64 KiB. Ask for segments where none may be lost. After an error in
    /// [`replace_all_to`](Self::replace_all_to), this starts with what the writer has not taken of a replacement.
    pub fn into_parts(self) -> (Vec<u8>, R) {
        (self.searcher.into_rest(), self.reader)
    }
}

/// A part of a reader's text, from [`Stream::next_segment`]. `C` is the type of the pattern's captures.
#[derive(Debug)]
pub enum Segment<'h, C, H: ?Sized = str> {
    /// Text that is in no match. It is never empty.
    Text(&'h H),
    /// A match, as from [`Stream::next_match`].
    Match(u64, C),
}

impl<P, R, H: ?Sized> core::fmt::Debug for Stream<P, R, H> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Stream").field("position", &self.searcher.position()).finish_non_exhaustive()
    }
}

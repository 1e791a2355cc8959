//! The search in a reader, compiled once for all patterns and readers.

use super::progress::{Progress, Question};
use super::window::Window;
use crate::call::{Call, Span};
use crate::haystack::Haystack;
use crate::search::find::shared_search;
use crate::search::partial::{Partial, partial};
use crate::search::state::SearchState;
use crate::search::watch::Outline;
use crate::table::reach::Reach;
use crate::vector::skip_nibbles_back;
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;
use std::io::{self, ErrorKind, Read, Write};

/// It is far above any record of a log, and still bounds what a sender can make a program hold.
const DEFAULT_LIMIT: usize = 8 << 20;
/// Where only matches are asked for, the text after the last is kept while it is at most this long. That is the head of any
/// message, and keeps the buffer in the processor's cache.
const KEPT_UNASKED: usize = 64 << 10;

/// What comes next in the window.
pub enum Next {
    Text(Range<usize>),
    Match(Span),
    /// Nothing is certain until more is read.
    Starved,
    End,
}

/// What the search has found and not yet given.
#[derive(Clone, Copy)]
enum Finding {
    /// It has to go on.
    Nothing,
    Match(Span),
    /// It needs more text.
    Starved,
    /// There is no further match.
    Over,
}

pub struct Searcher {
    window: Window,
    progress: Progress,
    finding: Finding,
    /// The end of the last match or text that has been given.
    given: usize,
    /// What has been given to a writer, which has not taken it yet.
    pub unwritten: Vec<u8>,
    /// The length that the window had after looking for the text that a look-behind of any length needs.
    kept_behind: usize,
    /// The most bytes that may be pending.
    pub limit: usize,
}

impl Searcher {
    /// For a `str` if `is_text`, and otherwise for bytes.
    pub fn new(is_text: bool) -> Self {
        Self {
            window: Window::new(is_text),
            progress: Progress::new(),
            finding: Finding::Nothing,
            given: 0,
            unwritten: Vec::new(),
            kept_behind: 0,
            limit: DEFAULT_LIMIT,
        }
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
    pub fn next_match(
        &mut self,
        question: Question<'_>,
        reader: &mut dyn Read,
        call: &mut Call<'_>,
    ) -> io::Result<bool> {
        if let Finding::Match(span) = self.finding {
            question.outline.program.attempt(self.window.bytes(), span.start, call);
        }
        loop {
            match self.find(question, call) {
                Finding::Match(span) => {
                    self.give_match(span.end);
                    return Ok(true);
                }
                Finding::Over => return Ok(false),
                _ => self.read_more(question, reader)?,
            }
        }
    }

    /// The next text or match. It is the same until it has been given.
    pub fn peek(&mut self, question: Question<'_>) -> Next {
        let finding = self.find(question, &mut Call::for_span());
        let Self { window, progress, given, .. } = self;
        let (length, certain) = (window.bytes().len(), |end| window.boundary_before(end));
        let end = match finding {
            Finding::Match(span) if span.start == *given => return Next::Match(span),
            Finding::Match(span) => span.start,
            Finding::Starved => window.invalid.unwrap_or_else(|| certain(progress.at)),
            _ => window.invalid.unwrap_or(length),
        };
        match *given < end {
            true => Next::Text(*given..end),
            false if window.has_ended && window.invalid.is_none() => Next::End,
            false => Next::Starved,
        }
    }

    /// Notes that the match that comes next, up to `end`, has been given.
    #[inline]
    pub fn give_match(&mut self, end: usize) {
        self.given = end;
        self.finding = Finding::Nothing;
    }

    /// Notes that the text up to `end`, which is in no match, has been given.
    #[inline]
    pub fn give_text(&mut self, end: usize) {
        self.given = end;
    }

    /// Gives `text` to `writer`. What that does not take comes next again.
    pub fn write_text(&mut self, text: Range<usize>, writer: &mut dyn Write) -> io::Result<()> {
        let bytes = self.window.as_read(text.clone());
        let (count, result) = write_some(&bytes, writer);
        // The rest of a character is no text of its own.
        let end = (text.start + count..text.end).find(|&at| self.window.boundary_before(at) == at).unwrap_or(text.end);
        self.unwritten.extend_from_slice(&bytes[count..end - text.start]);
        self.given = end;
        result
    }

    /// Writes what is `unwritten`.
    pub fn catch_up(&mut self, writer: &mut dyn Write) -> io::Result<()> {
        let (count, result) = write_some(&self.unwritten, writer);
        self.unwritten.drain(..count);
        result
    }

    /// All that has been read, and neither given nor passed over.
    pub fn into_rest(mut self) -> Vec<u8> {
        self.unwritten.extend_from_slice(&self.window.as_read(self.given..self.window.filled()));
        self.unwritten
    }

    /// Searches the window, unless that has been done. If it finds a match now, `call` gets its groups.
    #[inline(always)]
    fn find(&mut self, question: Question<'_>, call: &mut Call<'_>) -> Finding {
        let mut finding = self.finding;
        while let Finding::Nothing = finding {
            finding = match self.settled(question, call) {
                Partial::Match(span) if self.progress.pass(span) => Finding::Match(span),
                Partial::Match(_) => Finding::Nothing,
                Partial::NeedMore { .. } => Finding::Starved,
                Partial::Never => Finding::Over,
            };
        }
        self.finding = finding;
        finding
    }

    /// The next match in the window's text.
    #[inline(always)]
    fn settled(&mut self, question: Question<'_>, call: &mut Call<'_>) -> Partial<Span> {
        let Self { window, progress, limit, .. } = self;
        let (text, outline) = (window.bytes(), question.outline);
        if window.invalid.is_none() && !window.has_ended {
            return progress.next(question, text, *limit, call);
        }
        self.settled_for_good(outline, call)
    }

    /// The same, where the text ends or has invalid UTF-8.
    #[cold]
    fn settled_for_good(&self, outline: &Outline<'_>, call: &mut Call<'_>) -> Partial<Span> {
        let Self { window, progress, .. } = self;
        let text = window.bytes();
        let span =
            call.with_answers(|call| shared_search(outline.program, text, progress.at, call, &mut SearchState::new()));
        let Some(invalid) = window.invalid else { return Partial::settled(span) };
        // A shorter read would have ended the stream before the error.
        let ends_before = || matches!(partial(outline, &text[..invalid], progress.at, false, call), Partial::Never);
        match span.has_matched() {
            true if span.end <= invalid => Partial::Match(span),
            false if { ends_before }() => Partial::Never,
            _ => Partial::NeedMore { resume: progress.at },
        }
    }

    /// Gets more text.
    pub fn read_more(&mut self, question: Question<'_>, reader: &mut dyn Read) -> io::Result<()> {
        let length = self.window.bytes().len();
        if let Finding::Over = self.finding {
            self.progress.restart(length);
        }
        if let Some(error) = self.window.take_invalid() {
            self.progress.restart(length.max(self.progress.at));
            self.wake();
            return Err(error);
        }
        if length.saturating_sub(self.progress.at) > self.limit {
            return Err(self.past_the_limit("a match that may start at byte", "is still pending"));
        }
        let needed = self.first_needed(question.outline.reach)?;
        let is_kept = question.wants_text || needed.saturating_sub(self.given) <= KEPT_UNASKED;
        let count = self.window.drop_front(if is_kept { needed.min(self.given) } else { needed });
        if count > 0 {
            self.progress.drop_front(count);
            self.given = self.given.saturating_sub(count);
            self.kept_behind = self.kept_behind.saturating_sub(count);
        }
        // Reading no further than the limit keeps the error from depending on how the reads fall.
        self.progress.unscanned =
            self.window.fill(reader, self.progress.at.saturating_add(self.limit).saturating_add(1))?;
        self.wake();
        Ok(())
    }

    /// Notes that there is new text.
    fn wake(&mut self) {
        if let Finding::Starved = self.finding {
            self.finding = Finding::Nothing;
        }
    }

    /// The first byte that an assertion of a match to come may read.
    fn first_needed(&mut self, reach: &Reach<'_>) -> io::Result<usize> {
        let (text, at) = (self.window.bytes(), self.progress.at.min(self.window.bytes().len()));
        match (reach.behind, self.finding) {
            (_, Finding::Over) => return Ok(at),
            // Walking back at every read would be quadratic.
            (usize::MAX, _) if text.len() < 2 * self.kept_behind => return Ok(0),
            (usize::MAX, _) => self.kept_behind = text.len(),
            (behind, _) => return Ok(at.saturating_sub(behind)),
        }
        let past_a_loop = |end: usize| skip_nibbles_back(reach.looped, text, 0, end).checked_sub(1);
        let first = (0..reach.behind_outside_loops).try_fold(at, |end, _| past_a_loop(end)).unwrap_or(0);
        if at - first > self.limit {
            self.kept_behind = 0;
            return Err(self.past_the_limit("a look-behind at byte", "still needs earlier text"));
        }
        Ok(first)
    }

    #[cold]
    fn past_the_limit(&self, subject: &str, state: &str) -> io::Error {
        let (offset, limit) = (self.position(), self.limit);
        let cure = "call `set_limit` with more, or bound the pattern's repetitions, so that longer text does not match";
        io::Error::new(
            ErrorKind::OutOfMemory,
            format!("{subject} {offset} {state} after the limit of {limit} bytes; {cure}"),
        )
    }
}

/// Writes `bytes` until there is an error, and tells how many were taken.
fn write_some(bytes: &[u8], writer: &mut dyn Write) -> (usize, io::Result<()>) {
    let mut count = 0;
    while count < bytes.len() {
        match writer.write(&bytes[count..]) {
            Ok(0) => return (count, Err(ErrorKind::WriteZero.into())),
            Ok(taken) if taken <= bytes.len() - count => count += taken,
            Ok(_) => return (count, Err(io::Error::other("the writer claims to have taken more than it was given"))),
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return (count, Err(error)),
        }
    }
    (count, Ok(()))
}

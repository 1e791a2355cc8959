//! Input that arrives in parts, against the answers for the whole.

use std::io::{self, Read, Write};

use tdfa::{Partial, Segment};
use tdfa_oracle::lexer::is_boundary;

use crate::verdict::{Verdict, agree};

/// A place from `at` to the end where `haystack` can be cut, chosen by `turn`.
pub fn cut(haystack: &[u8], at: usize, bytes: bool, turn: usize) -> usize {
    let place = at + turn.wrapping_mul(7919) % (haystack.len() - at + 1);
    (place..).find(|&place| bytes || is_boundary(haystack, place)).expect("the end is a boundary")
}

/// Checks that an answer for a part does not contradict the whole, whose match starts at `start`. Gives any match.
pub fn consistent<T>(answer: Partial<T>, start: Option<usize>, cut: usize) -> Result<Option<T>, String> {
    let verdict: Verdict = match answer {
        Partial::Match(found) => return Ok(Some(found)),
        Partial::NeedMore { resume } if resume > cut => Err(format!("`resume` is {resume}")),
        Partial::NeedMore { resume } => agree("a match before `resume`", start.filter(|&start| start < resume), None),
        Partial::Never => agree("a match after `Never`", start, None),
    };
    verdict.map(|()| None).map_err(|fault| format!("cut at {cut}: {fault}"))
}

/// A reader that gives one part for each read, and fails before some.
pub struct Parts<'a> {
    rest: &'a [u8],
    /// The length of each part, again and again. Zero stands for `WouldBlock`, after an `Interrupted`.
    lengths: std::iter::Cycle<std::vec::IntoIter<usize>>,
    is_blocked: bool,
}

impl<'a> Parts<'a> {
    /// The parts of `text` that have these `lengths`, of which one must not be zero.
    pub fn new(text: &'a [u8], lengths: Vec<usize>) -> Self {
        Self { rest: text, lengths: lengths.into_iter().cycle(), is_blocked: false }
    }

    /// The bytes that have not been read.
    pub fn unread(&self) -> usize {
        self.rest.len()
    }
}

impl Read for Parts<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if std::mem::take(&mut self.is_blocked) {
            return Err(io::ErrorKind::WouldBlock.into());
        }
        let length = self.lengths.next().expect("there is a length").min(buffer.len());
        self.is_blocked = length == 0;
        if self.is_blocked { Err(io::ErrorKind::Interrupted.into()) } else { self.rest.read(&mut buffer[..length]) }
    }
}

/// The offsets of each group of each match.
pub type Matches = Vec<Vec<Option<(usize, usize)>>>;

/// The offsets of `captures`, from `offset`.
pub fn groups<H: tdfa::Haystack + ?Sized>(captures: &tdfa::Captures<H>, offset: usize) -> Vec<Option<(usize, usize)>> {
    captures.iter().map(|group| group.map(|found| (offset + found.start(), offset + found.end()))).collect()
}

/// All that a stream gives, going on after `WouldBlock`.
pub fn streamed<H: tdfa::Haystack + ?Sized>(pattern: &impl tdfa::Pattern<H>, reader: impl Read) -> Matches {
    let (mut stream, mut all) = (pattern.stream(reader), Vec::new());
    loop {
        match stream.next_match() {
            Ok(Some((offset, captures))) => all.push(groups(&captures, offset as usize)),
            Ok(None) => return all,
            Err(error) => assert_eq!(error.kind(), io::ErrorKind::WouldBlock, "{error}"),
        }
    }
}

/// Calls `step` until it gives something but `WouldBlock`.
pub fn retried<T>(mut step: impl FnMut() -> io::Result<T>) -> T {
    loop {
        match step() {
            Ok(value) => return value,
            Err(error) => assert_eq!(error.kind(), io::ErrorKind::WouldBlock, "{error}"),
        }
    }
}

/// The segments of a stream: their matches, and all their text. After `count` of them, the rest comes from its parts.
pub fn segments<H: tdfa::Haystack + ?Sized>(
    pattern: &impl tdfa::Pattern<H>,
    reader: Parts<'_>,
    count: usize,
) -> (Matches, Vec<u8>) {
    let (mut stream, mut all, mut text) = (pattern.stream(reader), Vec::new(), Vec::new());
    let mut step = || {
        match stream.next_segment()? {
            Some(Segment::Text(part)) => {
                assert!(!part.as_ref().is_empty());
                text.extend_from_slice(part.as_ref());
            }
            Some(Segment::Match(offset, captures)) => {
                all.push(groups(&captures, offset as usize));
                text.extend_from_slice(&captures.haystack().as_ref()[captures.get_match().range()]);
            }
            None => return Ok(false),
        }
        Ok(true)
    };
    let _given = (0..count).take_while(|_| retried(&mut step)).count();
    let (unread, reader) = stream.into_parts();
    (all, [&text[..], &unread, reader.rest].concat())
}

/// A writer that takes a few bytes at a time, and fails now and then.
#[derive(Default)]
pub struct Reluctant {
    /// What it has taken.
    pub bytes: Vec<u8>,
    calls: usize,
}

impl Write for Reluctant {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.flush()?;
        self.bytes.write(&bytes[..bytes.len().min(1 + self.calls % 5 * self.calls % 97)])
    }

    fn flush(&mut self) -> io::Result<()> {
        self.calls += 1;
        match self.calls % 7 {
            2 => Err(io::ErrorKind::Interrupted.into()),
            5 => Err(io::ErrorKind::WouldBlock.into()),
            _ => Ok(()),
        }
    }
}

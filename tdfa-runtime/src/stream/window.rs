//! The part of a reader's text that is still needed.

use crate::haystack::Haystack;
use crate::utf8::is_continuation;
use crate::vector::valid_prefix;
use alloc::borrow::Cow;
use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;
use std::io::{self, ErrorKind, Read};

/// What a read asks for at first, and at most. It doubles when a read has filled it.
const CHUNKS: (usize, usize) = (4 << 10, 128 << 10);
/// Stands for each byte of invalid UTF-8. It ends a word or a number, but neither a line nor the text.
const SUBSTITUTE: u8 = 0x1A;

pub struct Window {
    /// The haystack is a `str`.
    is_text: bool,
    /// The text, then bytes that have been read but are no text yet, then room.
    bytes: Vec<u8>,
    /// The end of the text. For `str`, the bytes before it are always UTF-8.
    checked: usize,
    filled: usize,
    chunk: usize,
    /// The place of the first byte in the reader.
    pub offset: u64,
    /// Where the substitutes start that the text ends with.
    pub invalid: Option<usize>,
    /// The place in the reader of each substitute in the text, and the byte that it stands for.
    replaced: Vec<(u64, u8)>,
    /// The reader has no more.
    pub has_ended: bool,
}

impl Window {
    pub fn new(is_text: bool) -> Self {
        Self {
            is_text,
            bytes: Vec::new(),
            checked: 0,
            filled: 0,
            chunk: CHUNKS.0,
            offset: 0,
            invalid: None,
            replaced: Vec::new(),
            has_ended: false,
        }
    }

    #[inline(always)]
    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.checked]
    }

    #[inline(always)]
    pub fn text<H: Haystack + ?Sized>(&self) -> &H {
        assert!(self.is_text == H::IS_TEXT);
        let bytes = self.bytes();
        // SAFETY: this is called only if `H` is `str`. Then `check` has found these bytes to be UTF-8, `drop_front` has
        // split no character of them, and the reader has been lent only later ones.
        H::either(|| unsafe { str::from_utf8_unchecked(bytes) }, bytes)
    }

    /// The end of all that has been read.
    pub fn filled(&self) -> usize {
        self.filled
    }

    /// The last place up to `at` where the text can be cut.
    #[inline]
    pub fn boundary_before(&self, at: usize) -> usize {
        let mut at = at.min(self.checked);
        while self.is_text && at < self.checked && is_continuation(self.bytes[at]) {
            at -= 1;
        }
        at
    }

    /// The bytes in `range` as the reader gave them.
    pub fn as_read(&self, range: Range<usize>) -> Cow<'_, [u8]> {
        let [first, end] = [range.start, range.end].map(|at| self.offset + at as u64);
        let mut bytes = Cow::Borrowed(&self.bytes[range]);
        let later = &self.replaced[self.replaced.partition_point(|&(place, _)| place < first)..];
        for &(place, byte) in later.iter().take_while(|(place, _)| *place < end) {
            bytes.to_mut()[(place - first) as usize] = byte;
        }
        bytes
    }

    /// The error for the invalid UTF-8 that the text ends with, if it does. The text then goes on after it.
    pub fn take_invalid(&mut self) -> Option<io::Error> {
        let offset = self.offset + self.invalid.take()? as u64;
        self.check();
        let message =
            format!("invalid UTF-8 at byte {offset}; to search any bytes, give the pattern the option `bytes`");
        Some(io::Error::new(ErrorKind::InvalidData, message))
    }

    /// Drops up to `count` bytes from the front, if moving the rest is worth it. Tells how many.
    pub fn drop_front(&mut self, count: usize) -> usize {
        let count = self.boundary_before(count);
        if count < self.filled - count {
            return 0;
        }
        self.replaced.retain(|&(place, _)| place >= self.offset + count as u64);
        self.bytes.copy_within(count..self.filled, 0);
        (self.checked, self.filled, self.offset) =
            (self.checked - count, self.filled - count, self.offset + count as u64);
        count
    }

    /// Reads once, and not beyond `end` unless a character is cut there. Tells how many bytes came.
    pub fn fill(&mut self, reader: &mut dyn Read, end: usize) -> io::Result<usize> {
        let end = end.clamp(self.filled + 1, self.filled + self.chunk);
        if self.bytes.len() < end {
            self.bytes.resize(end, 0);
        }
        let count = loop {
            match reader.read(&mut self.bytes[self.filled..end]) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => break result?,
            }
        };
        if count > end - self.filled {
            return Err(io::Error::other("the reader claims to have read more than it had room for"));
        }
        self.chunk = self.chunk.max(2 * count).min(CHUNKS.1);
        (self.filled, self.has_ended) = (self.filled + count, count == 0);
        self.check();
        Ok(count)
    }

    /// Takes the bytes that have been read into the text, up to a cut character, or up to and with invalid ones.
    fn check(&mut self) {
        // A short read is mostly ASCII, and the routine for long ones would leave much of it to a loop over bytes.
        let fresh = &self.bytes[self.checked..self.filled];
        if !self.is_text || fresh.len() <= CHUNKS.0 && fresh.iter().fold(0, |all, byte| all | byte).is_ascii() {
            self.checked = self.filled;
            return;
        }
        self.checked += valid_prefix(fresh);
        let fresh = &mut self.bytes[self.checked..self.filled];
        let Err(error) = str::from_utf8(fresh) else {
            self.checked = self.filled;
            return;
        };
        self.checked += error.valid_up_to();
        let rest = &mut fresh[error.valid_up_to()..];
        if let Some(count) = error.error_len().or(self.has_ended.then_some(rest.len())) {
            self.replaced.extend((self.offset + self.checked as u64..).zip(rest[..count].iter().copied()));
            rest[..count].fill(SUBSTITUTE);
            self.invalid = Some(self.checked);
            self.checked += count;
        }
    }
}

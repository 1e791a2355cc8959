//! From bytes to the classes of symbols that automata step on.
//!
//! A wide character is looked up in a table of *atoms* that patterns share. That table has no zero
//! byte but its last, so that linkers merge its copies, and holds:
//!
//! 1. the atom, plus one, of each character of two bytes;
//! 2. for each 256 characters up to U+10000, and for the end, the index of the interval there;
//! 3. the intervals: the first character, then the atom plus one.
//!
//! Indices and characters are big-endian, seven bits to a byte.

use crate::blob::{Reader, Words};

const TWO_BYTE_CHARACTERS: usize = 0x800 - 0x80;
const INDEX_BYTES: usize = 2 * 258;

/// What an assertion can tell about a neighbouring symbol, numbered as in the compiler.
pub(crate) mod context {
    pub const EDGE: usize = 0;
    pub const LINE_FEED: usize = 1;
    pub const CARRIAGE_RETURN: usize = 2;
    pub const ASCII_WORD: usize = 3;
    pub const WIDE_WORD: usize = 4;
    pub const OTHER: usize = 5;
    pub const INVALID: usize = 6;
    pub const COUNT: usize = 7;

    pub const OF_BYTE: [u8; 256] = {
        let (mut table, mut byte) = ([0; 256], 0);
        while byte < 256 {
            table[byte] = match byte as u8 {
                b'\n' => LINE_FEED,
                b'\r' => CARRIAGE_RETURN,
                b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' | b'_' => ASCII_WORD,
                _ => OTHER,
            } as u8;
            byte += 1;
        }
        table
    };
}

/// A pattern's classes. Its fields are stored in this order.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    /// Bytes above 0x7F start characters. Otherwise each is a symbol.
    decodes: bool,
    unicode_words: bool,
    atom_count: usize,
    narrow: &'a [u8; 256],
    /// Where each region of characters after the first starts.
    bounds: Words<'a>,
    /// The class of each atom in each region.
    wide: Words<'a>,
    /// The context before each class. The last three are for invalid UTF-8, if there can be any.
    contexts: &'a [u8],
    atoms: &'a [u8],
}

impl<'a> Alphabet<'a> {
    /// Reads the pattern's own table, and takes the shared one.
    #[inline]
    pub const fn new(own: &'a [u8], atoms: &'a [u8]) -> Self {
        let mut reader = Reader(own);
        Self {
            decodes: reader.word() != 0,
            unicode_words: reader.word() != 0,
            atom_count: reader.word(),
            narrow: reader.array(),
            bounds: reader.words(),
            wide: reader.words(),
            contexts: reader.bytes(),
            atoms,
        }
    }

    /// The class and the width of the symbol at `at`. The end has the last class and no width.
    #[inline(always)]
    pub(crate) fn symbol(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at >= haystack.len() {
            (self.contexts.len(), 0)
        } else if haystack[at] < 0x80 || !self.decodes {
            (self.narrow[haystack[at] as usize] as usize, 1)
        } else {
            self.wide(haystack, at)
        }
    }

    /// The same for the symbol that ends at `at`, in valid UTF-8. The start counts as the end.
    #[inline]
    pub(crate) fn symbol_before(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let Some(last) = at.checked_sub(1) else { return (self.contexts.len(), 0) };
        self.symbol(haystack, if self.decodes { utf8_start(haystack, last) } else { last })
    }

    /// The class and the width of the symbol at `at`, whose first byte is above 0x7F.
    #[inline(never)]
    pub fn wide(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.wide_inline(haystack, at)
    }

    #[inline(always)]
    fn wide_inline(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match decode(haystack, at) {
            Some((character, width)) => (self.class_of(character), width),
            None => (self.invalid_class(haystack, at), 1),
        }
    }

    /// Skips wide characters whose class, counted from `first`, has its bit in `classes`.
    #[inline(never)]
    pub fn skip_wide(&self, haystack: &[u8], mut at: usize, first: usize, classes: u64) -> usize {
        while at < haystack.len() && haystack[at] >= 0x80 {
            let (class, width) = self.wide_inline(haystack, at);
            if classes >> ((class - first) % 64) & 1 == 0 {
                break;
            }
            at += width;
        }
        at
    }

    #[cold]
    fn invalid_class(&self, haystack: &[u8], at: usize) -> usize {
        self.contexts.len() + self.context_behind(haystack, at + 1) - context::COUNT
    }

    #[inline(always)]
    fn class_of(&self, character: u32) -> usize {
        let atom = match character as usize {
            _ if self.atoms.is_empty() => 1,
            short @ ..0x800 => self.atoms[short - 0x80],
            _ => self.long_atom(character),
        };
        let region = if self.bounds.len() == 0 { 0 } else { self.bounds.rank(character) };
        self.wide.get(region * self.atom_count + atom as usize - 1)
    }

    fn long_atom(&self, character: u32) -> u8 {
        let (index, intervals) = self.atoms[TWO_BYTE_CHARACTERS..].split_at(INDEX_BYTES);
        let block = (character as usize >> 8).min(256);
        let interval_at = |block: usize| (index[2 * block] as usize & 0x7F) << 7 | index[2 * block + 1] as usize & 0x7F;
        let near = &intervals.as_chunks::<4>().0[interval_at(block)..=interval_at(block + 1)];
        let key = (character >> 14) << 24 | (character >> 7 & 0x7F) << 16 | (character & 0x7F) << 8 | 0x8080_80FF;
        near[near.partition_point(|interval| u32::from_be_bytes(*interval) <= key) - 1][3]
    }

    /// The context of the symbol that ends at `at`.
    #[inline]
    pub fn context_behind(&self, haystack: &[u8], at: usize) -> usize {
        match haystack.get(at.wrapping_sub(1)) {
            None => context::EDGE,
            Some(0x80..) if self.unicode_words => self.wide_context_behind(haystack, at),
            Some(&byte) => context::OF_BYTE[byte as usize] as usize,
        }
    }

    /// Like `regex`, this looks past up to three stray continuation bytes to the last character.
    fn wide_context_behind(&self, haystack: &[u8], at: usize) -> usize {
        let lowest = at.saturating_sub(4);
        let start = (lowest..at).rfind(|&index| !is_continuation(haystack[index])).unwrap_or(lowest);
        match self.context_ahead(&haystack[..at], start) {
            context::ASCII_WORD | context::WIDE_WORD => context::WIDE_WORD,
            context::INVALID => context::INVALID,
            _ => context::OTHER,
        }
    }

    /// The context of the symbol that starts at `at`.
    #[inline]
    pub(crate) fn context_ahead(&self, haystack: &[u8], at: usize) -> usize {
        match haystack.get(at) {
            None => context::EDGE,
            Some(0x80..) if self.unicode_words => decode(haystack, at)
                .map_or(context::INVALID, |(character, _)| self.contexts[self.class_of(character)] as usize),
            Some(&byte) => context::OF_BYTE[byte as usize] as usize,
        }
    }
}

#[inline(always)]
pub(crate) fn is_continuation(byte: u8) -> bool {
    byte & 0xC0 == 0x80
}

/// The width of a character that is not ASCII, from its first byte.
#[inline(always)]
pub fn utf8_width(first: u8) -> usize {
    2 + (first >= 0xE0) as usize + (first >= 0xF0) as usize
}

/// The start of the character that holds the byte at `at`.
#[inline]
pub fn utf8_start(haystack: &[u8], mut at: usize) -> usize {
    while at > 0 && haystack.get(at).is_some_and(|&byte| is_continuation(byte)) {
        at -= 1;
    }
    at
}

/// The wide character at `at` and its width, if it is valid.
#[inline(always)]
fn decode(haystack: &[u8], at: usize) -> Option<(u32, usize)> {
    let low = |byte: u8| u32::from(byte & 0x3F);
    match *haystack.get(at..)? {
        [a @ 0xC2..=0xDF, b @ 0x80..=0xBF, ..] => Some((u32::from(a & 0x1F) << 6 | low(b), 2)),
        [a @ 0xE0..=0xEF, b @ 0x80..=0xBF, c @ 0x80..=0xBF, ..] => {
            let value = u32::from(a & 0x0F) << 12 | low(b) << 6 | low(c);
            matches!(value, 0x800..0xD800 | 0xE000..).then_some((value, 3))
        }
        [a @ 0xF0..=0xF4, b @ 0x80..=0xBF, c @ 0x80..=0xBF, d @ 0x80..=0xBF, ..] => {
            let value = u32::from(a & 0x07) << 18 | low(b) << 12 | low(c) << 6 | low(d);
            matches!(value, 0x1_0000..0x11_0000).then_some((value, 4))
        }
        _ => None,
    }
}

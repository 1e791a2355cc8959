//! From bytes to the classes of symbols that automata step on.

use super::character_map::CharacterMap;
use super::context::{Context, Look};
use super::look_around::LookArounds;
use super::words::{Words, has_bit, table};
use crate::utf8::{decode, decode_whole, is_wide, last_character_start, utf8_width};
use core::hint::select_unpredictable;
use core::ops::Range;

/// The contexts after the last three classes, which are for invalid UTF-8 if there can be any. A
/// stray continuation byte can end a character, as when a search starts inside one.
pub const AFTER_INVALID: [Context; 3] = [Context::WideWord, Context::Other, Context::Invalid];

/// In place of a class: the first byte of a character does not tell it, or the character may be invalid.
pub const MUST_DECODE: u8 = u8::MAX;

table! {
    /// The part of an alphabet that is a pattern's own.
    Classes {
        /// Bytes above 0x7F start characters. Otherwise each is a symbol.
        decodes: bool,
        /// Some assertion depends on non-ASCII word characters.
        unicode_words: bool,
        /// The class of each symbol of one byte. If it decodes, a byte above 0x7F has the class of all characters
        /// that it starts, or else [`MUST_DECODE`].
        narrow: &'a [u8; 256],
        /// The class of each atom.
        wide: Words<'a>,
        /// The context before each class.
        contexts: &'a [u8],
        /// The look-arounds, whose bodies step on these classes too.
        look_arounds: LookArounds<'a>,
    }
}

/// A pattern's classes of symbols.
#[derive(Clone, Copy, Debug)]
pub struct Alphabet<'a> {
    /// The pattern's own part.
    pub own: Classes<'a>,
    /// The *atom* of each wide character. This is the large part, which most patterns share.
    atoms: CharacterMap<'a>,
}

impl<'a> Alphabet<'a> {
    /// Reads the [`Classes`] and the [`CharacterMap`] of atoms.
    #[inline]
    pub const fn read(classes: &'a [u8], atoms: &'a [u8]) -> Self {
        Self { own: Classes::read(classes), atoms: CharacterMap::read(atoms) }
    }

    /// The number of classes, which is also the class of the end of the input.
    #[inline(always)]
    pub(crate) fn class_count(&self) -> usize {
        self.own.contexts.len()
    }

    /// Some classes, among which are those of all symbols that start with a byte above 0x7F.
    #[inline]
    pub(crate) fn high_classes(&self) -> Range<usize> {
        let last_narrow = self.own.narrow[..0x80].iter().max().filter(|_| self.own.decodes);
        last_narrow.map_or(0, |&class| usize::from(class) + 1)..self.class_count()
    }

    /// Whether the class of a symbol tells its context. That of a byte does not, to a Unicode word boundary.
    #[inline(always)]
    pub(crate) fn classes_tell_contexts(&self) -> bool {
        self.own.decodes || !self.own.unicode_words
    }

    /// The contexts that a symbol of `class` gives to the position before it and to the one after.
    pub fn contexts_of(&self, class: usize) -> (Context, Context) {
        match self.own.contexts.get(class).map_or(Context::Edge, |&context| Context::ALL[context as usize]) {
            Context::Invalid => (Context::Invalid, AFTER_INVALID[class + AFTER_INVALID.len() - self.class_count()]),
            context => (context, context),
        }
    }

    /// The class and the width of the symbol at `at`. The end has the last class and no width.
    #[inline(always)]
    pub(crate) fn symbol(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        if at >= haystack.len() {
            (self.own.contexts.len(), 0)
        } else if haystack[at] < 0x80 || !self.own.decodes {
            (self.own.narrow[haystack[at] as usize] as usize, 1)
        } else {
            self.wide(haystack, at)
        }
    }

    /// The class of the character that starts with `first`, if that tells it. The alphabet must decode.
    #[inline(always)]
    pub(crate) fn class_by_first(&self, first: u8) -> Option<usize> {
        Some(self.own.narrow[usize::from(first)]).filter(|&class| class != MUST_DECODE).map(usize::from)
    }

    /// The class of the character that `bytes` start with, if that is ASCII or has them all, and is quick to look up.
    /// No branch depends on which of the two it is.
    #[inline(always)]
    pub(crate) fn class_in_script<const WIDTH: usize>(&self, bytes: [u8; WIDTH]) -> Option<usize> {
        let (is_ascii, (character, is_whole)) = (bytes[0] < 0x80, decode_whole(bytes));
        let wide = u32::from_le_bytes(*self.own.wide.0.get(self.atoms.in_rows(character)?)?) as usize;
        let class = select_unpredictable(is_ascii, usize::from(self.own.narrow[usize::from(bytes[0])]), wide);
        select_unpredictable(is_ascii, true, is_whole).then_some(class)
    }

    /// The class and the width of the symbol that ends at `at`. The start counts as the end.
    #[inline(always)]
    pub(crate) fn symbol_before(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        match haystack.get(at.wrapping_sub(1)) {
            None => (self.class_count(), 0),
            Some(0x80..) if self.own.decodes => self.wide_before(haystack, at),
            Some(&byte) => (self.own.narrow[byte as usize] as usize, 1),
        }
    }

    #[inline(never)]
    fn wide_before(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        let start = last_character_start(haystack, at);
        match self.symbol(haystack, start) {
            (class, width) if start + width == at => (class, width),
            _ => (self.invalid_class(haystack, at - 1), 1),
        }
    }

    /// Passes at most `limit` symbols whose class is in the bitmap `classes`. Gives the position after
    /// them, and their number.
    #[inline(never)]
    pub fn skip_symbols(&self, haystack: &[u8], mut at: usize, classes: &[u32], limit: usize) -> (usize, usize) {
        let mut count = 0;
        while count < limit && at < haystack.len() {
            let (class, width) = match haystack[at] {
                byte @ ..0x80 => (self.own.narrow[byte as usize] as usize, 1),
                first => self.starting_with(first, haystack, at),
            };
            if !has_bit(classes, class) {
                break;
            }
            at += width;
            count += 1;
        }
        (at, count)
    }

    /// Passes a symbol for each of these `bitmaps` of classes, which have this many `words`. Gives where it stopped, and
    /// whether that is after them all.
    #[inline(never)]
    pub fn pass_row(&self, haystack: &[u8], mut at: usize, bitmaps: &[u32], words: usize) -> (usize, bool) {
        for classes in bitmaps.chunks(words) {
            match self.symbol(haystack, at) {
                (class, width) if has_bit(classes, class) => at += width,
                _ => return (at, false),
            }
        }
        (at, true)
    }

    /// Whether an assertion holds at `at`.
    #[inline]
    pub fn holds(&self, look: Look, haystack: &[u8], at: usize) -> bool {
        look.holds(self.context_behind(haystack, at), self.context_ahead(haystack, at))
    }

    /// The class and the width of the symbol at `at`, whose first byte is above 0x7F.
    #[inline(never)]
    pub fn wide(&self, haystack: &[u8], at: usize) -> (usize, usize) {
        self.starting_with(haystack[at], haystack, at)
    }

    /// The same in line, where that byte is `first`.
    #[inline(always)]
    fn starting_with(&self, first: u8, haystack: &[u8], at: usize) -> (usize, usize) {
        if let Some(class) = self.class_by_first(first) {
            return (class, utf8_width(first));
        }
        match decode(haystack, at) {
            Some((character, width)) => (self.class_of(character), width),
            None => (self.invalid_class(haystack, at), 1),
        }
    }

    /// Skips wide characters whose class, counted from `first`, has its bit in `classes`.
    #[inline(never)]
    pub fn skip_wide(&self, haystack: &[u8], mut at: usize, first: usize, classes: u64) -> usize {
        while is_wide(haystack, at) {
            let (class, width) = self.starting_with(haystack[at], haystack, at);
            if classes >> ((class - first) % 64) & 1 == 0 {
                break;
            }
            at += width;
        }
        at
    }

    #[cold]
    fn invalid_class(&self, haystack: &[u8], at: usize) -> usize {
        let after = self.context_behind(haystack, at + 1);
        let index = AFTER_INVALID.iter().position(|&context| context == after).unwrap_or(0);
        self.own.contexts.len() - AFTER_INVALID.len() + index
    }

    #[inline(always)]
    fn class_of(&self, character: u32) -> usize {
        self.own.wide.get(self.atoms.of(character))
    }

    /// The context of the symbol that ends at `at`.
    #[inline]
    pub fn context_behind(&self, haystack: &[u8], at: usize) -> Context {
        match haystack.get(at.wrapping_sub(1)) {
            None => Context::Edge,
            Some(0x80..) if self.own.unicode_words => self.wide_context_behind(haystack, at),
            Some(&byte) => Context::of_byte(byte),
        }
    }

    /// Like `regex`, this looks past up to three stray continuation bytes to the last character.
    fn wide_context_behind(&self, haystack: &[u8], at: usize) -> Context {
        let start = last_character_start(haystack, at);
        match self.context_ahead(&haystack[..at], start) {
            Context::AsciiWord | Context::WideWord => Context::WideWord,
            Context::Invalid => Context::Invalid,
            _ => Context::Other,
        }
    }

    /// The context of the symbol that starts at `at`.
    #[inline]
    pub fn context_ahead(&self, haystack: &[u8], at: usize) -> Context {
        match haystack.get(at) {
            None => Context::Edge,
            Some(0x80..) if self.own.unicode_words => self.wide_context_ahead(haystack, at),
            Some(&byte) => Context::of_byte(byte),
        }
    }

    fn wide_context_ahead(&self, haystack: &[u8], at: usize) -> Context {
        let Some((character, _)) = decode(haystack, at) else { return Context::Invalid };
        let known = if self.own.decodes { self.class_by_first(haystack[at]) } else { None };
        Context::ALL[self.own.contexts[known.unwrap_or_else(|| self.class_of(character))] as usize]
    }
}

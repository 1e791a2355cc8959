//! The interface of `#[derive(Lexer)]`, written once for every token type.

use super::engine::Engine;
use crate::haystack::Haystack;
use crate::haystack::sealed::Sealed;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;
use core::str::FromStr;

/// A token type, implemented by `#[derive(Lexer)]`.
pub trait Lex<'h>: Sized {
    /// `str`, or `[u8]` with the option `bytes`.
    type Source: Haystack + ?Sized;

    /// The engine that matches the rules. `Token::ENGINE` is the same, unless a variant has that name.
    const ENGINE: Engine;

    /// Reads from `at`, passing over what skip rules match.
    #[doc(hidden)]
    fn step(source: &'h Self::Source, at: usize) -> Step<Self>;
}

/// The outcome of reading one token.
pub enum Step<T> {
    /// A token, with its start and end.
    Token(T, usize, usize),
    /// A field of this name could not be converted.
    Unconvertible(&'static str, usize, usize),
    /// No rule matches here, which may be the end.
    Stuck(usize),
}

/// The value of a `FromStr` field.
#[inline(always)]
pub fn parse<T: FromStr, H: Haystack + ?Sized>(text: &H) -> Option<T> {
    text.text()?.parse().ok()
}

/// An iterator over the tokens of a source, each with its span.
pub struct Lexer<'h, T: Lex<'h>> {
    source: &'h T::Source,
    position: usize,
    tokens: PhantomData<fn() -> T>,
}

impl<'h, T: Lex<'h>> Lexer<'h, T> {
    /// A lexer at the start of `source`. `T::lex(source)` is the same.
    #[inline]
    pub fn new(source: &'h T::Source) -> Self {
        Self { source, position: 0, tokens: PhantomData }
    }

    /// The whole source.
    #[must_use]
    pub fn source(&self) -> &'h T::Source {
        self.source
    }

    /// The offset of the first byte that has not been read: the end of the last token.
    #[must_use]
    pub fn position(&self) -> usize {
        self.position
    }

    /// The source from the position on.
    #[must_use]
    pub fn remainder(&self) -> &'h T::Source {
        self.source.part(self.position..self.source.as_ref().len())
    }

    /// Moves the position forward by `count` bytes.
    ///
    /// # Panics
    ///
    /// If that is past the end of the source, or inside a character of a `str`.
    #[track_caller]
    pub fn bump(&mut self, count: usize) {
        let position = self.position.saturating_add(count);
        assert!(
            self.source.is_boundary(position),
            "cannot bump by {count}: offset {position} is past the end or inside a character"
        );
        self.position = position;
    }

    /// A lexer for another token type, which goes on from the same position.
    #[must_use]
    pub fn morph<U: Lex<'h, Source = T::Source>>(self) -> Lexer<'h, U> {
        Lexer { source: self.source, position: self.position, tokens: PhantomData }
    }
}

impl<'h, T: Lex<'h>> Iterator for Lexer<'h, T> {
    type Item = Result<(T, Range<usize>), LexError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let (kind, start, end) = match T::step(self.source, self.position) {
            Step::Token(token, start, end) => {
                self.position = end;
                return Some(Ok((token, start..end)));
            }
            Step::Unconvertible(field, start, end) => (LexErrorKind::Conversion { field }, start, end),
            Step::Stuck(at) if at >= self.source.as_ref().len() => {
                self.position = at;
                return None;
            }
            Step::Stuck(at) => (LexErrorKind::NoMatch, at, at + self.source.char_at(at).map_or(1, char::len_utf8)),
        };
        self.position = end;
        Some(Err(LexError { kind, start, end }))
    }
}

impl<'h, T: Lex<'h>> core::iter::FusedIterator for Lexer<'h, T> {}

impl<'h, T: Lex<'h>> Clone for Lexer<'h, T> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'h, T: Lex<'h>> fmt::Debug for Lexer<'h, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("position", &self.position).finish_non_exhaustive()
    }
}

/// Text that gave no token. Lexing goes on after it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LexError {
    kind: LexErrorKind,
    start: usize,
    end: usize,
}

/// Why text gave no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LexErrorKind {
    /// No rule matches. The span is one character, or one byte with the option `bytes`.
    NoMatch,
    /// A rule matched, but `FromStr` refused a field. The span is the token.
    Conversion {
        /// The variant and the field, as in `Number.whole`.
        field: &'static str,
    },
}

impl LexError {
    /// The bytes at fault.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// What went wrong.
    #[must_use]
    pub fn kind(&self) -> LexErrorKind {
        self.kind
    }
}

impl fmt::Display for LexError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            LexErrorKind::NoMatch => write!(f, "no rule matches the text at {:?}", self.span()),
            LexErrorKind::Conversion { field } => {
                write!(f, "the token at {:?} has no valid value for `{field}`", self.span())
            }
        }
    }
}

impl core::error::Error for LexError {}

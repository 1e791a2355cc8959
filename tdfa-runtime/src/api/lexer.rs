//! The interface of `#[derive(Lexer)]`, written once for every token type.

use super::engine::Engine;
use super::lex_error::{LexError, LexErrorKind};
use crate::haystack::Haystack;
use crate::haystack::sealed::Sealed;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

/// Any token type, implemented by `#[derive(Lexer)]`.
pub trait LexWith<'h>: Sized {
    /// `str`, or `[u8]` with the option `bytes`.
    type LexSource: Haystack + ?Sized;
    /// The type that the option `extras` names, or `()`.
    type LexExtras;
    /// The type that the option `error` names, or [`LexError`].
    type LexError;
    /// A token with its span, or with the option `like_logos` the token alone.
    type LexItem;

    #[doc(hidden)]
    fn __item(self, span: Range<usize>) -> Self::LexItem;

    #[doc(hidden)]
    fn __error(error: LexError) -> Self::LexError;

    /// Reads from the lexer's position, passing over what is skipped.
    #[doc(hidden)]
    fn __step(lexer: &mut Lexer<'h, Self>) -> Step<Self, Self::LexError>;
}

/// A token type that has none of the options `extras`, `error` and `like_logos`. [`LexWith`] takes those too.
pub trait Lex<'h>:
    LexWith<'h, LexSource = <Self as Lex<'h>>::Source, LexExtras = (), LexError = LexError, LexItem = (Self, Range<usize>)>
{
    /// `str`, or `[u8]` with the option `bytes`.
    type Source: Haystack + ?Sized;

    /// The engine that matches the rules. `Token::ENGINE` is the same, unless a variant has that name.
    const ENGINE: Engine;
}

/// The outcome of reading one token. Unless it is stuck, the lexer has its span.
pub enum Step<T, E> {
    /// A token.
    Token(T),
    /// A field of this name could not be converted.
    Unconvertible(&'static str),
    /// A callback has refused the token, with this error if it gave one.
    Refused(Option<E>),
    /// No rule matches at the first offset, which may be the end. The error reaches the second, if that is later.
    Stuck(usize, usize),
}

/// Returned by a callback whose text gives no token.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Skip;

/// Returned by a callback that decides whether its text gives a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter<T> {
    /// A token with this field, which is `()` for a unit variant.
    Emit(T),
    /// No token.
    Skip,
}

/// The callback that skips its text.
#[inline]
pub fn skip<'h, T: LexWith<'h>>(_: &mut Lexer<'h, T>) -> Skip {
    Skip
}

/// An iterator over the tokens of a source, each with its span.
pub struct Lexer<'h, T: LexWith<'h>> {
    source: &'h T::LexSource,
    /// The start of the last token.
    start: usize,
    position: usize,
    /// The state that callbacks share.
    pub extras: T::LexExtras,
    tokens: PhantomData<fn() -> T>,
}

impl<'h, T: LexWith<'h>> Lexer<'h, T> {
    /// A lexer at the start of `source`. `T::lex(source)` is the same.
    #[inline]
    pub fn new(source: &'h T::LexSource) -> Self
    where
        T::LexExtras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// The same with other extras than the default. `T::lex_with(source, extras)` is the same.
    #[inline]
    pub fn with_extras(source: &'h T::LexSource, extras: T::LexExtras) -> Self {
        Self { source, start: 0, position: 0, extras, tokens: PhantomData }
    }

    /// The whole source.
    #[inline]
    #[must_use]
    pub fn source(&self) -> &'h T::LexSource {
        self.source
    }

    /// The offset of the first byte that has not been read: the end of the last token.
    #[inline]
    #[must_use]
    pub fn position(&self) -> usize {
        self.position
    }

    /// The bytes of the last token or error. After the last of all, it is empty and at the end.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.position
    }

    /// The text in [`span`](Self::span).
    #[inline]
    #[must_use]
    pub fn slice(&self) -> &'h T::LexSource {
        self.source.part(self.span())
    }

    /// The source from the position on.
    #[inline]
    #[must_use]
    pub fn remainder(&self) -> &'h T::LexSource {
        self.source.part(self.position..self.source.as_ref().len())
    }

    /// Moves the position forward by `count` bytes, which lengthens the last token.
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

    /// A lexer for another token type, which goes on from the same position with the same extras.
    #[must_use]
    pub fn morph<U: LexWith<'h, LexSource = T::LexSource>>(self) -> Lexer<'h, U>
    where
        T::LexExtras: Into<U::LexExtras>,
    {
        let Self { source, start, position, extras, .. } = self;
        Lexer { source, start, position, extras: extras.into(), tokens: PhantomData }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn __set_span(&mut self, start: usize, end: usize) {
        self.start = start;
        self.position = end;
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn token(&mut self) -> Option<Result<T, T::LexError>> {
        let kind = match T::__step(self) {
            Step::Token(token) => return Some(Ok(token)),
            Step::Unconvertible(field) => LexErrorKind::Conversion { field },
            Step::Refused(Some(error)) => return Some(Err(error)),
            Step::Refused(None) => LexErrorKind::Callback,
            Step::Stuck(at, _) if at >= self.source.as_ref().len() => {
                self.__set_span(at, at);
                return None;
            }
            Step::Stuck(at, end) => {
                self.__set_span(at, end.max(at + self.source.char_at(at).map_or(1, char::len_utf8)));
                LexErrorKind::NoMatch
            }
        };
        Some(Err(T::__error(LexError::new(kind, self.span()))))
    }
}

impl<'h, T: LexWith<'h>> Iterator for Lexer<'h, T> {
    type Item = Result<T::LexItem, T::LexError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.token()? {
            Ok(token) => Some(Ok(token.__item(self.span()))),
            Err(error) => Some(Err(error)),
        }
    }
}

impl<'h, T: LexWith<'h>> core::iter::FusedIterator for Lexer<'h, T> {}

impl<'h, T: LexWith<'h, LexExtras: Clone>> Clone for Lexer<'h, T> {
    fn clone(&self) -> Self {
        Self { extras: self.extras.clone(), ..*self }
    }
}

impl<'h, T: LexWith<'h>> fmt::Debug for Lexer<'h, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Lexer").field("position", &self.position).finish_non_exhaustive()
    }
}

//! The types of a lexer that has the option `like_logos`, under the names that logos gives them.

use super::engine::Engine;
use super::lex_error::{LexError, LexErrorKind};
use super::lexer::{self, LexWith};
use super::lexer_parts::{PendingTest, Step, lexer_type};
use crate::haystack::Haystack;
use crate::haystack::sealed::Sealed;
use core::fmt::Debug;
use core::ops::{Deref, DerefMut, Range};

/// The bytes of a source that a token or an error stands for.
pub type Span = Range<usize>;

/// What a lexer reads: `str` or `[u8]`.
#[allow(clippy::len_without_is_empty, reason = "these are the methods of logos")]
pub trait Source {
    /// A part of it.
    type Slice<'a>: Eq + Debug
    where
        Self: 'a;

    /// The length in bytes.
    fn len(&self) -> usize;
    /// The part in `range`, unless that is out of bounds or splits a character.
    fn slice(&self, range: Range<usize>) -> Option<Self::Slice<'_>>;
    /// Whether `index` is in bounds and splits no character.
    fn is_boundary(&self, index: usize) -> bool;

    /// The first boundary from `index` on, or `index` if that is beyond the end.
    #[inline]
    fn find_boundary(&self, index: usize) -> usize {
        (index..=self.len()).find(|&index| self.is_boundary(index)).unwrap_or(index)
    }
}

impl<H: Haystack + Eq + ?Sized> Source for H {
    type Slice<'a> = &'a H;

    #[inline]
    fn len(&self) -> usize {
        self.as_ref().len()
    }

    #[inline]
    fn slice(&self, range: Range<usize>) -> Option<&H> {
        let is_boundary = |index| Sealed::is_boundary(self, index);
        (range.start <= range.end && is_boundary(range.start) && is_boundary(range.end)).then(|| self.part(range))
    }

    #[inline]
    fn is_boundary(&self, index: usize) -> bool {
        Sealed::is_boundary(self, index)
    }
}

/// A token type, implemented by `#[derive(Logos)]`, or by `#[derive(Lexer)]` with the option `like_logos`.
pub trait Logos<'h>: Sized {
    /// `str`, or `[u8]` with the option `bytes`.
    type Source: Haystack + Eq + ?Sized;
    /// The type that the option `extras` names, or `()`.
    type Extras;
    /// The type that the option `error` names, or `()`.
    type Error: Default;

    #[doc(hidden)]
    const __CONTEXT_LEN: usize = 0;
    #[doc(hidden)]
    const __ENGINE: Engine = Engine::Nfa;
    #[doc(hidden)]
    const __PENDING_TEST: Option<PendingTest> = None;

    /// Reads from the lexer's position, passing over what is skipped. More text may follow a source that is `PARTIAL`.
    #[doc(hidden)]
    fn __step<const PARTIAL: bool>(lexer: &mut Lexer<'h, Self>) -> Step<Self, Self::Error>;

    /// The error for the lexer's last span, unless a callback has given one.
    #[doc(hidden)]
    #[inline(always)]
    fn __error(_lexer: &mut Lexer<'h, Self>) -> Self::Error {
        Default::default()
    }

    /// The extras, for `Debug`. A bound would take that trait from a lexer whose extras lack it.
    #[doc(hidden)]
    fn __shown(_extras: &Self::Extras) -> &dyn Debug {
        &()
    }

    /// The tokens of `source`.
    #[inline]
    fn lexer(source: &'h Self::Source) -> Lexer<'h, Self>
    where
        Self::Extras: Default,
    {
        Lexer::new(source)
    }

    /// The tokens of `source`, from a lexer that starts with these `extras`.
    #[inline]
    fn lexer_with_extras(source: &'h Self::Source, extras: Self::Extras) -> Lexer<'h, Self> {
        Lexer::with_extras(source, extras)
    }
}

lexer_type!(
    /// An iterator over the tokens of a source. `Token::lexer` makes one.
    Logos, Source, Extras, Error
);

impl<'h, T: Logos<'h>> Lexer<'h, T> {
    /// A lexer for a `source` that more text may follow. It ends before a token that more text could change, with an empty
    /// span there. Unlike a [`PartialLexer`], it holds back no token for its callback.
    #[inline]
    pub fn new_partial(source: &'h T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// The same with other extras than the default.
    #[inline]
    pub fn partial_with_extras(source: &'h T::Source, extras: T::Extras) -> Self {
        Self { pending_test: T::__PENDING_TEST, ..Self::with_extras(source, extras) }
    }

    /// Pairs each token or error with its span.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'h, T> {
        SpannedIter(self)
    }

    /// [`morph`](Self::morph) with other extras.
    #[must_use]
    pub fn morph_with_extras<U: Logos<'h, Source = T::Source>>(self, extras: U::Extras) -> Lexer<'h, U> {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph) with the default extras.
    #[must_use]
    pub fn morph_default_extras<U: Logos<'h, Source = T::Source, Extras: Default>>(self) -> Lexer<'h, U> {
        self.morph_with_extras(Default::default())
    }
}

impl<'h, T: Logos<'h>> Debug for Lexer<'h, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let extras = T::__shown(&self.extras);
        f.debug_struct("Lexer").field("source", &self.source).field("extras", extras).finish_non_exhaustive()
    }
}

/// A value that is shown if it has `Debug`: method lookup then finds this type's own method before that of [`Unshown`].
#[doc(hidden)]
pub struct Shown<'a, T>(pub &'a T);

impl<'a, T: Debug> Shown<'a, T> {
    pub fn __or_dots(self) -> &'a dyn Debug {
        self.0
    }
}

#[doc(hidden)]
pub trait Unshown: Sized {
    fn __or_dots(self) -> &'static dyn Debug {
        &(..)
    }
}

impl<T> Unshown for Shown<'_, T> {}

impl<'h, T: Logos<'h>> Iterator for Lexer<'h, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.token::<false>(|lexer, _| T::__error(lexer))
    }
}

impl<'h, T: Logos<'h>> Iterator for PartialLexer<'h, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        self.token(|lexer, _| T::__error(lexer))
    }
}

/// The step of [`LexWith`] for a token type whose rules and callbacks take the lexer of this module.
#[doc(hidden)]
#[inline]
pub fn plain_step<'h, T, const PARTIAL: bool>(plain: &mut lexer::Lexer<'h, T>) -> Step<T, LexError>
where
    T: Logos<'h, Extras = (), Error = ()> + LexWith<'h, LexSource = <T as Logos<'h>>::Source>,
{
    let mut own = Lexer::new(plain.__begin::<false>());
    own.__set_span(plain.span().start, plain.span().end);
    let step = <T as Logos<'h>>::__step::<PARTIAL>(&mut own);
    plain.__set_span(own.start, own.position);
    match step {
        Step::Token(token) => Step::Token(token),
        Step::Unconvertible(field) => Step::Unconvertible(field),
        Step::Refused(_) => Step::Refused(None),
        Step::Stuck(at, end) => Step::Stuck(at, end),
        Step::Pending(at) => Step::Pending(at),
    }
}

/// The result of [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'h, T: Logos<'h>>(Lexer<'h, T>);

impl<'h, T: Logos<'h>> Iterator for SpannedIter<'h, T> {
    type Item = (Result<T, T::Error>, Span);

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'h, T: Logos<'h>> Deref for SpannedIter<'h, T> {
    type Target = Lexer<'h, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'h, T: Logos<'h>> DerefMut for SpannedIter<'h, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'h, T: Logos<'h, Extras: Clone>> Clone for SpannedIter<'h, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'h, T: Logos<'h>> core::fmt::Debug for SpannedIter<'h, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}

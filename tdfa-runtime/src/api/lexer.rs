//! The interface of `#[derive(Lexer)]`, written once for every token type.

use super::engine::Engine;
use super::lex_error::{LexError, LexErrorKind};
use super::lexer_parts::{PendingTest, Step, lexer_type};
use crate::haystack::Haystack;
use crate::haystack::sealed::Sealed;
use core::ops::Range;

/// A token type, implemented by `#[derive(Lexer)]`.
pub trait LexWith<'h>: Sized {
    /// `str`, or `[u8]` with the option `bytes`.
    type LexSource: Haystack + ?Sized;
    /// The type that the option `extras` names, or `()`.
    type LexExtras;
    /// The type that the option `error` names, or [`LexError`].
    type LexError: From<LexError>;

    #[doc(hidden)]
    const __CONTEXT_LEN: usize = 0;
    #[doc(hidden)]
    const __ENGINE: Engine = Engine::Nfa;
    #[doc(hidden)]
    const __PENDING_TEST: Option<PendingTest> = None;

    /// Reads from the lexer's position, passing over what is skipped. More text may follow a source that is `PARTIAL`.
    #[doc(hidden)]
    fn __step<const PARTIAL: bool>(lexer: &mut Lexer<'h, Self>) -> Step<Self, Self::LexError>;
}

/// A token type that has neither the option `extras` nor `error`. [`LexWith`] takes those too.
pub trait Lex<'h>: LexWith<'h, LexSource = <Self as Lex<'h>>::Source, LexExtras = (), LexError = LexError> {
    /// `str`, or `[u8]` with the option `bytes`.
    type Source: Haystack + ?Sized;

    /// The engine that matches the rules. `Token::ENGINE` is the same, unless a variant has that name.
    const ENGINE: Engine;
}

lexer_type!(
    /// An iterator over the tokens of a source, each with its span. `Token::lex` makes one.
    LexWith, LexSource, LexExtras, LexError
);

impl<'h, T: LexWith<'h>> core::fmt::Debug for Lexer<'h, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Lexer").field("position", &self.position).finish_non_exhaustive()
    }
}

impl<'h, T: LexWith<'h>> Iterator for Lexer<'h, T> {
    type Item = Result<(T, Range<usize>), T::LexError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        match self.token::<false>(|_, error| error.into())? {
            Ok(token) => Some(Ok((token, self.span()))),
            Err(error) => Some(Err(error)),
        }
    }
}

impl<'h, T: LexWith<'h>> Iterator for PartialLexer<'h, T> {
    type Item = Result<(T, Range<usize>), T::LexError>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        Some(self.token(|_, error| error.into())?.map(|token| (token, self.span())))
    }
}

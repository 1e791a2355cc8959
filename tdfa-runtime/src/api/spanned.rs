//! Tokens and errors alike with their spans, as logos gives them.

use super::lexer::{LexWith, Lexer};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut, Range};

/// The bytes of a source that a token or an error stands for.
pub type Span = Range<usize>;

/// The result of [`Lexer::spanned`]. It dereferences to its lexer.
pub struct SpannedIter<'h, T: LexWith<'h>>(Lexer<'h, T>);

impl<'h, T: LexWith<'h, LexItem = T>> Lexer<'h, T> {
    /// Pairs each token or error with its span, in a lexer that has the option `like_logos`.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'h, T> {
        SpannedIter(self)
    }
}

impl<'h, T: LexWith<'h>> Iterator for SpannedIter<'h, T> {
    type Item = (Result<T, T::LexError>, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.token()?, self.0.span()))
    }
}

impl<'h, T: LexWith<'h>> FusedIterator for SpannedIter<'h, T> {}

impl<'h, T: LexWith<'h>> Deref for SpannedIter<'h, T> {
    type Target = Lexer<'h, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'h, T: LexWith<'h>> DerefMut for SpannedIter<'h, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'h, T: LexWith<'h, LexExtras: Clone>> Clone for SpannedIter<'h, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'h, T: LexWith<'h>> fmt::Debug for SpannedIter<'h, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("SpannedIter").field(&self.0).finish()
    }
}

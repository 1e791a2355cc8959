//! What the two kinds of lexer have in common: ours, and the one that is like that of logos.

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
    /// More text could change the token at this offset.
    Pending(usize),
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

/// The same for a callback that can fail too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FilterResult<T, E> {
    /// A token with this field, which is `()` for a unit variant.
    Emit(T),
    /// No token.
    Skip,
    /// This error.
    Error(E),
}

/// Whether more text could change the attempt in a source that has this start, and has stopped there.
pub type PendingTest = fn(&[u8], usize, usize) -> bool;

/// The callback that skips its text.
#[inline]
pub fn skip<Lexer>(_: &mut Lexer) -> Skip {
    Skip
}

/// Declares `Lexer` for the token types that implement `$token`, with those associated types.
macro_rules! lexer_type {
    ($(#[$doc:meta])* $token:ident, $source:ident, $extras:ident, $error:ident) => {
        use super::flag::Flag;
        use core::sync::atomic::Ordering::Relaxed;

        $(#[$doc])*
        pub struct Lexer<'h, T: $token<'h>> {
            source: &'h T::$source,
            /// The start of the last token.
            start: usize,
            position: usize,
            /// A callback has looked beyond its token, which matters if more text may follow.
            has_looked_on: Flag,
            /// Present in a lexer from `new_partial`. A pointer, so that other programs link no watch.
            pending_test: Option<super::lexer_parts::PendingTest>,
            /// The state that callbacks share.
            pub extras: T::$extras,
            tokens: core::marker::PhantomData<fn() -> T>,
        }

        impl<'h, T: $token<'h>> Lexer<'h, T> {
            /// The engine that matches the rules. `Token::ENGINE` is the same, unless a variant has that name.
            // Rustdoc would show a bare path, and hides a block.
            pub const ENGINE: Engine = const { T::__ENGINE };

            /// A lexer at the start of `source`.
            #[inline]
            pub fn new(source: &'h T::$source) -> Self
            where
                T::$extras: Default,
            {
                Self::with_extras(source, Default::default())
            }

            /// The same with other extras than the default.
            #[inline]
            pub fn with_extras(source: &'h T::$source, extras: T::$extras) -> Self {
                let (has_looked_on, tokens) = (Flag::new(false), core::marker::PhantomData);
                Self { source, start: 0, position: 0, has_looked_on, pending_test: None, extras, tokens }
            }

            /// The whole source.
            #[inline]
            #[must_use]
            pub fn source(&self) -> &'h T::$source {
                self.has_looked_on.store(true, Relaxed);
                self.source
            }

            /// The offset of the first byte that has not been read: the end of the last token. Through a `&mut`, as in a
            /// callback, write `span().end`, since that name then means `Iterator::position`.
            #[inline]
            #[must_use]
            pub fn position(&self) -> usize {
                self.position
            }

            /// The bytes of the last token or error. After the last of all, it is empty and at the end.
            #[inline]
            #[must_use]
            pub fn span(&self) -> core::ops::Range<usize> {
                self.start..self.position
            }

            /// The text in [`span`](Self::span).
            #[inline]
            #[must_use]
            pub fn slice(&self) -> &'h T::$source {
                self.source.part(self.span())
            }

            /// The source from the position on.
            #[inline]
            #[must_use]
            pub fn remainder(&self) -> &'h T::$source {
                self.source().part(self.position..self.source.as_ref().len())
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
                    Sealed::is_boundary(self.source(), position),
                    "cannot bump by {count}: offset {position} is past the end or inside a character"
                );
                self.position = position;
            }

            /// A lexer for another token type, which goes on from the same position with the same extras.
            #[must_use]
            pub fn morph<U: $token<'h, $source = T::$source>>(self) -> Lexer<'h, U>
            where
                T::$extras: Into<U::$extras>,
            {
                self.morph_map_extras(Into::into)
            }

            /// The same with the extras that `convert` makes of these.
            #[must_use]
            pub fn morph_map_extras<U, F>(self, convert: F) -> Lexer<'h, U>
            where
                U: $token<'h, $source = T::$source>,
                F: FnOnce(T::$extras) -> U::$extras,
            {
                let Self { source, start, position, has_looked_on, extras, .. } = self;
                let (pending_test, tokens) = (self.pending_test.and(U::__PENDING_TEST), core::marker::PhantomData);
                Lexer { source, start, position, has_looked_on, pending_test, extras: convert(extras), tokens }
            }

            /// This lexer, for a source that more text may follow.
            #[inline]
            pub fn partial(self) -> PartialLexer<'h, T> {
                PartialLexer { lexer: self, is_over: false }
            }

            /// The source, for the next token.
            #[doc(hidden)]
            #[inline(always)]
            pub fn __begin<const PARTIAL: bool>(&mut self) -> &'h T::$source {
                if PARTIAL {
                    *self.has_looked_on.get_mut() = false;
                }
                self.source
            }

            /// The position, after a space if one is there. Half of all tokens follow a lone space, and a test for that
            /// alone is a tenth faster than a turn of the automaton.
            #[doc(hidden)]
            #[inline(always)]
            pub fn __after_space<const PARTIAL: bool>(&self) -> usize {
                if !PARTIAL && self.source.as_ref().get(self.position) == Some(&b' ') && self.pending_test.is_none() {
                    crate::hint::keep_branch();
                    return self.position + 1;
                }
                self.position
            }

            /// Whether this lexer is from `new_partial`, and more text could change the attempt that has stopped at `stop`.
            #[doc(hidden)]
            #[inline(always)]
            pub fn __is_pending(&self, start: usize, stop: usize) -> bool {
                self.pending_test.is_some_and(|is_pending| {
                    crate::hint::unlikely();
                    is_pending(self.source.as_ref(), start, stop)
                })
            }

            /// Whether the callback that has just run may have wanted more text.
            #[doc(hidden)]
            #[inline(always)]
            pub fn __has_run_out(&mut self, has_failed: bool) -> bool {
                *self.has_looked_on.get_mut() && (has_failed || self.position == self.source.as_ref().len())
            }

            #[doc(hidden)]
            #[inline(always)]
            pub fn __set_span(&mut self, start: usize, end: usize) {
                self.start = start;
                self.position = end;
            }

            /// The next token, or the error that `made` makes of its kind and span.
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn token<const PARTIAL: bool>(&mut self, made: impl FnOnce(&mut Self, LexError) -> T::$error) -> Option<Result<T, T::$error>> {
                let kind = match T::__step::<PARTIAL>(self) {
                    Step::Token(token) => return Some(Ok(token)),
                    Step::Unconvertible(field) => LexErrorKind::Conversion { field },
                    Step::Refused(Some(error)) => return Some(Err(error)),
                    Step::Refused(None) => LexErrorKind::Callback,
                    Step::Stuck(at, end) if at < self.source.as_ref().len() => {
                        self.__set_span(at, end.max(at + self.source.char_at(at).map_or(1, char::len_utf8)));
                        LexErrorKind::NoMatch
                    }
                    Step::Stuck(at, _) | Step::Pending(at) => {
                        self.__set_span(at, at);
                        return None;
                    }
                };
                let error = LexError::new(kind, self.span());
                Some(Err(made(self, error)))
            }
        }

        impl<'h, T: $token<'h>> core::iter::FusedIterator for Lexer<'h, T> {}

        /// A [`Lexer`] that ends before a token that more text could change. Its `position` then says where to go on.
        /// `Token::lex_partial` makes one, and it dereferences to its lexer.
        ///
        /// A callback sees only the source so far. One that looks on, by `remainder`, `source` or `bump`, has its token held back
        /// if it then fails, or if the token reaches the end. It will run on that text again, so it should change the
        /// `extras` only once it has found the token's end.
        #[must_use = "iterators are lazy"]
        pub struct PartialLexer<'h, T: $token<'h>> {
            lexer: Lexer<'h, T>,
            is_over: bool,
        }

        impl<'h, T: $token<'h>> PartialLexer<'h, T> {
            /// The end of the last token. Once the lexer has ended, the offset from which to go on with more text.
            #[inline]
            #[must_use]
            pub fn position(&self) -> usize {
                self.lexer.position
            }

            /// The bytes before a token that assertions may read. Keep them in the next source, and `bump` past them.
            #[inline]
            #[must_use]
            pub fn context_len(&self) -> usize {
                T::__CONTEXT_LEN
            }

            /// The lexer, which takes the source to be whole.
            #[inline]
            #[must_use]
            pub fn into_inner(self) -> Lexer<'h, T> {
                self.lexer
            }

            /// As for the lexer: one for another token type, which goes on from the same position.
            pub fn morph<U: $token<'h, $source = T::$source>>(self) -> PartialLexer<'h, U>
            where
                T::$extras: Into<U::$extras>,
            {
                self.lexer.morph().partial()
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn token(&mut self, made: impl FnOnce(&mut Lexer<'h, T>, LexError) -> T::$error) -> Option<Result<T, T::$error>> {
                let token = if self.is_over { None } else { self.lexer.token::<true>(made) };
                self.is_over = token.is_none();
                token
            }
        }

        impl<'h, T: $token<'h>> core::iter::FusedIterator for PartialLexer<'h, T> {}

        impl<'h, T: $token<'h>> core::ops::Deref for PartialLexer<'h, T> {
            type Target = Lexer<'h, T>;

            fn deref(&self) -> &Self::Target {
                &self.lexer
            }
        }

        impl<'h, T: $token<'h>> core::ops::DerefMut for PartialLexer<'h, T> {
            fn deref_mut(&mut self) -> &mut Self::Target {
                &mut self.lexer
            }
        }

        impl<'h, T: $token<'h, $extras: Clone>> Clone for PartialLexer<'h, T> {
            fn clone(&self) -> Self {
                Self { lexer: self.lexer.clone(), is_over: self.is_over }
            }
        }

        impl<'h, T: $token<'h>> core::fmt::Debug for PartialLexer<'h, T> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("PartialLexer").field("position", &self.position).finish_non_exhaustive()
            }
        }

        impl<'h, T: $token<'h, $extras: Clone>> Clone for Lexer<'h, T> {
            fn clone(&self) -> Self {
                Self { has_looked_on: Flag::new(false), extras: self.extras.clone(), ..*self }
            }
        }
    };
}
pub(super) use lexer_type;

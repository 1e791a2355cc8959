//! What a lexer gives for text that is no token.

use core::fmt;
use core::ops::Range;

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
    /// A rule matched, but a field could not be converted. The span is the token.
    Conversion {
        /// The variant and the field, as in `Number.whole`.
        field: &'static str,
    },
    /// A rule matched, but its callback gave `None`, `false` or an `Err`. The span is the token.
    Callback,
}

impl LexError {
    #[inline(always)]
    pub(super) fn new(kind: LexErrorKind, Range { start, end }: Range<usize>) -> Self {
        Self { kind, start, end }
    }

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
            LexErrorKind::Callback => write!(f, "the token at {:?} is not valid", self.span()),
        }
    }
}

impl core::error::Error for LexError {}

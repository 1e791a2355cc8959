use std::fmt;
use std::ops::Range;

/// Why a pattern was refused. It displays the cause, the place and the cure.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(super) tdfa_core::Error);

impl Error {
    /// The bytes of the pattern at fault, unless the fault is its size.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// The same as `Display`, so that `unwrap` shows the carets.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

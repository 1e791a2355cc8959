use std::fmt;
use std::ops::Range;
use tdfa_core::Origin;

/// Why a pattern was refused. It displays the cause, the place and the cure.
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    inner: tdfa_core::Error,
    index: Option<usize>,
}

impl Error {
    pub(super) fn of_pattern(inner: tdfa_core::Error) -> Self {
        Self { inner, index: None }
    }

    pub(super) fn of_set(inner: tdfa_core::Error) -> Self {
        let index = if let Origin::Rule(index) = inner.origin() { Some(index) } else { None };
        Self { inner, index }
    }

    /// The bytes of the pattern at fault, unless the fault is its size.
    #[must_use]
    pub fn span(&self) -> Option<Range<usize>> {
        self.inner.span()
    }

    /// In a set, the index of the first pattern at fault.
    #[must_use]
    pub fn pattern_index(&self) -> Option<usize> {
        self.index
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(index) = self.index {
            write!(f, "in pattern {index} of the set: ")?;
        }
        self.inner.fmt(f)
    }
}

/// The same as `Display`, so that `unwrap` shows the carets.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

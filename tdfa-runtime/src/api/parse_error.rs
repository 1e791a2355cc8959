//! What `#[derive(Parse)]` gives for text that is no value.

use crate::haystack::Haystack;
use core::fmt;
use core::ops::Range;

/// Why text could not be parsed into a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ParseError {
    /// The type or the variant.
    target: &'static str,
    field: Option<&'static str>,
    start: usize,
    end: usize,
}

impl ParseError {
    /// The text of the field that would not convert, or else the character at about which the text stopped
    /// matching. It is empty if the text ended too soon.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The name of the field that would not convert, which is `0` for an unnamed one. `None` if the text did not match.
    #[must_use]
    pub fn field(&self) -> Option<&'static str> {
        self.field
    }

    #[doc(hidden)]
    #[cold]
    pub fn __mismatch<H: Haystack + ?Sized>(target: &'static str, text: &H, stop: usize) -> Self {
        let length = text.as_ref().len();
        let start = (0..=stop.min(length)).rfind(|&at| text.is_boundary(at)).unwrap_or(0);
        let end = (start + 1..=length).find(|&at| text.is_boundary(at)).unwrap_or(length);
        Self { target, field: None, start, end }
    }

    #[doc(hidden)]
    #[must_use]
    pub fn __unconvertible(target: &'static str, field: &'static str, Range { start, end }: Range<usize>) -> Self {
        Self { target, field: Some(field), start, end }
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { target, field, start, end } = *self;
        match field {
            Some(field) => write!(f, "the text at {:?} is no valid value for `{target}.{field}`", start..end),
            None if start == end => write!(f, "the text does not match `{target}`, up to its end at byte {end}"),
            None => write!(f, "the text stops matching `{target}` near byte {start}"),
        }
    }
}

impl core::error::Error for ParseError {}

//! The two kinds of text that patterns match.

use crate::hint::unlikely;
use crate::offset::NIL;
use crate::utf8::is_continuation;
use core::fmt::Debug;
use core::ops::{Index, Range};

/// `str`, or `[u8]` for patterns with the option `bytes`.
pub trait Haystack: sealed::Sealed + AsRef<[u8]> + Index<Range<usize>, Output = Self> + Debug + 'static {}

impl Haystack for str {}
impl Haystack for [u8] {}

pub(crate) mod sealed {
    use core::ops::Range;

    #[cfg(feature = "alloc")]
    use alloc::borrow::ToOwned;
    #[cfg(not(feature = "alloc"))]
    pub trait ToOwned {}
    #[cfg(not(feature = "alloc"))]
    impl<T: ?Sized> ToOwned for T {}

    pub trait Sealed: ToOwned {
        const IS_TEXT: bool;

        /// Empty if the range is not valid. With no way to panic, an unused part costs nothing.
        fn part(&self, range: Range<usize>) -> &Self;
        fn text(&self) -> Option<&str>;
        /// Whichever of the two is of this type.
        fn either<'h>(text: impl FnOnce() -> &'h str, bytes: &'h [u8]) -> &'h Self;
        /// The character at `at`, unless this is a haystack of bytes.
        fn char_at(&self, at: usize) -> Option<char>;
        /// Whether `at` is in bounds and splits no character.
        fn is_boundary(&self, at: usize) -> bool;
        #[cfg(feature = "alloc")]
        fn append_to(&self, out: &mut Self::Owned);
    }
}

impl sealed::Sealed for str {
    const IS_TEXT: bool = true;

    /// Every field is made by this, and `str::get` takes twice the instructions.
    #[inline(always)]
    #[allow(unsafe_code)]
    fn part(&self, Range { start, end }: Range<usize>) -> &Self {
        let splits = |at: usize| at < self.len() && is_continuation(self.as_bytes()[at]);
        if start > end || end > self.len() || splits(start) || splits(end) {
            unlikely();
            return "";
        }
        // SAFETY: the range is in order and in bounds, and splits no character.
        unsafe { self.get_unchecked(start..end) }
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn either<'h>(text: impl FnOnce() -> &'h str, _: &'h [u8]) -> &'h Self {
        text()
    }

    #[inline]
    fn char_at(&self, at: usize) -> Option<char> {
        self.get(at..)?.chars().next()
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        self.as_bytes().get(at).map_or(at == self.len(), |&byte| !is_continuation(byte))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn append_to(&self, out: &mut Self::Owned) {
        out.push_str(self);
    }
}

impl sealed::Sealed for [u8] {
    const IS_TEXT: bool = false;

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &Self {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn text(&self) -> Option<&str> {
        core::str::from_utf8(self).ok()
    }

    #[inline]
    fn either<'h>(_: impl FnOnce() -> &'h str, bytes: &'h [u8]) -> &'h Self {
        bytes
    }

    #[inline]
    fn char_at(&self, _: usize) -> Option<char> {
        None
    }

    #[inline]
    fn is_boundary(&self, at: usize) -> bool {
        at <= self.len()
    }

    #[cfg(feature = "alloc")]
    #[inline]
    fn append_to(&self, out: &mut Self::Owned) {
        out.extend_from_slice(self);
    }
}

/// The bytes of a haystack.
#[inline(always)]
pub fn bytes<H: Haystack + ?Sized>(haystack: &H) -> &[u8] {
    haystack.as_ref()
}

/// Whether `at` is in bounds and splits no character.
#[inline(always)]
pub fn is_boundary<H: Haystack + ?Sized>(haystack: &H, at: usize) -> bool {
    haystack.is_boundary(at)
}

/// The text of a group that took part.
#[inline]
pub fn part<H: Haystack + ?Sized>(haystack: &H, start: usize, end: usize) -> &H {
    haystack.part(start..end)
}

/// The text of a group, if it took part.
#[inline]
pub fn optional_part<H: Haystack + ?Sized>(haystack: &H, start: usize, end: usize) -> Option<&H> {
    if start == NIL { None } else { Some(haystack.part(start..end)) }
}

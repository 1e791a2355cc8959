//! The result of a `tdfa!` pattern.

use crate::haystack::Haystack;
use crate::offset::NIL;
use core::fmt;

/// The numbered tags of one match.
///
/// Each pattern has its own match type, with the named groups as fields. It dereferences to this,
/// so `&Tags<'_>` takes the match of any pattern.
pub struct Tags<'h, H: ?Sized = str, T: ?Sized = [usize]> {
    input: &'h H,
    end: usize,
    offsets: T,
}

impl<'h, H: ?Sized, const N: usize> Tags<'h, H, [usize; N]> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn new(input: &'h H, end: usize, offsets: [usize; N]) -> Self {
        Self { input, end, offsets }
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn haystack(&self) -> &'h H {
        self.input
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn to_array(&self) -> [Option<usize>; N] {
        core::array::from_fn(|index| Some(self.offsets[index]).filter(|&offset| offset != NIL))
    }
}

impl<'h, H: Haystack + ?Sized> Tags<'h, H> {
    /// The length of the match in bytes.
    #[inline]
    pub fn end(&self) -> usize {
        self.end
    }

    /// The matched text.
    #[inline]
    pub fn matched(&self) -> &'h H {
        self.input.part(0..self.end)
    }

    /// The number of tags in the pattern.
    #[inline]
    pub fn tag_count(&self) -> usize {
        self.offsets.len()
    }

    /// The offset of a tag, counted from 1. `None` if it was bypassed or there is no such tag.
    #[inline]
    pub fn tag(&self, tag: usize) -> Option<usize> {
        self.offsets.get(tag.wrapping_sub(1)).copied().filter(|&offset| offset != NIL)
    }

    /// The text from one tag to another, if both have offsets and those are in order.
    #[inline]
    pub fn between(&self, from: usize, to: usize) -> Option<&'h H> {
        let (start, end) = (self.tag(from)?, self.tag(to)?);
        (start <= end).then(|| self.input.part(start..end))
    }
}

impl<H: ?Sized, T: Copy> Clone for Tags<'_, H, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, T: Copy> Copy for Tags<'_, H, T> {}

impl<H: Haystack + ?Sized> fmt::Debug for Tags<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entry(&"end", &self.end).entries((1..=self.tag_count()).map(|tag| (tag, self.tag(tag)))).finish()
    }
}

//! The result of a `tdfa!` pattern.

use crate::haystack::Haystack;
use crate::offset::NIL;
use core::fmt;
use core::ops::Deref;

/// The numbered tags of one match.
///
/// Each pattern has its own match type, with the named groups as fields. It dereferences to this,
/// so `&Tags<'_>` takes the match of any pattern.
#[repr(transparent)]
pub struct Tags<'h, H: ?Sized = str>(StoredTags<'h, H, [usize]>);

/// What a pattern's match type holds. It is a type of its own so that [`Tags`] has no parameter for the storage.
pub struct StoredTags<'h, H: ?Sized, T: ?Sized> {
    input: &'h H,
    end: usize,
    offsets: T,
}

impl<'h, H: ?Sized, const N: usize> StoredTags<'h, H, [usize; N]> {
    /// The tags of a match of `input` up to `end`.
    #[inline(always)]
    pub fn new(input: &'h H, end: usize, offsets: [usize; N]) -> Self {
        Self { input, end, offsets }
    }
}

impl<'h, H: ?Sized, const N: usize> Deref for StoredTags<'h, H, [usize; N]> {
    type Target = Tags<'h, H>;

    #[inline(always)]
    #[allow(unsafe_code)]
    fn deref(&self) -> &Self::Target {
        let erased: &StoredTags<'h, H, [usize]> = self;
        // SAFETY: `Tags` is a transparent wrapper of that type, and the borrow stays that of `self`.
        unsafe { &*(erased as *const StoredTags<'h, H, [usize]> as *const Tags<'h, H>) }
    }
}

impl<H: ?Sized, T: Copy> Clone for StoredTags<'_, H, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized, T: Copy> Copy for StoredTags<'_, H, T> {}

impl<'h, H: Haystack + ?Sized> Tags<'h, H> {
    #[doc(hidden)]
    #[inline(always)]
    pub fn haystack(&self) -> &'h H {
        self.0.input
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn to_array<const N: usize>(&self) -> [Option<usize>; N] {
        core::array::from_fn(|index| Some(self.0.offsets[index]).filter(|&offset| offset != NIL))
    }

    /// The length of the match in bytes.
    #[inline]
    pub fn end(&self) -> usize {
        self.0.end
    }

    /// The matched text.
    #[inline]
    pub fn matched(&self) -> &'h H {
        self.0.input.part(0..self.0.end)
    }

    /// The number of tags in the pattern.
    #[inline]
    pub fn tag_count(&self) -> usize {
        self.0.offsets.len()
    }

    /// The offset of a tag, counted from 1. `None` if it was bypassed or there is no such tag.
    #[inline]
    pub fn tag(&self, tag: usize) -> Option<usize> {
        self.0.offsets.get(tag.wrapping_sub(1)).copied().filter(|&offset| offset != NIL)
    }

    /// The text from one tag to another, if both have offsets and those are in order.
    #[inline]
    pub fn between(&self, from: usize, to: usize) -> Option<&'h H> {
        let (start, end) = (self.tag(from)?, self.tag(to)?);
        (start <= end).then(|| self.0.input.part(start..end))
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Tags<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map()
            .entry(&"end", &self.0.end)
            .entries((1..=self.tag_count()).map(|tag| (tag, self.tag(tag))))
            .finish()
    }
}

//! The groups of a match as a value, whatever the pattern.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;
use tdfa_runtime::__private::Groups;
use tdfa_runtime::{Captures, Haystack};

/// The most groups, besides the whole match, whose offsets need no allocator.
pub(super) const INLINE_GROUPS: usize = 16;

/// What all matches of a pattern have in common.
pub(super) struct Shape {
    /// The name of each group, with commas between.
    pub names: &'static str,
    /// With the whole match.
    pub groups: usize,
}

/// The groups of one match of a [`Regex`](crate::Regex) or a set. It dereferences to [`Captures`].
pub struct RegexCaptures<'h, H: ?Sized = str>(Captures<'h, H, Offsets>);

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "the point is not to allocate")]
enum Offsets {
    Inline(&'static Shape, [usize; 2 * (INLINE_GROUPS + 1)]),
    #[cfg(feature = "alloc")]
    Heap(&'static Shape, Vec<usize>),
    #[cfg(feature = "dynamic")]
    Dynamic(crate::dynamic::Offsets),
}

impl Groups for Offsets {
    #[inline(always)]
    fn offsets(&self) -> &[usize] {
        match self {
            Self::Inline(shape, offsets) => &offsets[..2 * shape.groups],
            #[cfg(feature = "alloc")]
            Self::Heap(_, offsets) => offsets,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(offsets) => offsets.offsets(),
        }
    }

    #[inline]
    fn names(&self) -> &str {
        match self {
            Self::Inline(shape, _) => shape.names,
            #[cfg(feature = "alloc")]
            Self::Heap(shape, _) => shape.names,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(offsets) => offsets.names(),
        }
    }
}

impl<'h, H: ?Sized> RegexCaptures<'h, H> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h H, shape: &'static Shape, slots: &[usize]) -> Self {
        let slots = &slots[..2 * shape.groups];
        #[cfg(feature = "alloc")]
        if shape.groups > INLINE_GROUPS + 1 {
            return Self(Captures::new(haystack, Offsets::Heap(shape, slots.to_vec())));
        }
        let mut offsets = [0; 2 * (INLINE_GROUPS + 1)];
        offsets[..slots.len()].copy_from_slice(slots);
        Self(Captures::new(haystack, Offsets::Inline(shape, offsets)))
    }

    #[cfg(feature = "dynamic")]
    pub(super) fn of_dynamic(haystack: &'h H, offsets: crate::dynamic::Offsets) -> Self {
        Self(Captures::new(haystack, Offsets::Dynamic(offsets)))
    }
}

impl<'h, H: ?Sized> Deref for RegexCaptures<'h, H> {
    type Target = Captures<'h, H>;

    #[inline(always)]
    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<H: ?Sized> Clone for RegexCaptures<'_, H> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for RegexCaptures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

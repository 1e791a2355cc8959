//! The groups of a match as a value, whatever the pattern.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::fmt;
use core::ops::Deref;
use tdfa_runtime::__private::{Groups, InlineOffsets, StoredCaptures};
use tdfa_runtime::{Captures, Haystack};
#[cfg(feature = "dynamic")]
use {crate::dynamic, alloc::sync::Arc};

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
pub struct RegexCaptures<'h, H: ?Sized = str>(StoredCaptures<'h, H, Offsets>);

const INLINE_OFFSETS: usize = 2 * (INLINE_GROUPS + 1);

/// It is flat, and nothing out of line borrows it, so that the optimiser need not copy it.
#[derive(Clone)]
struct Offsets {
    inline: InlineOffsets<INLINE_OFFSETS>,
    shape: &'static Shape,
    #[cfg(feature = "alloc")]
    rest: Option<Box<Rest>>,
}

/// What only some matches have.
#[cfg(feature = "alloc")]
#[derive(Clone)]
struct Rest {
    /// The offsets, unless they are inline.
    offsets: Vec<usize>,
    /// Has the names, in place of the shape.
    #[cfg(feature = "dynamic")]
    dynamic: Option<Arc<dynamic::Compiled>>,
}

impl Groups for Offsets {
    #[inline(always)]
    fn offsets(&self) -> &[usize] {
        match self.inline.get() {
            Some(offsets) => offsets,
            #[cfg(feature = "alloc")]
            None => self.rest.as_ref().map_or(&[], |rest| &rest.offsets),
            #[cfg(not(feature = "alloc"))]
            None => &[],
        }
    }

    #[inline(always)]
    fn names(&self) -> &str {
        #[cfg(feature = "dynamic")]
        if let Some(compiled) = self.rest.as_ref().and_then(|rest| rest.dynamic.as_ref()) {
            return &compiled.names;
        }
        self.shape.names
    }
}

impl<'h, H: ?Sized> RegexCaptures<'h, H> {
    #[inline(always)]
    pub(super) fn new(haystack: &'h H, shape: &'static Shape, slots: &[usize]) -> Self {
        let slots = &slots[..2 * shape.groups];
        let offsets = Offsets {
            inline: InlineOffsets::new(slots),
            shape,
            #[cfg(feature = "alloc")]
            rest: (slots.len() > INLINE_OFFSETS).then(|| {
                Box::new(Rest {
                    offsets: slots.to_vec(),
                    #[cfg(feature = "dynamic")]
                    dynamic: None,
                })
            }),
        };
        Self(StoredCaptures::new(haystack, offsets))
    }

    #[cfg(feature = "dynamic")]
    pub(super) fn of_dynamic(haystack: &'h H, compiled: &Arc<dynamic::Compiled>, offsets: Vec<usize>) -> Self {
        let rest = Some(Box::new(Rest { offsets, dynamic: Some(compiled.clone()) }));
        let shape = &Shape { names: "", groups: 0 };
        Self(StoredCaptures::new(haystack, Offsets { inline: InlineOffsets::ELSEWHERE, shape, rest }))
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

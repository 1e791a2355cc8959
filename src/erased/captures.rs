//! The groups of a match as a value, whatever the pattern.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;
use core::ops::Deref;
use tdfa_runtime::__private::{Buffer, Call, Groups, Slots, StoredCaptures};
use tdfa_runtime::{Captures, Haystack};
#[cfg(feature = "dynamic")]
use {crate::just_in_time::compiled as dynamic, alloc::sync::Arc};

/// The most groups, besides the whole match, whose offsets need no allocator.
pub(super) const INLINE_GROUPS: usize = 16;
const INLINE_OFFSETS: usize = 2 * (INLINE_GROUPS + 1);

/// The groups of one match of a [`Regex`](crate::Regex) or a set. It dereferences to [`Captures`].
pub struct RegexCaptures<'h, H: ?Sized = str>(StoredCaptures<'h, H, Offsets>);

#[derive(Clone)]
struct Offsets {
    inline: Slots<INLINE_OFFSETS>,
    /// All of them, if there is no room inline.
    #[cfg(feature = "alloc")]
    spilled: Vec<usize>,
    names: Names,
}

/// What has the name of each group, with commas between.
#[derive(Clone)]
pub(super) enum Names {
    Compiled(&'static str),
    #[cfg(feature = "dynamic")]
    Dynamic(Arc<dynamic::Compiled>),
}

impl Groups for Offsets {
    #[inline(always)]
    fn offsets(&self) -> &[usize] {
        #[cfg(feature = "alloc")]
        if !self.spilled.is_empty() {
            return &self.spilled;
        }
        self.inline.as_slice()
    }

    #[inline(always)]
    fn names(&self) -> &str {
        match &self.names {
            Names::Compiled(names) => names,
            #[cfg(feature = "dynamic")]
            Names::Dynamic(compiled) => &compiled.names,
        }
    }
}

impl<'h, H: ?Sized> RegexCaptures<'h, H> {
    /// The `groups` that `run` finds, which gives the haystack if there is a match.
    #[inline(always)]
    pub(super) fn found_by(
        groups: usize,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h H>,
        names: impl FnOnce() -> Names,
    ) -> Option<Self> {
        let (count, mut inline) = (2 * groups, Slots::none());
        #[cfg(feature = "alloc")]
        let mut spilled = Vec::new();
        let haystack = match count {
            ..=INLINE_OFFSETS => inline.found_by(count, buffer, run)?,
            // Only a match allocates.
            #[cfg(feature = "alloc")]
            _ => tdfa_runtime::__private::with_slots(count, |slots| {
                run(&mut Call::for_groups(slots, buffer)).inspect(|_| spilled = slots.to_vec())
            })?,
            #[cfg(not(feature = "alloc"))]
            _ => unreachable!("more groups are a compile error"),
        };
        let offsets = Offsets {
            inline,
            #[cfg(feature = "alloc")]
            spilled,
            names: names(),
        };
        Some(Self(StoredCaptures::new(haystack, offsets)))
    }

    /// Their pattern, if that was compiled at run time.
    #[cfg(feature = "dynamic")]
    pub(crate) fn dynamic(&self) -> Option<&dynamic::Compiled> {
        if let Names::Dynamic(compiled) = &self.0.groups().names { Some(compiled) } else { None }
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

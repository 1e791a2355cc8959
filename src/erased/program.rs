//! What a `Regex` runs: compiled code, or what `dynamic` built.

use super::captures::RegexCaptures;
use super::compiled::Compiled;
use tdfa_runtime::__private::{Memory, Span, is_boundary};
use tdfa_runtime::{CaptureNames, Engine, Haystack};
#[cfg(feature = "dynamic")]
use {crate::dynamic, alloc::sync::Arc};

pub(super) enum Program<H: ?Sized + 'static> {
    Compiled(&'static Compiled<H>),
    #[cfg(feature = "dynamic")]
    Dynamic(Arc<dynamic::Compiled>),
}

/// With `dynamic` it has a destructor, so it always has one: turning on a feature must not refuse a `const fn`.
impl<H: ?Sized> Drop for Program<H> {
    #[inline]
    fn drop(&mut self) {}
}

impl<H: ?Sized> Clone for Program<H> {
    fn clone(&self) -> Self {
        match self {
            Self::Compiled(compiled) => Self::Compiled(compiled),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => Self::Dynamic(compiled.clone()),
        }
    }
}

impl<H: Haystack + ?Sized> Program<H> {
    pub fn pattern(&self) -> &str {
        match self {
            Self::Compiled(compiled) => compiled.pattern,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => &compiled.pattern,
        }
    }

    pub fn names(&self) -> CaptureNames<'_> {
        match self {
            Self::Compiled(compiled) => CaptureNames::new(compiled.shape.names, compiled.shape.groups),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => CaptureNames::new(&compiled.names, compiled.groups),
        }
    }

    pub fn engine(&self) -> Engine {
        match self {
            Self::Compiled(compiled) => compiled.engine,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.engine(),
        }
    }

    /// The first match from `at` on. With `any`, its bounds may be wrong.
    #[inline]
    pub fn find(&self, haystack: &H, at: usize, any: bool) -> Option<Span> {
        match self {
            Self::Compiled(compiled) => compiled.find(haystack, at, any),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.find(haystack.as_ref(), at, any),
        }
    }

    /// The groups of the first match from `at` on or, if `anchored`, of the match at `at`.
    #[inline]
    pub fn captures<'h>(
        &self,
        haystack: &'h H,
        at: usize,
        anchored: bool,
        memory: Option<&mut Memory>,
    ) -> Option<RegexCaptures<'h, H>> {
        if anchored && !is_boundary(haystack, at) {
            return None;
        }
        match self {
            Self::Compiled(compiled) => compiled.captures(haystack, at, anchored, memory),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => {
                let offsets = dynamic::Offsets::find(compiled, haystack.as_ref(), at, anchored, memory)?;
                Some(RegexCaptures::of_dynamic(haystack, offsets))
            }
        }
    }
}

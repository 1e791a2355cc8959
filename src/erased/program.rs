//! What a `Regex` runs: compiled code, or what `dynamic` built.

use super::captures::RegexCaptures;
use super::compiled::{AttemptFn, Compiled, OutlineFn};
use tdfa_runtime::__private::{Memory, Outline, Span, is_boundary};
use tdfa_runtime::{CaptureNames, Engine, Haystack};
#[cfg(feature = "dynamic")]
use {crate::dynamic, alloc::sync::Arc};

pub(super) enum Program<H: ?Sized + 'static> {
    /// With its sole attempt, which is called from here to save a line of text some indirections.
    Compiled(&'static Compiled<H>, Option<AttemptFn<H>>, OutlineFn),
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
            Self::Compiled(compiled, attempt, outline) => Self::Compiled(compiled, *attempt, *outline),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => Self::Dynamic(compiled.clone()),
        }
    }
}

impl<H: Haystack + ?Sized> Program<H> {
    pub fn pattern(&self) -> &str {
        match self {
            Self::Compiled(compiled, ..) => compiled.pattern,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => &compiled.pattern,
        }
    }

    pub fn names(&self) -> CaptureNames<'_> {
        match self {
            Self::Compiled(compiled, ..) => CaptureNames::new(compiled.shape.names, compiled.shape.groups),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => CaptureNames::new(&compiled.names, compiled.groups),
        }
    }

    pub fn engine(&self) -> Engine {
        match self {
            Self::Compiled(compiled, ..) => compiled.engine,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.engine(),
        }
    }

    #[inline]
    pub fn outline(&self) -> Outline<'_> {
        match self {
            Self::Compiled(.., outline) => outline(),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.interpreter.outline(),
        }
    }

    /// The first match from `at` on. With `any`, its bounds may be wrong.
    #[inline]
    pub fn find(&self, haystack: &H, at: usize, any: bool) -> Option<Span> {
        match self {
            Self::Compiled(compiled, ..) => compiled.find(haystack, at, any),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.find(haystack.as_ref(), at, any),
        }
    }

    /// The groups of the first match from `at` on or, with a `stop` to set, of the match at `at`.
    #[inline]
    pub fn captures<'h>(
        &self,
        haystack: &'h H,
        at: usize,
        stop: Option<&mut usize>,
        memory: Option<&mut Memory>,
    ) -> Option<RegexCaptures<'h, H>> {
        if stop.is_some() && !is_boundary(haystack, at) {
            return None;
        }
        match self {
            Self::Compiled(_, Some(attempt), _) if at == 0 => attempt(haystack, 0, stop.unwrap_or(&mut 0)),
            Self::Compiled(compiled, ..) => compiled.captures(haystack, at, stop, memory),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => dynamic_captures(compiled, haystack, at, stop, memory),
        }
    }
}

#[cfg(feature = "dynamic")]
#[inline(never)]
fn dynamic_captures<'h, H: Haystack + ?Sized>(
    compiled: &Arc<dynamic::Compiled>,
    haystack: &'h H,
    at: usize,
    stop: Option<&mut usize>,
    memory: Option<&mut Memory>,
) -> Option<RegexCaptures<'h, H>> {
    let offsets = compiled.offsets(haystack.as_ref(), at, stop, memory)?;
    Some(RegexCaptures::of_dynamic(haystack, compiled, offsets))
}

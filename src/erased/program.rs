//! What a `Regex` runs: compiled code, or what `dynamic` built.

use super::captures::RegexCaptures;
use super::compiled::{Compiled, OutlineFn};
use tdfa_runtime::__private::{Attempt, Buffer, Call, Outline, SearchState, Span};
use tdfa_runtime::{CaptureNames, Engine, Haystack};
#[cfg(feature = "dynamic")]
use {super::captures::Names, crate::just_in_time::compiled as dynamic, alloc::sync::Arc};

#[derive(Clone)]
pub(crate) enum Program {
    Compiled(&'static Compiled, OutlineFn),
    #[cfg(feature = "dynamic")]
    Dynamic(Arc<dynamic::Compiled>),
}

/// With `dynamic` it has a destructor, so it always has one: turning on a feature must not refuse a `const fn`.
impl Drop for Program {
    #[inline]
    fn drop(&mut self) {}
}

impl Program {
    pub fn pattern(&self) -> &str {
        match self {
            Self::Compiled(compiled, _) => compiled.pattern,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => &compiled.pattern,
        }
    }

    pub fn names(&self) -> CaptureNames<'_> {
        match self {
            Self::Compiled(compiled, _) => CaptureNames::new(compiled.names, compiled.groups),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => CaptureNames::new(&compiled.names, compiled.groups),
        }
    }

    pub fn static_groups(&self) -> Option<usize> {
        match self {
            Self::Compiled(compiled, _) => compiled.static_groups,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.static_groups(),
        }
    }

    pub fn engine(&self) -> Engine {
        match self {
            Self::Compiled(compiled, _) => compiled.engine,
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.engine(),
        }
    }

    #[inline]
    pub fn outline(&self) -> Outline<'_> {
        match self {
            Self::Compiled(_, outline) => outline(),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => *compiled.optimized().outline(),
        }
    }

    /// The first match from `at` on.
    #[inline(always)]
    pub fn search(&self, haystack: &[u8], at: usize, call: &mut Call<'_>, state: &mut SearchState) -> Span {
        match self {
            Self::Compiled(compiled, _) => (compiled.search)(haystack, at, call, state),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => {
                let interpreter = compiled.interpreter(haystack, at);
                if interpreter.may_match(haystack, at) {
                    interpreter.find(haystack, at, call, state)
                } else {
                    Span::NONE
                }
            }
        }
    }

    /// The match at `start`.
    #[inline]
    pub fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        match self {
            Self::Compiled(_, outline) => outline().program.attempt(haystack, start, call),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => compiled.interpreter(haystack, start).program().attempt(haystack, start, call),
        }
    }

    /// The groups of the first match from `at` on.
    #[inline(always)]
    pub fn captures_at<'h, H: Haystack + ?Sized>(
        &self,
        haystack: &'h H,
        at: usize,
        buffer: Option<&mut Buffer>,
        state: &mut SearchState,
    ) -> Option<RegexCaptures<'h, H>> {
        let bytes = haystack.as_ref();
        match self {
            Self::Compiled(compiled, _) => compiled
                .captures(buffer, |call| (compiled.search)(bytes, at, call, state).has_matched().then_some(haystack)),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => {
                let interpreter = Some(compiled.interpreter(bytes, at)).filter(|it| it.may_match(bytes, at))?;
                dynamic_captures(compiled, buffer, |call| {
                    interpreter.find_groups(bytes, at, call, state).then_some(haystack)
                })
            }
        }
    }

    /// The groups that `run` finds, which gives the haystack if there is a match.
    #[inline]
    pub fn captures<'h, H: ?Sized>(
        &self,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h H>,
    ) -> Option<RegexCaptures<'h, H>> {
        match self {
            Self::Compiled(compiled, _) => compiled.captures(buffer, run),
            #[cfg(feature = "dynamic")]
            Self::Dynamic(compiled) => dynamic_captures(compiled, buffer, run),
        }
    }
}

#[cfg(feature = "dynamic")]
#[inline(always)]
fn dynamic_captures<'h, H: ?Sized>(
    compiled: &Arc<dynamic::Compiled>,
    buffer: Option<&mut Buffer>,
    run: impl FnOnce(&mut Call<'_>) -> Option<&'h H>,
) -> Option<RegexCaptures<'h, H>> {
    RegexCaptures::found_by(compiled.groups, buffer, run, || Names::Dynamic(compiled.clone()))
}

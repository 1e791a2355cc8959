//! A pattern that a macro compiled, as constant data that points to its code.

use super::captures::{INLINE_GROUPS, Names, RegexCaptures};
use tdfa_runtime::__private::{Buffer, Call, Outline, SearchState, Span};
use tdfa_runtime::{Engine, Haystack};

/// A `regex!`, or a member of a set.
pub struct Compiled {
    /// Its text.
    pub pattern: &'static str,
    /// The name of each group, with commas between.
    pub names: &'static str,
    /// The number of groups, with the whole match.
    pub groups: usize,
    /// The number of those that take part in a match, if every match has as many.
    pub static_groups: Option<usize>,
    /// It has a history or a tree, so its groups cannot be found without a buffer.
    pub keeps_record: bool,
    /// What matches it.
    pub engine: Engine,
    /// The first match from a start on.
    pub search: fn(&[u8], usize, &mut Call<'_>, &mut SearchState) -> Span,
}

/// It is no part of a [`Compiled`], so that a set does not link the TNFAs of its members. It is a function, since a
/// constant cannot refer to the `static`s of a pattern.
pub type OutlineFn = fn() -> Outline<'static>;

impl Compiled {
    /// This, if there is room for the offsets of its `GROUPS`. The parameter puts the check off until it is used.
    #[must_use]
    pub const fn checked<const GROUPS: usize>(&'static self) -> &'static Self {
        const {
            assert!(
                cfg!(feature = "alloc") || GROUPS <= INLINE_GROUPS + 1,
                "without an allocator, an erased pattern or a member of a set can have at most 16 groups\n\
                 help: write `(?:...)` for groups that need not capture, which renumbers later ones, or enable the feature `alloc` of tdfa"
            );
        }
        self
    }

    /// Whether there is a match anywhere.
    #[inline(always)]
    pub(super) fn is_match(&self, haystack: &[u8]) -> bool {
        (self.search)(haystack, 0, &mut Call::for_fact(), &mut SearchState::new()).has_matched()
    }

    /// The groups of the first match.
    #[inline(always)]
    pub(super) fn first<'h, H: Haystack + ?Sized>(&self, haystack: &'h H) -> Option<RegexCaptures<'h, H>> {
        self.captures(None, |call| {
            (self.search)(haystack.as_ref(), 0, call, &mut SearchState::new()).has_matched().then_some(haystack)
        })
    }

    /// The groups that `run` finds, which gives the haystack if there is a match.
    #[inline(always)]
    pub(super) fn captures<'h, H: ?Sized>(
        &self,
        buffer: Option<&mut Buffer>,
        run: impl FnOnce(&mut Call<'_>) -> Option<&'h H>,
    ) -> Option<RegexCaptures<'h, H>> {
        let mut own = None;
        let buffer = buffer.or_else(|| self.keeps_record.then(|| own.insert(Buffer::new())));
        RegexCaptures::found_by(self.groups, buffer, run, || Names::Compiled(self.names))
    }
}

use super::matched::Match;
use super::names::{CaptureNames, index_of};
use crate::haystack::Haystack;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::{Deref, Index};
use core::panic::RefUnwindSafe;

/// Storage for the offsets of a match.
pub trait Groups: Send + Sync + RefUnwindSafe {
    /// The start and end of each group.
    fn offsets(&self) -> &[usize];
    /// The name of each group, with commas between.
    fn names(&self) -> &str;
}

/// The storage of a pattern that is known at compile time.
#[derive(Clone, Copy)]
pub struct Fixed<const N: usize> {
    /// The start and end of each group.
    pub offsets: [usize; N],
    /// The name of each group, with commas between.
    pub names: &'static str,
}

impl<const N: usize> Groups for Fixed<N> {
    #[inline(always)]
    fn offsets(&self) -> &[usize] {
        &self.offsets
    }

    #[inline(always)]
    fn names(&self) -> &str {
        self.names
    }
}

/// The groups of one match, by number or by name. Group 0 is the whole match.
///
/// Each pattern has its own captures type, with the named groups as fields. It dereferences to
/// this, so `&Captures<'_>` takes the captures of any pattern.
#[repr(transparent)]
pub struct Captures<'h, H: ?Sized = str>(StoredCaptures<'h, H, dyn Groups>);

/// What a pattern's captures type holds. It is a type of its own so that [`Captures`] has no parameter for the storage.
pub struct StoredCaptures<'h, H: ?Sized, G: ?Sized> {
    haystack: &'h H,
    groups: G,
}

impl<'h, H: ?Sized, G> StoredCaptures<'h, H, G> {
    /// The `groups` of a match in `haystack`.
    #[inline(always)]
    pub fn new(haystack: &'h H, groups: G) -> Self {
        Self { haystack, groups }
    }

    /// The storage.
    pub fn groups(&self) -> &G {
        &self.groups
    }
}

impl<'h, H: ?Sized, G: Groups + 'static> Deref for StoredCaptures<'h, H, G> {
    type Target = Captures<'h, H>;

    #[inline(always)]
    #[allow(unsafe_code)]
    fn deref(&self) -> &Self::Target {
        let erased: &StoredCaptures<'h, H, dyn Groups> = self;
        // SAFETY: `Captures` is a transparent wrapper of that type, and the borrow stays that of `self`.
        unsafe { &*(erased as *const StoredCaptures<'h, H, dyn Groups> as *const Captures<'h, H>) }
    }
}

impl<H: ?Sized, G: Clone> Clone for StoredCaptures<'_, H, G> {
    fn clone(&self) -> Self {
        Self { haystack: self.haystack, groups: self.groups.clone() }
    }
}

impl<H: ?Sized, G: Copy> Copy for StoredCaptures<'_, H, G> {}

impl<'h, H: Haystack + ?Sized> Captures<'h, H> {
    /// The match of a group, or `None` if it took no part or there is no such group.
    #[inline(always)]
    pub fn get(&self, group: usize) -> Option<Match<'h, H>> {
        let &[start, end] = self.0.groups.offsets().as_chunks().0.get(group)?;
        Match::of_group(self.0.haystack, start, end)
    }

    /// The whole match.
    #[inline(always)]
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.0.haystack, self.0.groups.offsets()[0], self.0.groups.offsets()[1])
    }

    /// The match of a named group, or `None` if it took no part or there is no such group.
    #[inline]
    pub fn name(&self, name: &str) -> Option<Match<'h, H>> {
        self.get(index_of(self.0.groups.names(), name)?)
    }

    /// The number of groups in the pattern, with the whole match.
    #[inline(always)]
    #[allow(clippy::len_without_is_empty, reason = "there is always a whole match")]
    pub fn len(&self) -> usize {
        self.0.groups.offsets().len() / 2
    }

    /// The match of each group in order, or `None` where it took no part.
    #[inline(always)]
    pub fn iter(&self) -> SubCaptureMatches<'_, 'h, H> {
        SubCaptureMatches { haystack: self.0.haystack, spans: self.0.groups.offsets().as_chunks().0.iter() }
    }

    /// The text of the whole match, and that of the `N` groups that took part.
    ///
    /// # Panics
    ///
    /// If the number of groups that took part is not `N`.
    #[inline]
    #[track_caller]
    pub fn extract<const N: usize>(&self) -> (&'h H, [&'h H; N]) {
        let whole = self.get_match().text();
        let (mut parts, mut count) = ([whole; N], 0);
        for found in self.iter().skip(1).flatten() {
            if let Some(part) = parts.get_mut(count) {
                *part = found.text();
            }
            count += 1;
        }
        assert!(count == N, "`extract` was asked for {N} groups, but {count} took part in the match");
        (whole, parts)
    }

    /// Appends `template` to `out`, with `$1`, `$name` and `${name}` replaced by the text of those
    /// groups, and `$$` by `$`. A group that is absent or unknown is replaced by nothing.
    #[cfg(feature = "alloc")]
    pub fn expand(&self, template: &H, out: &mut H::Owned) {
        super::template::expand(template, out, |name| match name.parse() {
            Ok(group) => self.get(group),
            Err(_) => self.name(name),
        });
    }

    #[doc(hidden)]
    #[inline(always)]
    pub fn haystack(&self) -> &'h H {
        self.0.haystack
    }
}

/// The text of a group. Panics if it took no part, or there is no such group.
impl<H: Haystack + ?Sized> Index<usize> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, group: usize) -> &H {
        let Some(found) = self.get(group) else {
            panic!("there is no group {group}, or it took no part in the match; use `get` for an `Option`")
        };
        found.text()
    }
}

/// The text of a named group. Panics if it took no part, or there is no such group.
impl<H: Haystack + ?Sized> Index<&str> for Captures<'_, H> {
    type Output = H;

    #[inline]
    #[track_caller]
    fn index(&self, name: &str) -> &H {
        let Some(found) = self.name(name) else {
            panic!("there is no group `{name}`, or it took no part in the match; use `name` for an `Option`")
        };
        found.text()
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Captures<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut map = f.debug_map();
        for (group, name) in CaptureNames::new(self.0.groups.names(), self.len()).enumerate() {
            match name {
                Some(name) => map.entry(&name, &self.get(group)),
                None => map.entry(&group, &self.get(group)),
            };
        }
        map.finish()
    }
}

/// The match of each group of one [`Captures`].
#[derive(Debug)]
pub struct SubCaptureMatches<'c, 'h, H: ?Sized = str> {
    haystack: &'h H,
    spans: core::slice::Iter<'c, [usize; 2]>,
}

impl<H: ?Sized> Clone for SubCaptureMatches<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { haystack: self.haystack, spans: self.spans.clone() }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for SubCaptureMatches<'_, 'h, H> {
    type Item = Option<Match<'h, H>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.spans.next().map(|&[start, end]| Match::of_group(self.haystack, start, end))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.spans.size_hint()
    }
}

impl<H: Haystack + ?Sized> ExactSizeIterator for SubCaptureMatches<'_, '_, H> {}
impl<H: Haystack + ?Sized> FusedIterator for SubCaptureMatches<'_, '_, H> {}

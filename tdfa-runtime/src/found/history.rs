//! Every value of a tag or a group.

use super::matched::Match;
use super::names::index_of;
use crate::haystack::Haystack;
use crate::offset::NIL;
use crate::record::buffer::Buffer;
use core::fmt::Display;
use core::iter::{FusedIterator, Rev, Zip};
use core::slice::Iter;

/// The number or the name of a group.
pub trait Key: Display + Copy {
    #[doc(hidden)]
    fn index_in(self, names: &str) -> Option<usize>;
}

impl Key for usize {
    fn index_in(self, _: &str) -> Option<usize> {
        Some(self)
    }
}

impl Key for &str {
    fn index_in(self, names: &str) -> Option<usize> {
        index_of(names, self)
    }
}

/// The values of a tag, oldest first, with `None` where it was bypassed.
#[derive(Clone, Debug)]
pub struct TagHistory<'m>(Rev<Iter<'m, usize>>);

/// The matches of a group in every iteration that it took part in, oldest first.
#[derive(Debug)]
pub struct GroupHistory<'m, 'h, H: ?Sized = str> {
    haystack: &'h H,
    spans: Rev<Zip<Iter<'m, usize>, Iter<'m, usize>>>,
}

#[cold]
#[track_caller]
fn not_kept(key: impl Key) -> ! {
    panic!("there is no history of `{key}`: it must be in the pattern, and covered by the `history` option")
}

/// Which histories a pattern keeps.
#[doc(hidden)]
#[derive(Clone, Copy)]
pub struct HistoryLayout<'a> {
    /// For each slot, whether it has a history.
    pub slots: &'a [bool],
    /// The names of the groups, whose slots follow those of the numbered tags.
    pub names: &'a str,
    pub numbered_tags: usize,
}

/// The number of a tag, or the name of a group, in a `tdfa!` pattern.
pub trait TagKey {
    /// [`TagHistory`] for a number, [`GroupHistory`] for a name.
    type History<'m, 'h, H: Haystack + ?Sized>;

    #[doc(hidden)]
    fn history<'m, 'h, H: Haystack + ?Sized>(
        self,
        buffer: &'m Buffer,
        haystack: &'h H,
        layout: HistoryLayout<'_>,
    ) -> Self::History<'m, 'h, H>;
}

impl TagKey for usize {
    type History<'m, 'h, H: Haystack + ?Sized> = TagHistory<'m>;

    #[track_caller]
    fn history<'m, H: Haystack + ?Sized>(self, buffer: &'m Buffer, _: &H, layout: HistoryLayout<'_>) -> TagHistory<'m> {
        if layout.slots[..layout.numbered_tags].get(self.wrapping_sub(1)) != Some(&true) {
            not_kept(self);
        }
        TagHistory(buffer.values(self - 1).iter().rev())
    }
}

impl TagKey for &str {
    type History<'m, 'h, H: Haystack + ?Sized> = GroupHistory<'m, 'h, H>;

    #[track_caller]
    fn history<'m, 'h, H: Haystack + ?Sized>(
        self,
        buffer: &'m Buffer,
        haystack: &'h H,
        layout: HistoryLayout<'_>,
    ) -> GroupHistory<'m, 'h, H> {
        buffer.group_history(haystack, layout, self)
    }
}

#[doc(hidden)]
impl Buffer {
    #[track_caller]
    pub fn group_history<'h, H: ?Sized>(
        &self,
        haystack: &'h H,
        layout: HistoryLayout<'_>,
        key: impl Key,
    ) -> GroupHistory<'_, 'h, H> {
        let group = key.index_in(layout.names).filter(|&group| group < layout.slots.len());
        match group.map(|group| layout.numbered_tags + 2 * group) {
            Some(slot) if layout.slots.get(slot) == Some(&true) => self.spans(haystack, slot),
            _ => not_kept(key),
        }
    }

    pub fn spans<'h, H: ?Sized>(&self, haystack: &'h H, slot: usize) -> GroupHistory<'_, 'h, H> {
        GroupHistory { haystack, spans: self.values(slot).iter().zip(self.values(slot + 1)).rev() }
    }
}

impl Iterator for TagHistory<'_> {
    type Item = Option<usize>;

    fn next(&mut self) -> Option<Option<usize>> {
        self.0.next().map(|&value| (value != NIL).then_some(value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl DoubleEndedIterator for TagHistory<'_> {
    fn next_back(&mut self) -> Option<Option<usize>> {
        self.0.next_back().map(|&value| (value != NIL).then_some(value))
    }
}

impl ExactSizeIterator for TagHistory<'_> {}
impl FusedIterator for TagHistory<'_> {}

impl<H: ?Sized> Clone for GroupHistory<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { haystack: self.haystack, spans: self.spans.clone() }
    }
}

impl<'h, H: Haystack + ?Sized> Iterator for GroupHistory<'_, 'h, H> {
    type Item = Match<'h, H>;

    fn next(&mut self) -> Option<Match<'h, H>> {
        self.spans.find_map(|(&start, &end)| Match::of_group(self.haystack, start, end))
    }
}

impl<'h, H: Haystack + ?Sized> DoubleEndedIterator for GroupHistory<'_, 'h, H> {
    fn next_back(&mut self) -> Option<Match<'h, H>> {
        self.spans.by_ref().rev().find_map(|(&start, &end)| Match::of_group(self.haystack, start, end))
    }
}

impl<H: Haystack + ?Sized> FusedIterator for GroupHistory<'_, '_, H> {}

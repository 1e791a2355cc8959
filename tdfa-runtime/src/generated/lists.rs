//! The places of the items of a derive's `Vec`. They are converted once the match is certain, and their number is known.

use crate::offset::NIL;
use crate::record::Buffer;
use crate::stack::Stack;
use core::iter::Peekable;

/// The offsets that need no allocator: those of most lists on one line. A list takes 24 bytes of stack for each.
const INLINE: usize = 32;

/// The offsets that one tag has had, for a TDFA as code. A register holds the index of its last, or nil.
///
/// Where an iteration is certain once it ends, each offset follows the one before, and this is a plain array. Only where the
/// TDFA goes on from an earlier one is that noted, and those between are dropped in the end.
pub struct List {
    offsets: Stack<usize, INLINE>,
    /// The index of each offset that does not follow the one before it, and how many lie before it on its own path.
    branches: Stack<(usize, usize), INLINE>,
    /// Once it is finished, where the offsets of the match are.
    kept: (usize, usize),
}

impl List {
    /// One with no offset.
    #[inline(always)]
    pub fn empty() -> Self {
        Self { offsets: Stack::empty(), branches: Stack::empty(), kept: (0, 0) }
    }

    /// Forgets the last attempt.
    #[inline(always)]
    pub fn restart(&mut self) {
        self.offsets.clear();
        self.branches.clear();
    }

    /// Adds `offset` after the one at `older`, and gives its index.
    #[inline]
    pub fn append(&mut self, older: usize, offset: usize) -> usize {
        let (index, before) = (self.offsets.len(), older.wrapping_add(1));
        if before != index {
            self.branches.push((index, before));
        }
        self.offsets.push(offset);
        index
    }

    /// Keeps only the offsets that lead to the one at `last`, and gives that.
    #[inline]
    pub fn finish(&mut self, last: usize) -> usize {
        let end = last.wrapping_add(1);
        self.kept = (if self.branches.len() == 0 { 0 } else { self.close_gaps(end) }, end);
        self.offsets.as_slice().get(last).copied().unwrap_or(NIL)
    }

    /// Moves the offsets on the path to `end` up to there, and gives the index of the first.
    fn close_gaps(&mut self, end: usize) -> usize {
        let (offsets, mut branches) = (self.offsets.as_mut_slice(), self.branches.as_slice());
        let (mut read, mut write) = (end, end);
        while read > 0 {
            read -= 1;
            write -= 1;
            offsets[write] = offsets[read];
            while let [earlier @ .., (index, before)] = branches
                && *index >= read
            {
                branches = earlier;
                if *index == read {
                    read = *before;
                    break;
                }
            }
        }
        write
    }

    /// The start and the end of each match of a group, given the finished lists of its two tags.
    #[inline]
    pub fn spans<'l>(starts: &'l Self, ends: &'l Self) -> impl Iterator<Item = (usize, usize)> + 'l {
        let kept = |list: &'l Self| list.offsets.as_slice()[list.kept.0..list.kept.1].iter().copied();
        kept(starts).zip(kept(ends))
    }
}

/// The same from the history of an interpreter, for the group that starts at `slot`.
#[inline]
pub fn recorded_spans(record: &Buffer, slot: usize) -> impl Iterator<Item = (usize, usize)> {
    let values = |slot| record.values(slot).iter().copied();
    values(slot).zip(values(slot + 1)).rev().filter(|&(start, _)| start != NIL)
}

/// The spans of two groups that share a name, in the order of the text.
#[inline]
pub fn merged<A, B>(first: A, second: B) -> impl Iterator<Item = (usize, usize)>
where
    A: IntoIterator<Item = (usize, usize)>,
    B: IntoIterator<Item = (usize, usize)>,
{
    Merged(first.into_iter().peekable(), second.into_iter().peekable())
}

struct Merged<A: Iterator, B: Iterator>(Peekable<A>, Peekable<B>);

impl<A: Iterator<Item = (usize, usize)>, B: Iterator<Item = (usize, usize)>> Iterator for Merged<A, B> {
    type Item = (usize, usize);

    #[inline]
    fn next(&mut self) -> Option<(usize, usize)> {
        match (self.0.peek(), self.1.peek()) {
            (Some(first), second) if second.is_none_or(|second| first <= second) => self.0.next(),
            _ => self.1.next(),
        }
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, self.0.size_hint().1.zip(self.1.size_hint().1).map(|(first, second)| first + second))
    }
}

/// An empty `Vec` with room for an item for each of `spans`, and those.
#[inline(always)]
pub fn with_room<T, I: IntoIterator>(spans: I) -> (alloc::vec::Vec<T>, I::IntoIter) {
    let spans = spans.into_iter();
    (alloc::vec::Vec::with_capacity(spans.size_hint().1.unwrap_or(0)), spans)
}

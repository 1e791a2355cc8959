//! Writes to tags, and what a match keeps of each tag.

use super::words::{Words, table};
use crate::offset::NIL;
use core::ops::Range;

const TOP_BIT: u32 = 1 << 31;

/// Sets the tags from `first` up to `end` to the position or, for the paper's negative tags, to nil.
///
/// ```text
/// word 0: first          word 1: nil (1) | end (31)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TagWrite {
    /// The first tag.
    pub first: u32,
    /// The tag after the last.
    pub end: u32,
    /// The path goes around these tags.
    pub nil: bool,
}

impl TagWrite {
    /// The write as it is stored.
    #[inline(always)]
    pub fn to_words(self) -> [u32; 2] {
        [self.first, self.end | if self.nil { TOP_BIT } else { 0 }]
    }

    /// The write that is stored as these words.
    #[inline(always)]
    pub fn from_words([first, end]: [u32; 2]) -> Self {
        Self { first, end: end & !TOP_BIT, nil: end & TOP_BIT != 0 }
    }

    /// The tags that are written.
    #[inline(always)]
    pub fn tags(self) -> Range<usize> {
        self.first as usize..self.end as usize
    }

    /// What is written at `position`.
    #[inline(always)]
    pub fn value(self, position: usize) -> usize {
        if self.nil { NIL } else { position }
    }
}

/// Where the values of a tag go.
///
/// ```text
/// has a history (1) | slot (31)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TagOutput(pub u32);

impl TagOutput {
    /// In place of a slot: the tag keeps the end of the match, and is no part of its derivation.
    pub const NO_SLOT: usize = !TOP_BIT as usize;

    /// Packs the two.
    pub fn new(slot: usize, has_history: bool) -> Self {
        Self(slot as u32 | if has_history { TOP_BIT } else { 0 })
    }

    /// The slot of the result that the tag fills.
    #[inline(always)]
    pub fn slot(self) -> usize {
        (self.0 & !TOP_BIT) as usize
    }

    /// Whether every value is kept, not only the last.
    #[inline(always)]
    pub fn has_history(self) -> bool {
        self.0 & TOP_BIT != 0
    }
}

table! {
    /// What to keep of the tags on the path of a match.
    TagOutputs {
        /// Keep every tag in order, for a tagged string or a tree.
        derivation: bool,
        /// More than the last value of each tag is wanted: the derivation, or a history.
        needs_path: bool,
        /// A [`TagOutput`] for each tag.
        outputs: Words<'a>,
    }
}

impl TagOutputs<'_> {
    /// The output of `tag`.
    #[inline(always)]
    pub fn of(&self, tag: usize) -> TagOutput {
        TagOutput(self.outputs.word(tag))
    }
}

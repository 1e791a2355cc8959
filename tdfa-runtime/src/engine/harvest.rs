//! The backward pass of the paper's algorithm 8: from the tags of a path, last first, to offsets,
//! offset lists and the tagged string.

use super::NIL;
use crate::blob::{FLAG, Reader, Words};
use crate::record::{Passage, Record};

/// The paper's "no value yet". No offset is this large.
const UNSEEN: usize = NIL - 1;

#[derive(Clone, Copy, Debug)]
pub(super) struct Harvest<'a> {
    derivation: bool,
    /// The slot of each tag, flagged if it has a history.
    slots: Words<'a>,
}

/// A range of tags, with the end flagged if they are set to nil.
#[derive(Clone, Copy)]
pub(super) struct TagWrite(pub usize, pub usize);

impl TagWrite {
    #[inline(always)]
    pub fn tags(self) -> core::ops::Range<usize> {
        self.0..self.1 & !FLAG
    }

    #[inline(always)]
    pub fn value(self, position: usize) -> usize {
        if self.1 & FLAG == 0 { position } else { NIL }
    }
}

impl<'a> Harvest<'a> {
    #[inline]
    pub const fn read(reader: &mut Reader<'a>) -> Self {
        Self { derivation: reader.word() != 0, slots: reader.words() }
    }

    /// Whether more than the last value of each tag is wanted.
    pub fn needs_path(&self) -> bool {
        self.derivation || (0..self.slots.len()).any(|tag| self.slots.get(tag) & FLAG != 0)
    }

    /// `path` gives each write and its position, last first.
    #[inline]
    pub fn gather<R: Record>(
        &self,
        tags: &mut [usize],
        record: &mut R,
        mut path: impl FnMut(&R) -> Option<(TagWrite, usize)>,
    ) {
        tags.fill(UNSEEN);
        while let Some((write, position)) = path(record) {
            let (value, range) = (write.value(position), write.tags());
            for tag in range.rev() {
                if tags[tag] == UNSEEN {
                    tags[tag] = value;
                }
                let slot = self.slots.get(tag);
                if slot & FLAG != 0 {
                    record.keep_older(slot & !FLAG, value);
                }
                if self.derivation {
                    record.derive_older(Passage { slot: slot & !FLAG, position, nil: value == NIL });
                }
            }
        }
        tags.iter_mut().filter(|tag| **tag == UNSEEN).for_each(|tag| *tag = NIL);
    }
}

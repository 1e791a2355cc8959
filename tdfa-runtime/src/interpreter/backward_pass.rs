//! The backward pass of the paper's algorithm 8: from the tags of a path, last first, to offsets,
//! offset lists and the tagged string.

use crate::offset::NIL;
use crate::record::{Buffer, PathTag};
use crate::table::tags::{TagOutput, TagOutputs, TagWrite};

/// The paper's "no value yet". No offset is this large.
const UNSEEN: usize = NIL - 1;

impl TagOutputs<'_> {
    /// Fills `tags` and `record` from `path`, which gives each write and its position, last first.
    #[inline]
    pub(super) fn gather(
        &self,
        tags: &mut [usize],
        record: &mut Buffer,
        mut path: impl FnMut(&Buffer) -> Option<(TagWrite, usize)>,
    ) {
        tags.fill(UNSEEN);
        while let Some((write, position)) = path(record) {
            let value = write.value(position);
            for tag in write.tags().rev() {
                if tags[tag] == UNSEEN {
                    tags[tag] = value;
                }
                if !self.needs_path {
                    continue;
                }
                let output = self.of(tag);
                if output.has_history() {
                    record.keep_older(output.slot(), value);
                }
                if self.derivation && output.slot() != TagOutput::NO_SLOT {
                    record.derive_older(PathTag { slot: output.slot(), position, nil: write.nil });
                }
            }
        }
        tags.iter_mut().filter(|tag| **tag == UNSEEN).for_each(|tag| *tag = NIL);
    }
}

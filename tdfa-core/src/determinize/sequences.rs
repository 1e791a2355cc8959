//! Sequences of tags along the paths of closures, in a prefix tree.

use crate::tnfa::TagWrite;
use crate::util::{Interner, id};

id!(
    /// A sequence of tags. Equal sequences have equal ids.
    pub(crate) SequenceId
);

impl SequenceId {
    pub const EMPTY: Self = Self(0);
}

pub(crate) struct Sequences(Interner);

impl Sequences {
    pub fn new() -> Self {
        let mut nodes = Interner::new();
        nodes.intern(&[]);
        Self(nodes)
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    pub fn extended(&mut self, prefix: SequenceId, write: TagWrite) -> SequenceId {
        if write.first == write.end {
            return prefix;
        }
        SequenceId::new(self.0.intern(&[prefix.0, write.first, write.end, write.nil as u32]).0)
    }

    pub fn split_last(&self, sequence: SequenceId) -> Option<(SequenceId, TagWrite)> {
        let &[prefix, first, end, nil] = self.0.get(sequence.index()) else { return None };
        Some((SequenceId(prefix), TagWrite { first, end, nil: nil != 0 }))
    }
}

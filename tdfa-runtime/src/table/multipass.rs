//! A multi-pass TDFA.

use super::results::Results;
use super::tags::{TagOutputs, TagWrite};
use super::transitions::Transitions;
use super::words::{Words, table};

table! {
    /// The payload of an edge is empty, or a list of [`Backlink`]s: first that of the accepting path,
    /// then one for each origin of the target, unless those all keep their origin and have no tags.
    MultipassTdfa {
        /// Its states and edges.
        transitions: Transitions<'a>,
        /// A [`Sequence`] for each number. Sequence 0 is empty, and its words mean nothing.
        sequences: Words<'a>,
        /// What to keep of the tags.
        outputs: TagOutputs<'a>,
        /// What a call gets of them.
        results: Results<'a>,
    }
}

/// A fragment of a TNFA path. It is stored as its two fields.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Backlink {
    /// The origin, in the state that the edge leaves, that the path comes from.
    pub origin: u32,
    /// The number of the sequence of tags on the way.
    pub sequence: u32,
}

impl Backlink {
    /// The words of one backlink.
    pub const WORDS: usize = 2;

    /// The backlink as it is stored.
    #[inline(always)]
    pub fn to_words(self) -> [u32; Self::WORDS] {
        [self.origin, self.sequence]
    }
}

/// A sequence of tags, as a node of a prefix tree. It is stored as its two fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sequence {
    /// The number of the sequence without its last write.
    pub prefix: u32,
    /// The last write.
    pub last: TagWrite,
}

impl Sequence {
    /// The words of one sequence.
    pub const WORDS: usize = 3;

    /// The sequence as it is stored.
    #[inline(always)]
    pub fn to_words(self) -> [u32; Self::WORDS] {
        let [first, end] = self.last.to_words();
        [self.prefix, first, end]
    }
}

impl MultipassTdfa<'_> {
    /// The backlink of the accepting path, in the payload that starts at `payload`.
    #[inline(always)]
    pub fn accepting_link(&self, payload: usize) -> Backlink {
        let [origin, sequence] = self.transitions.edges.array(payload);
        Backlink { origin, sequence }
    }

    /// The backlink of an origin of the target, in the payload that starts at `payload`.
    #[inline(always)]
    pub fn stepping_link(&self, payload: usize, origin: u32) -> Backlink {
        self.accepting_link(payload + Backlink::WORDS * (1 + origin as usize))
    }

    /// The sequence with this number, unless it is empty.
    #[inline(always)]
    pub fn sequence(&self, number: u32) -> Option<Sequence> {
        if number == 0 {
            return None;
        }
        let [prefix, first, end] = self.sequences.array(Sequence::WORDS * number as usize);
        Some(Sequence { prefix, last: TagWrite::from_words([first, end]) })
    }
}

//! What a match keeps beyond last offsets: histories, tagged strings and parse trees.

#[cfg(feature = "alloc")]
mod buffer;
#[cfg(feature = "alloc")]
mod history;
#[cfg(feature = "alloc")]
mod tagged_string;
#[cfg(feature = "alloc")]
mod tree;

#[cfg(feature = "alloc")]
pub use {
    buffer::Buffer,
    history::{GroupHistory, Kept, Key, TagHistory, TagKey},
    tagged_string::{TaggedItem, TaggedString, TaggedStringIter},
    tree::{Children, Node},
};

/// Growable memory for an engine. `()` serves patterns that need none.
pub trait Record {
    /// One that has not allocated.
    fn empty() -> Self;
    /// Forgets the last attempt.
    fn restart(&mut self);
    /// Adds a node to the prefix tree, and returns its index. Indices count up from zero.
    fn append(&mut self, previous: usize, value: usize) -> usize;
    /// The predecessor and the value of a node.
    fn node(&self, index: usize) -> (usize, usize);
    /// Puts a value before those in the history of a slot.
    fn keep_older(&mut self, slot: usize, value: usize);
    /// Puts a tag before those of the derivation.
    fn derive_older(&mut self, passage: Passage);
}

/// A tag on the path of a match.
#[derive(Clone, Copy, Debug)]
pub struct Passage {
    pub slot: usize,
    pub position: usize,
    /// The path went around the tag here.
    pub nil: bool,
}

const NO_RECORD: &str = "the compiler gives a buffer to every pattern that needs one";

impl Record for () {
    #[inline(always)]
    fn empty() {}

    #[inline(always)]
    fn restart(&mut self) {}

    fn append(&mut self, _: usize, _: usize) -> usize {
        unreachable!("{NO_RECORD}")
    }

    fn node(&self, _: usize) -> (usize, usize) {
        unreachable!("{NO_RECORD}")
    }

    fn keep_older(&mut self, _: usize, _: usize) {
        unreachable!("{NO_RECORD}")
    }

    fn derive_older(&mut self, _: Passage) {
        unreachable!("{NO_RECORD}")
    }
}

//! What an engine asks of the memory that grows with a match.

/// Growable memory for an engine. `()` serves patterns that need none.
pub trait Record {
    /// Whether it can hold anything.
    const GROWS: bool;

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
    fn derive_older(&mut self, tag: PathTag);
}

/// A tag on the path of a match.
#[derive(Clone, Copy, Debug)]
pub struct PathTag {
    /// The slot that it fills.
    pub slot: usize,
    /// Where the path passed it.
    pub position: usize,
    /// The path went around the tag here.
    pub nil: bool,
}

const NO_RECORD: &str = "the compiler gives a buffer to every pattern that needs one";

impl Record for () {
    const GROWS: bool = false;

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

    fn derive_older(&mut self, _: PathTag) {
        unreachable!("{NO_RECORD}")
    }
}

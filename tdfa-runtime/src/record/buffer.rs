use super::path_tag::PathTag;
use super::tree::{self, Entry};
use crate::offset::NIL;
use alloc::vec::Vec;

/// The memory for histories, tagged strings and trees, to reuse from one match to the next.
///
/// A method whose name ends in `_with` moves the memory into its result, or leaves it here if there
/// is no match. The result's `recycle` gives it back. With no history or derivation to keep, the memory
/// stays here, and only the multi-pass engine uses it.
#[derive(Clone, Debug, Default)]
pub struct Buffer {
    /// The paper's prefix tree, or the path of a multi-pass TDFA.
    nodes: Vec<(usize, usize)>,
    /// By slot, newest first.
    histories: Vec<Vec<usize>>,
    /// Last first.
    derivation: Vec<PathTag>,
    pub(crate) tree: Vec<Entry>,
}

impl Buffer {
    /// An empty buffer, which has not allocated yet.
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        Self { nodes: Vec::new(), histories: Vec::new(), derivation: Vec::new(), tree: Vec::new() }
    }

    /// Keeps the list that ends at `node` as the history of `slot`, and returns its last value.
    #[doc(hidden)]
    pub fn unroll(&mut self, slot: usize, mut node: usize) -> usize {
        let last = if node == NIL { NIL } else { self.nodes[node].1 };
        while node != NIL {
            let (previous, value) = self.nodes[node];
            self.keep_older(slot, value);
            node = previous;
        }
        last
    }

    /// Adds what only the bounds of the match give: its own history, and the root of the tree.
    #[doc(hidden)]
    pub fn complete(&mut self, start: usize, end: usize, history: bool, tree: bool) {
        if history {
            self.keep_older(0, start);
            self.keep_older(1, end);
        }
        if tree {
            tree::build(&mut self.tree, &self.derivation, start, end);
        }
    }

    /// The history of a slot, newest first.
    #[doc(hidden)]
    #[must_use]
    pub fn values(&self, slot: usize) -> &[usize] {
        self.histories.get(slot).map_or(&[], Vec::as_slice)
    }

    /// The tags on the path of the match, last first.
    #[doc(hidden)]
    #[must_use]
    pub fn derivation(&self) -> &[PathTag] {
        &self.derivation
    }

    /// The bytes that its nodes hold.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn node_bytes(&self) -> usize {
        self.nodes.capacity() * size_of::<(usize, usize)>()
    }

    /// Forgets the last attempt.
    #[inline]
    pub(crate) fn restart(&mut self) {
        self.nodes.clear();
        self.histories.iter_mut().for_each(Vec::clear);
        self.derivation.clear();
    }

    /// Adds a node to the prefix tree, and returns its index. Indices count up from zero.
    #[inline]
    pub(crate) fn append(&mut self, previous: usize, value: usize) -> usize {
        if self.nodes.capacity() == 0 {
            // Enough for most matches, which would otherwise grow it several times.
            self.nodes.reserve(48);
        }
        self.nodes.push((previous, value));
        self.nodes.len() - 1
    }

    /// The predecessor and the value of a node.
    #[inline]
    pub(crate) fn node(&self, index: usize) -> (usize, usize) {
        self.nodes[index]
    }

    /// Puts a value before those in the history of a slot.
    #[inline]
    pub(crate) fn keep_older(&mut self, slot: usize, value: usize) {
        if slot >= self.histories.len() {
            self.histories.resize(slot + 1, Vec::new());
        }
        self.histories[slot].push(value);
    }

    /// Puts a tag before those of the derivation.
    #[inline]
    pub(crate) fn derive_older(&mut self, tag: PathTag) {
        self.derivation.push(tag);
    }
}

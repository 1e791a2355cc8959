//! The parse tree of groups, built from the derivation.

use super::{Buffer, Passage};
use crate::engine::NIL;
use crate::{Haystack, Match};
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

/// A node. Nodes are stored in preorder.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    group: usize,
    start: usize,
    end: usize,
    /// The nodes in its subtree. While it is being built, the index of its parent.
    size: usize,
}

/// One match of one group, with the matches of the groups inside it. The root is group 0.
pub struct Node<'m, 'h, H: ?Sized = str> {
    haystack: &'h H,
    /// The node, then all below it.
    subtree: &'m [Entry],
}

/// The children of a [`Node`], from left to right.
pub struct Children<'m, 'h, H: ?Sized = str> {
    haystack: &'h H,
    rest: &'m [Entry],
}

#[doc(hidden)]
impl Buffer {
    pub(super) fn build_tree(&mut self, start: usize, end: usize) {
        let mut tree = core::mem::take(&mut self.tree);
        tree.clear();
        tree.push(Entry { group: 0, start, end, size: NIL });
        let mut open = 0;
        for &Passage { slot, position, .. } in self.derivation().iter().rev().filter(|passage| !passage.nil) {
            if slot % 2 == 0 {
                tree.push(Entry { group: slot / 2, start: position, end: position, size: open });
                open = tree.len() - 1;
            } else {
                let (size, entry) = (tree.len() - open, &mut tree[open]);
                (open, entry.end, entry.size) = (entry.size, position, size);
            }
        }
        tree[0].size = tree.len();
        self.tree = tree;
    }

    pub fn root<'h, H: ?Sized>(&self, haystack: &'h H) -> Node<'_, 'h, H> {
        Node { haystack, subtree: &self.tree }
    }
}

impl<'m, 'h, H: Haystack + ?Sized> Node<'m, 'h, H> {
    /// The number of the group.
    #[must_use]
    pub fn group(&self) -> usize {
        self.subtree[0].group
    }

    /// The bytes that the group matched.
    #[must_use]
    pub fn range(&self) -> Range<usize> {
        self.subtree[0].start..self.subtree[0].end
    }

    /// The match of the group, which has its text.
    #[must_use]
    pub fn get_match(&self) -> Match<'h, H> {
        Match::new(self.haystack, self.subtree[0].start, self.subtree[0].end)
    }

    /// The groups that matched directly inside this one, once for each iteration.
    #[must_use]
    pub fn children(&self) -> Children<'m, 'h, H> {
        Children { haystack: self.haystack, rest: &self.subtree[1..] }
    }
}

impl<'m, 'h, H: ?Sized> Iterator for Children<'m, 'h, H> {
    type Item = Node<'m, 'h, H>;

    fn next(&mut self) -> Option<Self::Item> {
        let subtree;
        (subtree, self.rest) = self.rest.split_at(self.rest.first()?.size);
        Some(Node { haystack: self.haystack, subtree })
    }
}

impl<H: ?Sized> FusedIterator for Children<'_, '_, H> {}

impl<H: ?Sized> Clone for Children<'_, '_, H> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<H: ?Sized> Clone for Node<'_, '_, H> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<H: ?Sized> Copy for Node<'_, '_, H> {}

impl<H: Haystack + ?Sized> fmt::Debug for Children<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

impl<H: Haystack + ?Sized> fmt::Debug for Node<'_, '_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Node")
            .field("group", &self.group())
            .field("range", &self.range())
            .field("children", &self.children())
            .finish()
    }
}

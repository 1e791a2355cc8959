//! The parse tree of groups.

use super::matched::Match;
use crate::haystack::Haystack;
use crate::record::buffer::Buffer;
use crate::record::tree::Entry;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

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

//! Builds the parse tree of groups from the derivation.

use super::path_tag::PathTag;
use crate::offset::NIL;
use alloc::vec::Vec;

/// A node. Nodes are stored in preorder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Entry {
    pub group: usize,
    pub start: usize,
    pub end: usize,
    /// The nodes in its subtree. While it is being built, the index of its parent.
    pub size: usize,
}

/// Fills `tree` for the match from `start` to `end`, whose derivation is given last first.
pub(super) fn build(tree: &mut Vec<Entry>, derivation: &[PathTag], start: usize, end: usize) {
    tree.clear();
    tree.push(Entry { group: 0, start, end, size: NIL });
    let mut open = 0;
    for &PathTag { slot, position, .. } in derivation.iter().rev().filter(|tag| !tag.nil) {
        if slot % 2 == 0 {
            tree.push(Entry { group: slot / 2, start: position, end: position, size: open });
            open = tree.len() - 1;
        } else {
            let parent = tree[open].size;
            tree[open].end = position;
            tree[open].size = tree.len() - open;
            open = parent;
        }
    }
    tree[0].size = tree.len();
}

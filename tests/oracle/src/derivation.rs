//! The answer of every oracle: the tags along one path, from which all results follow.

use std::ops::Range;

/// A slot, and the offset it received or `None` for a bypass.
pub type Event = (usize, Option<usize>);

/// One way to match a part of a haystack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivation {
    /// Where the match starts.
    pub start: usize,
    /// Where the match ends.
    pub end: usize,
    /// The tags passed and bypassed, in order.
    pub events: Vec<Event>,
}

impl Derivation {
    /// Every value of a slot, oldest first.
    pub fn history(&self, slot: usize) -> Vec<Option<usize>> {
        self.events.iter().filter(|event| event.0 == slot).map(|event| event.1).collect()
    }

    /// The last value of each slot.
    pub fn offsets(&self, slots: usize) -> Vec<Option<usize>> {
        let mut offsets = vec![None; slots];
        for &(slot, offset) in &self.events {
            offsets[slot] = offset;
        }
        offsets
    }

    /// Every iteration in which a group took part.
    pub fn iterations(&self, group: usize) -> Vec<Range<usize>> {
        let values = |slot| self.history(slot).into_iter().flatten();
        values(2 * group).zip(values(2 * group + 1)).map(|(start, end)| start..end).collect()
    }
}

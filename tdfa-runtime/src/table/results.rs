//! How the tags of a match become the slots that a call gets.

use super::words::{Words, optional, table};

table! {
    /// What an interpreter reports. Generated code has the same written out.
    Results {
        /// The number of tags.
        tags: usize,
        /// Empty, unless a rule ends with a look-ahead of any length. Automata accept after that, and this has
        /// for each rule the tag that keeps its own end, or none.
        end_tags: Words<'a>,
        /// Each [`SlotValue`].
        slots: Words<'a>,
    }
}

/// Where the value of a slot comes from.
///
/// ```text
/// word 0: tag (29) | kind (3)          word 1: distance
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SlotValue {
    /// It is never set.
    Nil,
    /// This many bytes after the start of the match.
    Start(usize),
    /// This many bytes before its end.
    End(usize),
    /// A fixed distance before a tracked tag, or nil if that is.
    Tag {
        /// The tracked tag.
        tag: usize,
        /// The distance in bytes.
        behind: usize,
    },
    /// The last value of the history that this tag holds.
    History(usize),
}

const NIL: u32 = 0;
const START: u32 = 1;
const END: u32 = 2;
const TAG: u32 = 3;
const HISTORY: u32 = 4;
const KIND_BITS: u32 = 3;

impl SlotValue {
    /// The value as it is stored.
    pub fn to_words(self) -> [u32; 2] {
        let (kind, tag, distance) = match self {
            Self::Nil => (NIL, 0, 0),
            Self::Start(distance) => (START, 0, distance),
            Self::End(distance) => (END, 0, distance),
            Self::Tag { tag, behind } => (TAG, tag, behind),
            Self::History(tag) => (HISTORY, tag, 0),
        };
        [(tag as u32) << KIND_BITS | kind, distance as u32]
    }
}

impl Results<'_> {
    /// Where the value of `slot` comes from.
    #[inline(always)]
    pub fn slot(&self, slot: usize) -> SlotValue {
        let [head, distance] = self.slots.array(2 * slot);
        let (tag, distance) = ((head >> KIND_BITS) as usize, distance as usize);
        match head % (1 << KIND_BITS) {
            NIL => SlotValue::Nil,
            START => SlotValue::Start(distance),
            END => SlotValue::End(distance),
            TAG => SlotValue::Tag { tag, behind: distance },
            _ => SlotValue::History(tag),
        }
    }

    /// The tag that keeps the end of a match of `rule`, if that is not where automata accept.
    #[inline(always)]
    pub fn end_tag(&self, rule: usize) -> Option<usize> {
        if self.end_tags.is_empty() { None } else { optional(self.end_tags.word(rule)) }
    }
}

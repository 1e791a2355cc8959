//! Look-arounds, which are questions about a position, and the means to answer them.

use super::context::Look;
use super::words::{Words, table};

/// The most bytes that a body can match.
pub const MAX_BYTES: usize = 256;

table! {
    /// All look-arounds of a pattern.
    LookArounds {
        /// For each, a [`verdict_byte`] for each class of the nearest symbol, and last for the edge of the haystack.
        verdicts: &'a [u8],
        /// The [`Header`] of each, and then the bodies.
        words: Words<'a>,
    }
}

const UNDECIDED: u8 = 2;

/// Stores whether a look-around holds, or that its body has to be tried.
pub fn verdict_byte(verdict: Option<bool>) -> u8 {
    verdict.map_or(UNDECIDED, u8::from)
}

/// ```text
/// body (30) | is negated (1) | is behind (1)
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Header {
    /// Its body is written and matched from right to left.
    pub is_behind: bool,
    /// It holds where its body does not match.
    pub is_negated: bool,
    /// The index of the first word of its body's [`Node`].
    pub body: usize,
}

impl Header {
    /// The header as it is stored.
    pub fn to_word(self) -> u32 {
        (self.body as u32) << 2 | u32::from(self.is_negated) << 1 | u32::from(self.is_behind)
    }
}

/// A part of a body. The parts inside it follow it.
///
/// ```text
/// word 0: the index after its last part (29) | opcode (3)     words 1 and 2: operands
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Node {
    /// One symbol, of the classes in the bitmap that follows.
    Symbol,
    /// An assertion.
    Look(Look),
    /// Another look-around.
    Around(usize),
    /// Its parts in turn, several times. They are of the three kinds above, which stand nowhere else, so it has one path.
    Line {
        /// The fewest times.
        min: u32,
        /// The most.
        max: u32,
    },
    /// Each part in turn.
    Sequence,
    /// Any of the parts.
    Choice,
    /// Its one part, several times.
    Repeat {
        /// The fewest.
        min: u32,
        /// The most.
        max: u32,
    },
}

const SYMBOL: u32 = 0;
const LOOK: u32 = 1;
const AROUND: u32 = 2;
const SEQUENCE: u32 = 3;
const CHOICE: u32 = 4;
const REPEAT: u32 = 5;
const LINE: u32 = 6;
const OPCODE_BITS: u32 = 3;

impl Node {
    /// The words before its parts.
    pub const WORDS: usize = 3;

    /// The node as it is stored, where its parts reach up to `end`.
    pub fn to_words(self, end: usize) -> [u32; Self::WORDS] {
        let (opcode, first, second) = match self {
            Self::Symbol => (SYMBOL, 0, 0),
            Self::Look(Look(table)) => (LOOK, table as u32, (table >> 32) as u32),
            Self::Around(index) => (AROUND, index as u32, 0),
            Self::Line { min, max } => (LINE, min, max),
            Self::Sequence => (SEQUENCE, 0, 0),
            Self::Choice => (CHOICE, 0, 0),
            Self::Repeat { min, max } => (REPEAT, min, max),
        };
        [(end as u32) << OPCODE_BITS | opcode, first, second]
    }
}

impl LookArounds<'_> {
    /// The header of the look-around with this index.
    #[inline(always)]
    pub fn header(&self, index: usize) -> Header {
        let word = self.words.word(index);
        Header { is_behind: word & 1 != 0, is_negated: word & 2 != 0, body: word as usize >> 2 }
    }

    /// The node that starts at word `index`, and the index after its parts.
    #[inline(always)]
    pub fn node(&self, index: usize) -> (Node, usize) {
        let [head, first, second] = self.words.array(index);
        let node = match head % (1 << OPCODE_BITS) {
            SYMBOL => Node::Symbol,
            LOOK => Node::Look(Look(u64::from(first) | u64::from(second) << 32)),
            AROUND => Node::Around(first as usize),
            LINE => Node::Line { min: first, max: second },
            SEQUENCE => Node::Sequence,
            CHOICE => Node::Choice,
            _ => Node::Repeat { min: first, max: second },
        };
        (node, (head >> OPCODE_BITS) as usize)
    }

    /// Whether a look-around holds beside a symbol of `class`, if that decides it. There are `classes` in all.
    #[inline(always)]
    pub fn verdict(&self, index: usize, class: usize, classes: usize) -> Option<bool> {
        Some(self.verdicts[index * (classes + 1) + class]).filter(|&byte| byte != UNDECIDED).map(|byte| byte != 0)
    }
}

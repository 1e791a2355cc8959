//! The instructions of a backtracker, in the form that is quickest to interpret.
//!
//! A step keeps its operands in line, so that no load waits for another. It works on *cells*: the four below, the
//! tags, and then two for each loop that remembers where it has been tried.
#![allow(missing_docs, reason = "the variants and their fields are those of the compiler's instructions")]

use crate::table::byte_sets::Nibbles;
use crate::table::context::Look;
use crate::vector::{chunk, in_layers, padded};
use alloc::boxed::Box;
use alloc::vec::Vec;
use core::num::NonZeroU8;

/// The cell that holds the start of the match.
pub const START: u32 = 0;
/// That of its end.
pub const END: u32 = 1;
/// One that is always nil.
pub const NEVER: u32 = 2;
/// The one that a step with no tag writes, which is cheaper than asking whether it has one.
pub const UNUSED: u32 = 3;
/// That of tag 0.
pub const FIRST_TAG: u32 = 4;

/// A backtracker.
pub struct Steps {
    /// A path that runs past the last has matched.
    pub steps: Vec<Step>,
    pub cells: usize,
    pub ends_with_chain: bool,
    /// For each slot, the cell that it comes from, and what is added to that unless it is nil.
    pub slots: Vec<(u32, i32)>,
    pub bitmaps: Vec<Vec<u32>>,
    pub subpatterns: Vec<[Vec<u8>; 3]>,
}

/// An action, and the cell that gets the position if the path goes on with the next step.
pub struct Step {
    pub action: Action,
    pub cell: u32,
}

/// A target is the index of a step, and a bitmap an index in [`Steps::bitmaps`].
#[repr(u8)]
pub enum Action {
    Pass,
    Sure,
    Jump(u32),
    /// A chain of one byte that is never a wide character.
    Byte(ByteSet),
    Chain {
        chain: Chain,
        wide: Option<(u32, u32)>,
    },
    Look(Look),
    Around(u32),
    Rewind(u32),
    /// Remembers the value of a cell that is about to be written.
    Save(u32),
    Unset {
        first: u32,
        end: u32,
    },
    Choice {
        guard: Guard,
        other: u32,
        other_guard: Option<Box<Guard>>,
    },
    /// A run so short that a loop is quicker than a vector.
    Few {
        bytes: ByteSet,
        count: Count,
    },
    /// With the byte that must follow, if a chain of one ASCII byte comes next.
    Greedy {
        bytes: Nibbles,
        count: Count,
        delimiter: Option<NonZeroU8>,
    },
    GiveBack {
        guard: Guard,
        min: u8,
        wide: bool,
        skipped: Option<Box<Nibbles>>,
        memory: Option<u32>,
    },
    Lazy(Box<Lazy>),
    Subpattern(u32),
}

/// The symbols of a run.
#[derive(Clone, Copy)]
pub struct Count {
    pub min: u32,
    /// `u32::MAX` if there is no bound, since no haystack is that long here.
    pub max: u32,
    pub bitmap: Option<u32>,
}

pub struct Lazy {
    pub bytes: ByteSet,
    pub bitmap: Option<u32>,
    pub skipped: Option<Nibbles>,
    pub max: Option<u32>,
    pub guard: Guard,
    pub memory: Option<u32>,
}

/// A bit for each byte.
#[derive(Clone, Copy)]
pub struct ByteSet(pub [u64; 4]);

impl ByteSet {
    #[inline(always)]
    pub(super) fn contains(&self, byte: u8) -> bool {
        self.0[usize::from(byte / 64)] >> (byte % 64) & 1 != 0
    }

    /// Whether there is a byte at `at`, and it is in the set.
    #[inline(always)]
    pub(super) fn has_next(&self, haystack: &[u8], at: usize) -> bool {
        haystack.get(at).is_some_and(|&byte| self.contains(byte))
    }
}

/// The first and the last byte of a range, for each of 16 columns.
pub type Layer = [[u8; 16]; 2];

/// Up to 16 bytes, each of which must be in its range of some layer. Beyond its length, the first has all bytes.
pub struct Chain {
    pub first: Layer,
    pub others: Box<[Layer]>,
    pub length: u32,
}

impl Chain {
    /// Whether it is at `at`, and a whole vector is too.
    #[inline(always)]
    pub(super) fn is_in_vector(&self, haystack: &[u8], at: usize) -> bool {
        chunk(haystack, at).is_some_and(|bytes| in_layers(bytes, &self.first, &self.others))
    }

    /// Whether it is at `at`, where there is room for it.
    #[inline(always)]
    pub(super) fn is_at(&self, haystack: &[u8], at: usize) -> bool {
        let bytes = chunk(haystack, at).copied().unwrap_or_else(|| padded(&haystack[at..]));
        in_layers(&bytes, &self.first, &self.others)
    }
}

pub struct Guard {
    pub first: ByteSet,
    pub at_end: bool,
    /// All its bytes, if it tests several.
    pub chain: Option<Box<Chain>>,
}

impl Guard {
    /// Whether the next byte is enough to fail it.
    #[inline(always)]
    pub(super) fn refuses(&self, haystack: &[u8], at: usize) -> bool {
        haystack.get(at).is_some_and(|&first| !self.first.contains(first))
    }
}

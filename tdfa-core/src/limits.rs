//! The sizes past which a pattern is refused, or an engine gives way to the next.

use crate::error::{Error, Origin};

/// Bytes of pattern text, with every use of a piece written out.
pub const PATTERN_BYTES: usize = 512 * 1024;
/// Depth of groups and repetitions inside each other.
pub const NESTING: usize = 250;
/// The largest count in `{n,m}`.
pub const REPETITION: u32 = 500_000;
/// Capturing groups in one pattern. A pair of numbered tags counts as one.
pub const GROUPS: usize = 1000;
/// Distinct look-arounds that are compiled together.
pub const LOOK_AROUNDS: usize = 1000;
/// Ranges merged and characters folded for distinct classes: about 800 classes the size of `\w`.
pub const CLASS_WORK: usize = 800_000;
/// States of the TNFA, in which counted repetition is written out.
pub const TNFA_STATES: usize = 500_000;
/// States of a TDFA.
pub const TDFA_STATES: usize = 100_000;
/// Bytes of one transition table.
pub const TABLE_BYTES: usize = 8 << 20;
/// Registers of a TDFA, after the register passes.
pub const REGISTERS: usize = 2048;
/// Bytes of working memory that TNFA simulation takes from the stack when there is no heap.
pub const NO_ALLOC_SCRATCH_BYTES: usize = tdfa_runtime::table::nfa::NO_ALLOC_SCRATCH_BYTES;
/// Bytes of one cache of states by default: for a small pattern, and for the largest.
pub const CACHE_BYTES: (usize, usize) = (8 << 20, 16 << 20);
/// The most that can be asked for. A cell has 31 bits for the index of a word.
pub const MAX_CACHE_BYTES: usize = 1 << 30;
/// Bytes of working memory for TNFA simulation.
pub const SCRATCH_BYTES: usize = 256 << 20;

pub(crate) const WITHOUT_COUNTS: &str =
    "lower the counts, which matches less, or write `*` or `+`, which takes any number, and check the length in Rust";

pub(crate) fn too_many_classes() -> Error {
    let cause = "the pattern is past the limit on the number and size of its distinct character classes";
    Error::new(Origin::Whole, cause, "spell equal classes alike, or split the pattern")
}

pub(crate) fn too_many_states() -> Error {
    let cause = format!("with its repetitions written out, the pattern is past the limit of {TNFA_STATES} TNFA states");
    Error::new(Origin::Whole, cause, WITHOUT_COUNTS)
}

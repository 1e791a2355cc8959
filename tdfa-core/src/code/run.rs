//! The bytes that a vector loop passes over, in the forms that the runtime tests.

use crate::frequency;
use crate::util::{ByteSet, sort, sort_by};
use tdfa_runtime::table::byte_sets::{MAX_RANGES, Nibbles};

/// A set with at most this many ranges is tested in line.
const SIMPLE_RANGES: usize = 6;

/// The bytes that a loop passes over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub(super) passes: ByteSet,
    /// The first set may be passed too, where a byte of the second follows.
    pub(super) pairs: Option<[ByteSet; 2]>,
}

impl Run {
    /// The run over these bytes.
    pub fn over(passes: ByteSet) -> Self {
        Self { passes, pairs: None }
    }

    /// Whether nothing stops it.
    pub fn is_endless(&self) -> bool {
        self.passes == ByteSet::ALL
    }

    /// Whether a few comparisons test it.
    pub fn is_simple(&self) -> bool {
        self.pairs.is_none() && self.ranges().0.len() <= SIMPLE_RANGES
    }

    /// Inclusive ranges, and whether they list the bytes to stop at rather than those to pass. Of
    /// a set that is too irregular, they are the commonest part.
    pub fn ranges(&self) -> (Vec<(u8, u8)>, bool) {
        let cost =
            |ranges: &[(u8, u8)]| ranges.iter().map(|(first, last)| if first == last { 2 } else { 3 }).sum::<usize>();
        let (mut ranges, gaps) = (self.passes.ranges(), (!self.passes).ranges());
        if gaps.len() <= MAX_RANGES && (cost(&gaps) <= cost(&ranges) || ranges.len() > MAX_RANGES) {
            return (gaps, true);
        }
        sort_by(&mut ranges, &|&a, &b| frequency::of_range(b).total_cmp(&frequency::of_range(a)));
        ranges.truncate(MAX_RANGES);
        sort(&mut ranges);
        (ranges, false)
    }

    /// The shuffle tables of the set, and of the pairs if it has any.
    pub fn tables(&self) -> Vec<u8> {
        let nibbles = |set: ByteSet| Nibbles::of(set.bytes()).0;
        std::iter::once(self.passes).chain(self.pairs.into_iter().flatten()).flat_map(nibbles).collect()
    }
}

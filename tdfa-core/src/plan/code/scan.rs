//! Byte sets in the form that vector comparisons test.

use crate::plan::frequency;
use crate::util::ByteSet;

const MAX_RANGES: usize = 7;

/// The bytes that a vector loop passes over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scan {
    /// Inclusive ranges.
    pub ranges: Vec<(u8, u8)>,
    /// The ranges are the bytes to stop at, rather than to pass.
    pub negated: bool,
}

impl Scan {
    /// All of `set` or, if that is too irregular, its commonest ranges. Bytes above 0x7F are
    /// kept together.
    pub(super) fn within(set: ByteSet) -> Self {
        let cost =
            |ranges: &[(u8, u8)]| ranges.iter().map(|(first, last)| if first == last { 2 } else { 3 }).sum::<usize>();
        let (mut ranges, gaps) = (set.ranges(), (!set).ranges());
        if gaps.len() <= MAX_RANGES && (cost(&gaps) <= cost(&ranges) || ranges.len() > MAX_RANGES) {
            return Self { ranges: gaps, negated: true };
        }
        let worth = |&range: &(u8, u8)| if range.1 == 0xFF { 1.0 } else { frequency::of_range(range) };
        ranges.sort_by(|a, b| worth(b).total_cmp(&worth(a)));
        ranges.truncate(MAX_RANGES);
        ranges.sort_unstable();
        Self { ranges, negated: false }
    }

    pub(super) fn passes(&self) -> ByteSet {
        let listed = self.ranges.iter().fold(ByteSet::EMPTY, |all, &(first, last)| all | ByteSet::range(first, last));
        if self.negated { !listed } else { listed }
    }
}

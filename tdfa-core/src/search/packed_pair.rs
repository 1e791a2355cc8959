//! The *packed pair*: two bytes of a point that are tested in place of Teddy's probes, at four times their speed.

use super::teddy::Columns;
use crate::frequency;
use crate::util::{ByteSet, sort_by};
use tdfa_runtime::table::prefilter::{LAST_COLUMN, MaskedByte};

/// What a byte costs more by Teddy, with the cost of a hit as the unit.
pub(super) const BY_TEDDY: f64 = 0.003;
/// The cost of a position that passes the pair.
const LEAK: f64 = 0.6;

#[derive(Clone, Copy)]
pub(super) struct Pair {
    /// Each with its column, the rarer first.
    pub bytes: [(usize, MaskedByte); 2],
    /// That of a position passing both.
    pub chance: f64,
}

impl Pair {
    /// The cost of looking at a byte, by the pair or else by Teddy.
    pub fn scan_cost(self) -> f64 {
        BY_TEDDY.min(LEAK * self.chance)
    }
}

/// The test of the bits that all `bytes` agree in.
pub(super) fn masked_byte(bytes: ByteSet) -> MaskedByte {
    let ranges = bytes.ranges();
    let value = ranges.first().map_or(0, |range| range.0);
    let varying =
        |&(first, last): &(u8, u8)| first ^ value | u8::MAX.checked_shr((first ^ last).leading_zeros()).unwrap_or(0);
    let mask = !ranges.iter().fold(0, |bits, range| bits | varying(range));
    MaskedByte { mask, value: value & mask }
}

/// The two columns whose masked bytes are the rarest together.
pub(super) fn choose(strings: &[Columns]) -> Pair {
    let column = |column: usize| {
        let bytes = strings.iter().fold(ByteSet::EMPTY, |all, string| all | string[column]);
        // A zero may stand for the end of the haystack, where the pair does not look.
        let bytes = if column > 0 && bytes.contains(0) { ByteSet::ALL } else { bytes };
        let byte = masked_byte(bytes);
        let chance = if bytes == ByteSet::ALL { 1.0 } else { frequency::of_masked(byte.mask, byte.value) };
        (chance, (column, byte))
    };
    let mut columns: Vec<_> = (0..=LAST_COLUMN).map(column).collect();
    sort_by(&mut columns, &|a, b| a.0.total_cmp(&b.0));
    let first = columns[0];
    // Neighbours and repeats tend to come together.
    let together = |&(chance, (column, byte)): &(f64, (usize, MaskedByte))| match column.abs_diff(first.1.0) {
        _ if byte == first.1.1 => chance.sqrt(),
        1 => (2.0 * chance).min(1.0),
        _ => chance,
    };
    let second = columns[1..]
        .iter()
        .min_by(|a, b| together(a).total_cmp(&together(b)))
        .filter(|second| second.0 < 1.0)
        .unwrap_or(&first);
    let chance = if second.1 == first.1 { first.0 } else { first.0 * together(second) };
    Pair { bytes: [first.1, second.1], chance }
}

//! The *screen*: two bytes that are tested before the probes, at four times their speed.

use super::buckets::Columns;
use crate::frequency;
use crate::util::{ByteSet, sort_by};
use tdfa_runtime::table::point::{LAST_COLUMN, MaskedByte, Screen};

/// What a byte costs more without a screen, with the cost of a hit as the unit.
pub(super) const UNSCREENED: f64 = 0.003;
/// The cost of a point that passes the screen.
const LEAK: f64 = 0.6;
/// The chance of passing above which the probes are likely to be the faster: a leak in every few vectors.
const LEAKY: f64 = 0.012;

/// The two screens of a point.
#[derive(Clone, Copy)]
pub(super) struct Screens {
    pub tests: [Screen; 2],
    /// That of a position passing both.
    chance: f64,
}

impl Screens {
    pub fn is_likely_best(self) -> bool {
        self.chance < LEAKY
    }

    /// The cost of looking at a byte, by the screens or else by the probes.
    pub fn scan_cost(self) -> f64 {
        UNSCREENED.min(LEAK * self.chance)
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
pub(super) fn choose(strings: &[Columns]) -> Screens {
    let column = |column: usize| {
        let bytes = strings.iter().fold(ByteSet::EMPTY, |all, string| all | string[column]);
        // A zero may stand for the end of the haystack, where a screen does not look.
        let bytes = if column > 0 && bytes.contains(0) { ByteSet::ALL } else { bytes };
        let byte = masked_byte(bytes);
        let chance = if bytes == ByteSet::ALL { 1.0 } else { frequency::of_masked(byte.mask, byte.value) };
        (chance, Screen { column: column as u8, byte })
    };
    let mut columns: Vec<(f64, Screen)> = (0..=LAST_COLUMN).map(column).collect();
    sort_by(&mut columns, &|a, b| a.0.total_cmp(&b.0));
    let first = columns[0];
    // Neighbours and repeats tend to come together.
    let together = |&(chance, screen): &(f64, Screen)| match screen.column.abs_diff(first.1.column) {
        _ if screen.byte == first.1.byte => chance.sqrt(),
        1 => (2.0 * chance).min(1.0),
        _ => chance,
    };
    let second = columns[1..]
        .iter()
        .min_by(|a, b| together(a).total_cmp(&together(b)))
        .filter(|second| second.0 < 1.0)
        .unwrap_or(&first);
    let chance = if second.1 == first.1 { first.0 } else { first.0 * together(second) };
    Screens { tests: if first.1.column <= second.1.column { [first.1, second.1] } else { [second.1, first.1] }, chance }
}

//! Sets of the bytes that start wide characters, as a bit each from 0xC0.

use super::partition::Partition;
use crate::util::ByteSet;

/// The leads of the characters of each class.
pub(super) fn of_classes(wide: &Partition) -> Vec<u64> {
    let mut leads = vec![0; wide.classes];
    for (first, last, class) in wide.intervals() {
        leads[class as usize] |= of_range(first, last);
    }
    leads
}

/// The leads of the wide characters from `first` up to and with `last`.
pub(crate) fn of_range(first: u32, last: u32) -> u64 {
    (2 << bit(last)) - (1 << bit(first))
}

fn bit(character: u32) -> u32 {
    match character {
        ..0x800 => character >> 6,
        0x800..0x1_0000 => 32 + (character >> 12),
        _ => 48 + (character >> 18),
    }
}

pub(super) fn bytes(mut leads: u64) -> impl Iterator<Item = u8> {
    std::iter::from_fn(move || {
        let lead = (leads != 0).then(|| 0xC0 + leads.trailing_zeros() as u8)?;
        leads &= leads - 1;
        Some(lead)
    })
}

pub(crate) fn byte_set(leads: u64) -> ByteSet {
    bytes(leads).fold(ByteSet::EMPTY, |all, lead| all | ByteSet::range(lead, lead))
}

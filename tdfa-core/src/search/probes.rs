//! The table by which the runtime finds a point, and the starts that a hit allows.

use super::anchors::takes_no_room;
use super::backward;
use super::buckets::{Buckets, Widened};
use super::point::{Point, Sign, bytes_in};
use super::screen::masked_byte;
use crate::analysis::Analysis;
use crate::expr::{Expr, SymbolSet};
use crate::frequency;
use crate::tables::words::to_bytes;
use crate::util::ByteSet;
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::probes::{Check, PROBES, Probes, SURROUNDINGS, Screen, bucket_entries};
use tdfa_runtime::table::transitions::Transitions;

/// A part before the point with this share of bytes would let the walk back run on and on.
const LOOSE: f64 = 0.72;
/// A part before the point that is at most this long leaves few starts, whatever its bytes are.
const SHORT_WINDOW: usize = 32;

/// The starts that can be tested in the time of one look for a hit.
const SLACK: usize = 24;

/// The [`Probes`].
pub(super) fn write(point: &Point<'_>, analysis: &Analysis<'_>) -> Vec<u8> {
    let sets = &analysis.syntax.sets;
    let (before, bytes_before) = (point.before.length(sets), bytes_in(&point.before, sets, ByteSet::HIGH));
    let is_loose = before.max.is_none_or(|max| max > SHORT_WINDOW) && frequency::of_set(bytes_before) > LOOSE;
    let has_shape = !point.before.items().iter().any(|item| backward::spans_lines(item, sets));
    let backward = (is_loose && has_shape).then(|| backward::from_inside(&point.before, analysis)).flatten();
    let (behind, surroundings) = point.place.map_or((0, Vec::new()), |(items, index)| surroundings(items, index, sets));
    let mut masked = [[0; SURROUNDINGS]; 2];
    for (offset, byte) in surroundings.into_iter().map(masked_byte).enumerate() {
        [masked[0][offset], masked[1][offset]] = [byte.mask, byte.value];
    }

    let (mut columns, mut buckets, mut screen) = ([1; PROBES], [0; 32 * PROBES], Vec::new());
    let mut checks = Vec::new();
    let (mut run_bytes, mut run_lengths) = (ByteSet::EMPTY, [0; 2]);
    match &point.sign {
        Sign::Run(bytes, lengths) => (run_bytes, run_lengths) = (*bytes, *lengths),
        Sign::Strings(_, chosen, screens) => {
            columns = chosen.columns.map(|column| column as u8);
            buckets = bucket_table(chosen);
            let check = |(column, sets): (usize, Vec<Widened>)| Check { entries: entries(&sets), column: column as u8 };
            checks = chosen.checks().into_iter().map(check).map(Check::to_bytes).collect();
            screen = screens.iter().flatten().copied().map(Screen::to_bytes).collect();
        }
    }
    to_bytes(&Probes {
        min_before: before.min,
        max_before: before.max.unwrap_or(usize::MAX),
        min_after: point.min_after,
        slack: if point.is_common() { SLACK } else { 0 },
        run_length: run_lengths[0],
        wide_run_length: run_lengths[1],
        run_bytes: &Nibbles::of(run_bytes.bytes()).0,
        screen: &screen,
        last_column: columns
            .into_iter()
            .chain(screen.iter().map(|&screen| Screen::from_bytes(screen).column))
            .max()
            .unwrap_or(0)
            .into(),
        columns: &columns,
        buckets: &buckets,
        checks: &checks,
        surroundings_behind: behind,
        surrounding_masks: &masked[0],
        surrounding_values: &masked[1],
        bytes_before: &Nibbles::of(bytes_before.bytes()).0,
        backward: backward.as_deref().map(Transitions::read),
    })
}

fn bucket_table(chosen: &Buckets) -> [u8; 32 * PROBES] {
    let mut table = [0; 32 * PROBES];
    for probe in 0..PROBES {
        let entries = entries(&chosen.buckets.iter().map(|bucket| bucket.probed[probe]).collect::<Vec<_>>());
        for (start, entries) in bucket_entries(probe, 0, 0).into_iter().zip(entries) {
            table[start..start + 16].copy_from_slice(&entries);
        }
    }
    table
}

/// The buckets that accept each low nibble and each high nibble, given the set of each bucket.
fn entries(sets: &[Widened]) -> [[u8; 16]; 2] {
    let mut entries = [[0; 16]; 2];
    for (bit, set) in sets.iter().enumerate() {
        for (entries, nibbles) in entries.iter_mut().zip([set.low, set.high]) {
            for (nibble, entry) in entries.iter_mut().enumerate() {
                *entry |= ((nibbles >> nibble & 1) as u8) << bit;
            }
        }
    }
    entries
}

/// The bytes at fixed distances around the gap before `items[index]`, and how many of them lie behind it.
fn surroundings(items: &[Expr], index: usize, sets: &[SymbolSet]) -> (usize, Vec<ByteSet>) {
    let spelled = |item: &Expr| match item {
        Expr::Symbol(set) => sets[set.index()].spelling(),
        _ => takes_no_room(item).then(Vec::new),
    };
    let ahead: Vec<ByteSet> = items[index..].iter().map_while(spelled).flatten().take(SURROUNDINGS).collect();
    let behind = items[..index].iter().rev().map_while(spelled).flat_map(|bytes| bytes.into_iter().rev());
    let mut bytes: Vec<ByteSet> = behind.take(SURROUNDINGS - ahead.len()).collect();
    bytes.reverse();
    (bytes.len(), [bytes, ahead].concat())
}

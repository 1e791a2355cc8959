//! The table by which the runtime finds a point, and the starts that a hit allows.

use super::anchors::takes_no_room;
use super::backward;
use super::buckets::{Buckets, Columns, Widened};
use super::point::{Point, Sign};
use super::screen::masked_byte;
use crate::analysis::Analysis;
use crate::expr::{Expr, Length, SymbolSet};
use crate::frequency;
use crate::tables::words::to_bytes;
use crate::util::ByteSet;
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::point::{self, Check, PROBES, SURROUNDINGS, Screen, bucket_entries};
use tdfa_runtime::table::transitions::Transitions;

/// A part before the point with this share of bytes would let the walk back run on and on.
const LOOSE: f64 = 0.72;
/// A part before the point that is at most this long leaves few starts, whatever its bytes are.
const SHORT_WINDOW: usize = 32;

/// The runtime's `Point`, and whether it has a DFA.
pub(super) fn write(point: &Point<'_>, analysis: &Analysis<'_>) -> (Vec<u8>, bool) {
    let (sets, enabled) = (&analysis.syntax.sets, analysis.options.optimizations);
    let (before, bytes_before) = (point.before.length(sets), point.before.bytes(sets, ByteSet::HIGH));
    let before = if point.lead.is_some() { Length::ZERO } else { before };
    let is_long = enabled.backward_dfas && before.max.is_none_or(|max| max > SHORT_WINDOW);
    let backward = match point.sign {
        Sign::End if enabled.backward_dfas && before.fixed().is_none() => {
            backward::from_end(analysis, backward::small_budget(analysis))
        }
        _ if is_long && frequency::of_set(bytes_before) > LOOSE => backward::from_inside(&point.before, analysis),
        _ => None,
    };
    let (behind, surroundings) = point.place.map_or((0, Vec::new()), |(items, index)| surroundings(items, index, sets));
    let looked_at = |string: &Columns| string.iter().rposition(|&bytes| bytes != ByteSet::ALL).unwrap_or(0);
    let own_extent = match &point.sign {
        Sign::Strings(strings, ..) => strings.iter().map(looked_at).max().unwrap_or(0),
        Sign::Run(..) | Sign::End => point::MAX_RUN,
    };
    let extent = own_extent.max(surroundings.len() - behind);
    let mut masked = [[0; SURROUNDINGS]; 2];
    for (offset, byte) in surroundings.into_iter().map(masked_byte).enumerate() {
        [masked[0][offset], masked[1][offset]] = [byte.mask, byte.value];
    }

    let mut table = point::Point {
        min_before: before.min,
        max_before: before.max.unwrap_or(usize::MAX),
        min_after: point.min_after,
        extent,
        lead: point.lead.map_or(0, |lead| lead.max.unwrap_or(usize::MAX)),
        min_lead: point.lead.map_or(0, |lead| lead.min),
        screens: [0; 2 * Screen::BYTES],
        columns: [1; PROBES],
        column_range: [1; 2],
        buckets: [0; 32 * PROBES],
        checks: &[],
        surroundings_behind: behind,
        surrounding_masks: masked[0],
        surrounding_values: masked[1],
        run_length: 0,
        wide_run_length: 0,
        run_bytes: [0; 32],
        bytes_before: Nibbles::of(bytes_before.bytes()).0,
        backward: backward.as_deref().map(Transitions::read),
    };
    let mut checks = Vec::new();
    match &point.sign {
        Sign::End => {}
        Sign::Run(bytes, lengths) => {
            table.run_bytes = Nibbles::of(bytes.bytes()).0;
            [table.run_length, table.wide_run_length] = *lengths;
        }
        Sign::Strings(_, chosen, screens) => {
            table.columns = chosen.columns.map(|column| column as u8);
            table.column_range =
                table.columns.iter().fold([u8::MAX, 0], |[least, most], &column| [least.min(column), most.max(column)]);
            table.buckets = bucket_table(chosen);
            table.screens.copy_from_slice(screens.tests.map(Screen::to_bytes).as_flattened());
            let check = |(column, sets): (usize, Vec<Widened>)| Check { entries: entries(&sets), column: column as u8 };
            checks.extend(chosen.checks().into_iter().filter(|_| enabled.checks).map(check).map(Check::to_bytes));
        }
    }
    (to_bytes(&point::Point { checks: &checks, ..table }), backward.is_some())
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

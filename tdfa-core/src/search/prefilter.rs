//! The prefilter of a point: the table by which the runtime finds it, and the starts that a hit allows.

use super::anchors::takes_no_room;
use super::backward;
use super::packed_pair::masked_byte;
use super::point::{Point, Sign};
use super::teddy::{Buckets, Columns, Widened};
use crate::analysis::Analysis;
use crate::expr::{Expr, Length, SymbolSet};
use crate::frequency;
use crate::tables::words::to_bytes;
use crate::util::ByteSet;
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::prefilter::{MAX_RUN, Method, PROBES, Prefilter, Probe, SURROUNDINGS};
use tdfa_runtime::table::transitions::Transitions;

/// The chance of passing above which the next slower method is likely to win: a false hit in every few vectors.
const LEAKY: f64 = 0.005;
/// That above which a method leaks in any text, so that not even a long scan tries it.
const HOPELESS: f64 = 0.3;
/// A part before the point with this share of bytes would let the walk back run on and on.
const LOOSE: f64 = 0.72;
/// A part before the point that is at most this long leaves few starts, whatever its bytes are.
const SHORT_WINDOW: usize = 32;

/// The runtime's `Prefilter`.
pub(super) fn write(point: &Point<'_>, analysis: &Analysis<'_>) -> Vec<u8> {
    let (sets, enabled) = (&analysis.syntax.sets, analysis.options.optimizations);
    let (before, bytes_before) = (point.before.length(sets), point.before.bytes(sets, ByteSet::HIGH));
    let before = if point.lead.is_some() { Length::ZERO } else { before };
    let is_long = enabled.backward_dfas && before.max.is_none_or(|max| max > SHORT_WINDOW);
    let is_loose = is_long && frequency::of_set(bytes_before) > LOOSE;
    let backward = is_loose.then(|| backward::from_inside(&point.before, analysis)).flatten();
    let (behind, surroundings) = point.place.map_or((0, Vec::new()), |(items, index)| surroundings(items, index, sets));
    let looked_at = |string: &Columns| string.iter().rposition(|&bytes| bytes != ByteSet::ALL).unwrap_or(0);
    let own_extent = match &point.sign {
        Sign::Strings(strings, ..) => strings.iter().map(looked_at).max().unwrap_or(0),
        Sign::Run(..) => MAX_RUN,
    };
    let extent = own_extent.max(surroundings.len() - behind);
    let mut masked = [[0; SURROUNDINGS]; 2];
    for (offset, byte) in surroundings.iter().copied().map(masked_byte).enumerate() {
        [masked[0][offset], masked[1][offset]] = [byte.mask, byte.value];
    }
    let plain = spelled_whole(&analysis.syntax.rules[0].expr, sets);
    let is_masked = |&bytes: &ByteSet| bytes.len() == 1 << masked_byte(bytes).mask.count_zeros();
    let is_spelled = plain.as_ref() == Some(&surroundings) && surroundings.iter().all(is_masked);

    let (mut methods, mut run) = ([Method::Run; 2], (ByteSet::EMPTY, [0; 2]));
    let (mut pair, mut is_second_rarer, mut probes, mut column_ranges) = ([0; 6], false, Vec::new(), [0; 4]);
    match &point.sign {
        Sign::Run(bytes, lengths) => run = (*bytes, *lengths),
        &Sign::Strings(_, Buckets { class: Some(bytes), .. }, _) => {
            run = (bytes, [1; 2]);
            methods = [if by_low_nibble(bytes).is_some() { Method::FewBytes } else { Method::Run }; 2];
        }
        Sign::Strings(strings, buckets, chosen) => {
            run.0 = strings.iter().fold(ByteSet::EMPTY, |all, string| all | string[1]);
            // However common a byte of another script is in its own text, it rules out all of any other.
            let is_foreign = chosen.bytes.iter().any(|(_, byte)| byte.value >= 0x80);
            methods = [(LEAKY, false), (HOPELESS, is_foreign)].map(|(most, is_tried)| match () {
                () if enabled.packed_pairs && (chosen.chance < most || is_tried) => Method::PackedPair,
                () if buckets.chance_of_two() < most || buckets.columns[2] == buckets.columns[0] => Method::ShortTeddy,
                () => Method::Teddy,
            });
            let mut bytes = chosen.bytes.map(|(column, byte)| [column as u8, byte.mask, byte.value]);
            is_second_rarer = bytes[0][0] > bytes[1][0];
            bytes.rotate_left(is_second_rarer.into());
            pair.copy_from_slice(bytes.as_flattened());
            let [a, b, c, d] = buckets.columns.map(|column| column as u8);
            column_ranges = [a.min(b), a.max(b), a.min(b).min(c.min(d)), a.max(b).max(c.max(d))];
            probes = probes_of(buckets, enabled.checks);
        }
    }
    let [method, fastest_method] = methods;
    let fastest_method = if fastest_method == Method::PackedPair { Method::RareByte } else { fastest_method };
    let is_class = matches!(method, Method::FewBytes | Method::Run);
    to_bytes(&Prefilter {
        method,
        fastest_method,
        is_exact: if is_class { plain == Some(vec![run.0]) } else { is_spelled },
        min_before: before.min,
        max_before: before.max.unwrap_or(usize::MAX),
        min_after: point.min_after,
        extent,
        lead: point.lead.map_or(0, |lead| lead.max.unwrap_or(usize::MAX)),
        min_lead: point.lead.map_or(0, |lead| lead.min),
        pair,
        is_second_rarer,
        probes: &probes,
        column_ranges,
        confirming: if is_spelled { 0 } else { probes.len() },
        surroundings_behind: behind,
        surrounding_masks: masked[0],
        surrounding_values: masked[1],
        run_length: run.1[0],
        wide_run_length: run.1[1],
        bytes: by_low_nibble(run.0).filter(|_| method == Method::FewBytes).unwrap_or(Nibbles::of(run.0.bytes()).0),
        bytes_before: Nibbles::of(bytes_before.bytes()).0,
        backward: backward.as_deref().map_or(Transitions::NONE, Transitions::read),
    })
}

/// The bytes at each place of every match, if `expr` asks for nothing else.
fn spelled_whole(expr: &Expr, sets: &[SymbolSet]) -> Option<Vec<ByteSet>> {
    let spelled = |item: &Expr| if let Expr::Symbol(set) = item { sets[set.index()].spelling() } else { None };
    let items = expr.items().iter().filter(|item| !item.is_marker());
    Some(items.take(MAX_RUN + 1).map(spelled).collect::<Option<Vec<_>>>()?.concat())
}

/// The table of [`Method::FewBytes`], if these are such.
fn by_low_nibble(bytes: ByteSet) -> Option<[u8; 32]> {
    let mut table = [0x80; 32];
    let is_placed = |byte: u8| byte.is_ascii() && std::mem::replace(&mut table[usize::from(byte % 16)], byte) == 0x80;
    bytes.bytes().all(is_placed).then_some(table)
}

/// Those that vectors test and, `with_checks`, those that only confirm a hit.
fn probes_of(chosen: &Buckets, with_checks: bool) -> Vec<[u8; Probe::BYTES]> {
    let probed =
        |probe: usize| (chosen.columns[probe], chosen.buckets.iter().map(|bucket| bucket.probed[probe]).collect());
    let all = (0..PROBES).map(probed).chain(chosen.checks().into_iter().filter(|_| with_checks));
    all.map(|(column, sets): (_, Vec<_>)| Probe { entries: entries(&sets), column: column as u8 }.to_bytes()).collect()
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

/// The number of bytes that are known at a point.
pub(super) fn known_bytes(point: &Point<'_>, sets: &[SymbolSet]) -> usize {
    point.place.map_or(0, |(items, index)| surroundings(items, index, sets).1.len())
}

//! Gathers all that is known about where matches start.

use super::futile::Futile;
use super::point::{Point, Sign};
use super::prefixes::Prefixes;
use super::{anchors, backward, point, probes};
use crate::analysis::Analysis;
use crate::options::Notation;
use crate::tables::words::{WordList, class_bitmap, to_bytes};
use crate::util::{ByteSet, position_or_push};
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::prefilter::{Prefilter, second_byte_bit};
use tdfa_runtime::table::probes::Probes;
use tdfa_runtime::table::transitions::Transitions;

/// Hits of the probes per byte, below which attempts are taken to be few.
const SELECTIVE: f64 = 0.002;

pub(crate) struct Filter {
    /// The [`Prefilter`].
    pub table: Vec<u8>,
    /// It lets few starts through in ordinary text.
    pub is_selective: bool,
}

/// The prefilter, unless nothing searches or a match can start only at the start of the haystack.
pub(crate) fn plan(analysis: &Analysis<'_>) -> Option<Filter> {
    let (expr, sets) = (&analysis.syntax.rules.first()?.expr, &analysis.syntax.sets);
    if analysis.options.notation != Notation::Regex || anchors::starts_at_edge(expr) {
        return None;
    }
    let length = expr.length(sets);
    let enabled = analysis.options.optimizations.prefilter;
    let at_end = enabled && anchors::ends_at_edge(expr);
    let max_from_end = length.max.filter(|_| at_end);
    // Generated code reads a whole line faster forwards than a DFA does backwards.
    let last = expr.items().iter().rfind(|item| !anchors::takes_no_room(item));
    let reads_back = at_end && max_from_end.is_none() && !last.is_some_and(|last| backward::spans_lines(last, sets));
    let backward = reads_back.then(|| backward::from_end(analysis, backward::small_budget(analysis))).flatten();

    let (firsts, seconds) = pair_tables(enabled.then(|| Prefixes::pairs(expr, sets)), analysis.alphabet.text);
    let point = (enabled && backward.is_none()).then(|| point::choose(expr, sets)).flatten();
    // Probes that leave only short windows move on faster than a run can be read.
    let has_long_windows = enabled
        && backward.is_none()
        && point.as_ref().is_none_or(|point| point.is_common() || point.before.length(sets).max.is_none());
    let futile = if has_long_windows { Futile::new(expr, &analysis.alphabet) } else { Futile::default() };
    let futile_classes =
        if futile.classes.is_empty() { Vec::new() } else { class_bitmap(&futile.classes, analysis.alphabet.len()) };

    // A pattern that needs characters of another script is used on text that is full of their runs.
    let is_foreign = length.min > expr.least_symbols();
    let is_rare = |point: &Point<'_>| point.hits < SELECTIVE && !(is_foreign && matches!(point.sign, Sign::Run(..)));
    let is_selective = max_from_end.is_some() || point.as_ref().is_some_and(is_rare);
    let required = point.as_ref().and_then(|point| point::required(point, sets));
    let table = to_bytes(&Prefilter {
        is_selective,
        max_from_end: max_from_end.unwrap_or(usize::MAX),
        firsts: &firsts,
        seconds: &seconds,
        futile_classes: WordList::new(&futile_classes).lend(),
        futile_bytes: &Nibbles::of(futile.bytes(&analysis.alphabet).bytes()).0,
        futile_below: futile.shorter_than.unwrap_or(usize::MAX),
        probes: point.map(|point| probes::write(&point, analysis)).as_deref().map(Probes::read),
        required: required.map(|point| probes::write(&point, analysis)).as_deref().map(Probes::read),
        backward: backward.as_deref().map(Transitions::read),
    });
    Some(Filter { table, is_selective })
}

/// The prefilter's `firsts` and `seconds`. With no pairs, any character can start a match.
fn pair_tables(pairs: Option<Vec<[ByteSet; 2]>>, text: bool) -> ([u8; 256], Vec<[u8; 8]>) {
    let mut seconds = [0u64; 256];
    for [first, second] in pairs.unwrap_or(vec![[ByteSet::ALL; 2]]) {
        let bits = if second == ByteSet::ALL {
            u64::MAX
        } else {
            second.bytes().fold(0, |bits, byte| bits | second_byte_bit(byte))
        };
        first.bytes().for_each(|byte| seconds[byte as usize] |= bits);
    }
    if text {
        seconds[0x80..0xC0].fill(0);
    }
    let mut distinct: Vec<u64> = Vec::new();
    let firsts = seconds.map(|bits| position_or_push(&mut distinct, bits) as u8);
    (firsts, distinct.into_iter().map(u64::to_le_bytes).collect())
}

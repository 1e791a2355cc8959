//! How to search: where a match can start, and what keeps the search linear.

mod anchors;
mod backward;
mod doomed;
mod prefixes;
mod probes;

use super::blob::{Blob, class_bitmap};
use super::nfa::{self, Nfa};
use super::tables;
use crate::determinize::Multipass;
use crate::engine::Input;
use crate::error::Error;
use crate::util::{Budget, ByteSet};
use doomed::Doomed;
use prefixes::Prefixes;

/// The locator runs rarely, so it gets little build time and little space.
const LOCATOR_STEPS: usize = 60_000;
const LOCATOR_BYTES: usize = 16 << 10;
/// The registers that the runtime sets aside for a locator, less the spare.
const LOCATOR_REGISTERS: usize = 63;

/// A search tries the anchored matcher wherever the prefilter allows.
#[derive(Clone, Debug)]
pub struct Search {
    /// The runtime's `Prefilter`.
    pub prefilter: Vec<u8>,
    /// A match can start only at the start of the haystack.
    pub anchored: bool,
    /// Takes over when too many attempts fail late. `None` if attempts are bounded, or if the
    /// matcher is a TNFA, which searches by itself.
    pub locator: Option<Locator>,
}

/// Finds the start of the first match in one pass.
#[derive(Clone, Debug)]
pub enum Locator {
    /// The runtime's `Tables`, for an unanchored TDFA.
    Tables(Vec<u8>),
    /// TNFA simulation.
    Nfa(Nfa),
}

impl Locator {
    pub(super) fn size(&self) -> usize {
        match self {
            Self::Tables(table) => table.len(),
            Self::Nfa(nfa) => nfa.program.len(),
        }
    }
}

pub(super) fn plan(input: &Input<'_>, multipass: Option<&Multipass>) -> Result<Search, Error> {
    let anchored = anchors::starts_at_edge(&input.syntax.rules[0].expr);
    let can_fail_late = |multipass: &Multipass| {
        let automaton = &multipass.automaton;
        let unsure = |target: crate::tdfa::StateId| !automaton.states[target.index()].sure;
        !automaton.cyclic_edges(|edge| edge.accept.is_none() && edge.target.is_some_and(unsure)).is_empty()
    };
    let locator = (!anchored && multipass.is_some_and(can_fail_late)).then(|| locator(input)).transpose()?;
    Ok(Search { prefilter: prefilter(input, anchored), anchored, locator })
}

fn locator(input: &Input<'_>) -> Result<Locator, Error> {
    let table = |budget: &mut Budget| {
        let tdfa = input.locator(budget).ok().filter(|tdfa| tdfa.registers <= LOCATOR_REGISTERS)?;
        Some(tables::registers(&tdfa))
    };
    match table(&mut Budget::new(LOCATOR_STEPS)) {
        Some(table) if table.len() <= LOCATOR_BYTES => Ok(Locator::Tables(table)),
        _ => nfa::locator(input)
            .map(Locator::Nfa)
            .or_else(|error| table(&mut input.budget()).map(Locator::Tables).ok_or(error)),
    }
}

fn prefilter(input: &Input<'_>, anchored: bool) -> Vec<u8> {
    let (expr, sets) = (&input.syntax.rules[0].expr, &input.syntax.sets);
    let (length, enabled) = (expr.length(sets), input.options.optimizations.prefilter && !anchored);
    let at_end = enabled && anchors::ends_at_edge(expr);
    let tail = length.max.filter(|_| at_end);
    let backward = (at_end && tail.is_none()).then(|| backward::table(input)).flatten();

    let (firsts, seconds) = pair_tables(enabled.then(|| Prefixes::pairs(expr, sets)), input.alphabet.text);
    let point = (enabled && backward.is_none()).then(|| probes::choose(expr, sets)).flatten();
    // Probes that leave only short windows move on faster than a run can be read.
    let has_long_windows =
        enabled && backward.is_none() && point.as_ref().is_none_or(|point| point.before.max.is_none());
    let doomed = if has_long_windows { Doomed::new(expr, &input.alphabet) } else { Doomed::default() };

    let blob = Blob::default()
        .bound(anchored.then_some(0))
        .bound(Some(length.min))
        .bound(tail)
        .bytes(&firsts)
        .bytes(&seconds)
        .words(&if doomed.classes.is_empty() {
            Vec::new()
        } else {
            class_bitmap(&doomed.classes, input.alphabet.len())
        })
        .bound(doomed.shorter_than);
    blob.bytes(&point.map(|point| point.encode(expr, sets)).unwrap_or_default()).bytes(&backward.unwrap_or_default()).0
}

/// The runtime's `firsts` and `seconds`. With no pairs, any character can start a match.
fn pair_tables(pairs: Option<Vec<[ByteSet; 2]>>, text: bool) -> ([u8; 256], Vec<u8>) {
    let mut seconds = [0u64; 256];
    for [first, second] in pairs.unwrap_or(vec![[ByteSet::ALL; 2]]) {
        let folded = (0..16).fold(0, |bits, high| bits | u64::from(second.row(high)) << (high % 4 * 16));
        first.bytes().for_each(|byte| seconds[byte as usize] |= folded);
    }
    if text {
        seconds[0x80..0xC0].fill(0);
    }
    let mut distinct: Vec<u64> = Vec::new();
    let firsts = seconds.map(|bits| {
        distinct.iter().position(|&known| known == bits).unwrap_or_else(|| {
            distinct.push(bits);
            distinct.len() - 1
        }) as u8
    });
    (firsts, distinct.iter().flat_map(|bits| bits.to_le_bytes()).collect())
}

//! How to search: where a match can start, and what keeps the search linear.

mod prefixes;
mod probes;

use super::blob::{Blob, NONE, class_bitmap};
use super::nfa::{self, Nfa};
use super::tables;
use crate::determinize::Multipass;
use crate::engine::Input;
use crate::error::Error;
use crate::expr::Expr;
use crate::look::{Context, Look};
use crate::util::{Budget, ByteSet};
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
    let expr = &input.syntax.rules[0].expr;
    let at_start = |look: Look| only_beside(&[Context::Edge], |behind, ahead| look.holds(behind, ahead));
    let anchored = is_bounded_by(expr, false, &at_start);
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
    let at_end = |look: Look| only_beside(&[Context::Edge], |ahead, behind| look.holds(behind, ahead));
    let tail = length.max.filter(|_| enabled && is_bounded_by(expr, true, &at_end));
    let mut prefixes = Prefixes::new(sets);

    let mut seconds = [0u64; 256];
    if enabled {
        for [first, second] in prefixes.pairs(expr) {
            let folded = (0..16).fold(0, |bits, high| bits | u64::from(second.row(high)) << (high % 4 * 16));
            first.bytes().for_each(|byte| seconds[byte as usize] |= folded);
        }
    } else {
        seconds.fill(u64::MAX);
    }
    if input.alphabet.text {
        seconds[0x80..0xC0].fill(0);
    }
    let mut distinct: Vec<u64> = Vec::new();
    let firsts = seconds.map(|bits| {
        distinct.iter().position(|&known| known == bits).unwrap_or_else(|| {
            distinct.push(bits);
            distinct.len() - 1
        }) as u8
    });

    let point = enabled.then(|| probes::choose(expr, sets, &mut prefixes)).flatten();
    // Probes that leave only short windows move on faster than a run can be read.
    let doomed = if enabled && point.as_ref().is_none_or(|point| point.before.max.is_none()) {
        doomed_run(input)
    } else {
        Vec::new()
    };
    let blob = Blob::default()
        .word(if anchored { 0 } else { NONE as usize })
        .word(length.min.min(NONE as usize))
        .word(tail.unwrap_or(usize::MAX).min(NONE as usize))
        .bytes(&firsts)
        .bytes(&distinct.iter().flat_map(|bits| bits.to_le_bytes()).collect::<Vec<_>>())
        .words(&if doomed.is_empty() { doomed } else { class_bitmap(&doomed, input.alphabet.len()) });
    blob.bytes(&point.map(|point| point.encode(expr, sets)).unwrap_or_default()).0
}

/// Whether `holds` is false unless its first context is one of `contexts`.
fn only_beside(contexts: &[Context], holds: impl Fn(Context, Context) -> bool) -> bool {
    let mut others = Context::ALL.into_iter().filter(|context| !contexts.contains(context));
    others.all(|side| Context::ALL.into_iter().all(|other| !holds(side, other)))
}

/// Whether every match starts, or ends, with an assertion of some kind.
fn is_bounded_by(expr: &Expr, at_end: bool, kind: &impl Fn(Look) -> bool) -> bool {
    match expr {
        Expr::Look(look) => kind(*look),
        Expr::Alt(alt) => alt.branches.iter().all(|branch| is_bounded_by(branch, at_end, kind)),
        Expr::Repeat(repeat) => repeat.min > 0 && is_bounded_by(&repeat.body, at_end, kind),
        Expr::Concat(items) => {
            let decisive = |item: &&Expr| !is_marker(item) && !matches!(item, Expr::Look(look) if !kind(*look));
            let item = if at_end { items.iter().rfind(decisive) } else { items.iter().find(decisive) };
            item.is_some_and(|item| is_bounded_by(item, at_end, kind))
        }
        _ => false,
    }
}

fn is_marker(expr: &Expr) -> bool {
    matches!(expr, Expr::Tag(_) | Expr::Enter | Expr::Leave)
}

/// Classes such that, once an attempt has failed, no match starts in the run of them that follows.
fn doomed_run(input: &Input<'_>) -> Vec<u32> {
    let (expr, alphabet) = (&input.syntax.rules[0].expr, &input.alphabet);
    let mut items = expr.items().iter().filter(|item| !is_marker(item));
    if let Some(Expr::Repeat(repeat)) = items.next()
        && repeat.max.is_none()
        && let mut body = repeat.body.items().iter().filter(|item| !is_marker(item))
        && let (Some(Expr::Symbol(set)), None) = (body.next(), body.next())
    {
        // The loop would have carried the failed attempt to any later start in the run.
        return alphabet.classes(*set).to_vec();
    }
    if !alphabet.decides_assertions() {
        return Vec::new();
    }
    // Otherwise, a leading assertion may fail between any two symbols of some contexts.
    let never_within = |contexts: &[Context]| {
        let fails =
            |look: Look| contexts.iter().all(|&behind| contexts.iter().all(|&ahead| !look.holds(behind, ahead)));
        is_bounded_by(expr, false, &fails)
    };
    let lines = [Context::AsciiWord, Context::WideWord, Context::Other, Context::Invalid];
    let Some(contexts) = [&lines[..], &lines[..2], &lines[..1]].into_iter().find(|contexts| never_within(contexts))
    else {
        return Vec::new();
    };
    let wide_within =
        |class: usize| contexts.contains(&alphabet.contexts[class].0) && contexts.contains(&alphabet.contexts[class].1);
    let narrow_within = |set: &ByteSet| set.bytes().all(|byte| contexts.contains(&Context::of_byte(byte)));
    let within = |&class: &usize| alphabet.narrow.get(class).map_or_else(|| wide_within(class), narrow_within);
    (0..alphabet.len()).filter(within).map(|class| class as u32).collect()
}

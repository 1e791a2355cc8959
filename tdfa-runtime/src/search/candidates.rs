//! The places where a match could start.

use crate::table::alphabet::Alphabet;
use crate::table::prefilter::{Prefilter, second_byte_bit};
use crate::table::probes::{MAX_RUN, Probes, SURROUNDINGS};
use crate::table::tables::Tables;
use crate::utf8::{is_continuation, last_character_start};
use crate::vector::{find_probes, find_run, skip_nibbles};

/// The longest haystack that is taken to be one line.
const LONGEST_LINE: usize = 2048;
/// The shortest match that is taken to be a whole line.
const SHORTEST_LINE: usize = 16;

/// Hits that are this close are slower than testing each start, so the window is then widened.
const CROWDED: usize = 4;

/// The starts that pass a prefilter, in order.
///
/// A hit of the probes, or the backward DFA, leaves a *window* of starts. Each is then tested by its
/// first two bytes.
///
/// If the haystack is `OPEN`, more text may follow it, and those starts pass too that it could make a match of.
pub(super) struct Candidates<'a, const OPEN: bool = false> {
    prefilter: &'a Prefilter<'a>,
    alphabet: &'a Alphabet<'a>,
    haystack: &'a [u8],
    /// After the last start that leaves room for a match.
    end: usize,
    window_end: usize,
    /// The starts that are added to the next window. They double while hits come at once.
    slack: usize,
}

impl<'a, const OPEN: bool> Candidates<'a, OPEN> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new(prefilter: &'a Prefilter<'a>, tables: &'a Tables<'a>, haystack: &'a [u8]) -> Self {
        let end = (haystack.len() + 1).saturating_sub(if OPEN { 0 } else { tables.automata.min_length });
        Self { prefilter, alphabet: &tables.alphabet, haystack, end, window_end: 0, slack: prefilter.slack() }
    }

    /// Offers the first starts from `at` on before probing: some if hits are common, and the very start of a short
    /// haystack, as a pattern for whole lines often lacks its `^`.
    ///
    /// If a failed attempt `is_costly`, this first looks whether the line has a window at all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn with_first_starts(self, at: usize, is_costly: bool) -> Option<Self> {
        let Self { prefilter, alphabet, haystack, slack, .. } = self;
        let is_line = haystack.len() <= LONGEST_LINE;
        let window_end = match (&prefilter.probes, &prefilter.backward) {
            (Some(probes), _) if slack > 0 && probes.min_before == probes.max_before => at.saturating_add(slack),
            (Some(probes), _) if is_costly && is_line && at == 0 && probes.max_before > 0 => {
                first_hit(probes, haystack, 0).map(|_| 1)?
            }
            (_, Some(backward)) if is_costly && is_line && at == 0 => {
                backward.accepts_backward(alphabet, haystack, 0).then_some(1)?
            }
            _ => is_line.into(),
        };
        Some(Self { window_end, ..self })
    }

    /// The first candidate from `at` on.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn first_from(&mut self, at: usize) -> Option<usize> {
        let Self { prefilter, haystack, end, .. } = *self;
        let mut at = if OPEN { at } else { at.max(haystack.len().saturating_sub(prefilter.max_from_end)) };
        while at < end {
            if at >= self.window_end {
                let from = at;
                (at, self.window_end) = match (&prefilter.probes, &prefilter.backward) {
                    (Some(probes), _) if OPEN => open_window(probes, self.alphabet, haystack, at),
                    (Some(probes), _) => window(probes, self.alphabet, haystack, at, first_hit(probes, haystack, at)?),
                    (_, Some(backward)) if !OPEN => {
                        (backward.run_backward(self.alphabet, haystack, at, haystack.len())?, end)
                    }
                    _ => (at, end),
                };
                let is_near = self.window_end <= from + prefilter.slack().max(CROWDED);
                self.slack = if is_near { haystack.len().min(2 * self.slack + CROWDED) } else { prefilter.slack() };
                self.window_end = self.window_end.saturating_add(self.slack);
            }
            if let Some(start) = first_pair(prefilter, haystack, at, self.window_end.min(end)) {
                return Some(start);
            }
            at = self.window_end;
        }
        None
    }

    /// Where to look on from, given that no match starts at `start`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn after_failure_at(&self, start: usize) -> usize {
        let in_window = self.prefilter.probes.is_none() || start + 1 < self.window_end;
        if in_window && !self.prefilter.futile_classes.is_empty() {
            after_futile_run(self.prefilter, self.alphabet, self.haystack, start)
        } else {
            start + 1
        }
    }
}

/// Whether the pattern is so long that it is likely to describe a whole line, and to be tried on lines that it matches.
#[inline(always)]
pub(super) fn fills_lines(tables: &Tables<'_>) -> bool {
    tables.automata.min_length >= SHORTEST_LINE
}

/// Whether a long haystack lacks a point that every match from `at` on would have.
#[inline(always)]
pub(super) fn lacks_required(prefilter: &Prefilter<'_>, haystack: &[u8], at: usize) -> bool {
    let is_long = haystack.len().saturating_sub(at) > LONGEST_LINE;
    prefilter.required.as_ref().is_some_and(|probes| is_long && first_hit(probes, haystack, at).is_none())
}

/// The first hit that leaves room for a match from `at` on.
#[inline(always)]
fn first_hit(probes: &Probes<'_>, haystack: &[u8], at: usize) -> Option<usize> {
    let points = at + probes.min_before..(haystack.len() + 1).checked_sub(probes.min_after)?;
    match probes.run_length {
        0 => find_probes(probes, haystack, points),
        length => find_run(probes.run_bytes, [length, probes.wide_run_length], haystack, points.start),
    }
}

/// The window of the first `hit`: no match starts from `at` up to it.
///
/// A match has its point at the first hit or later, so all from its start up to that hit lies
/// before its point. This holds however the pattern could swallow the hit.
#[inline(always)]
fn window(probes: &Probes<'_>, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize, hit: usize) -> (usize, usize) {
    let last = hit - probes.min_before;
    let lowest = at.max(hit.saturating_sub(probes.max_before));
    let mut first = last;
    if let Some(backward) = &probes.backward {
        // A false hit can be inside a character.
        let from =
            if alphabet.own.decodes && hit < haystack.len() { last_character_start(haystack, hit + 1) } else { hit };
        first = backward.reach_backward(alphabet, haystack, lowest, from).min(last + 1);
    } else {
        while first > lowest && probes.allows_before(haystack[first - 1]) {
            first -= 1;
        }
    }
    (first, last + 1)
}

/// The next window where more text may follow. Every point that the probes cannot see all of may be a hit.
#[inline(always)]
fn open_window(probes: &Probes<'_>, alphabet: &Alphabet<'_>, haystack: &[u8], at: usize) -> (usize, usize) {
    let horizon = haystack.len().saturating_sub(probes.min_after.max(MAX_RUN.max(SURROUNDINGS)));
    match first_hit(probes, haystack, at).filter(|&hit| hit < horizon) {
        Some(hit) => window(probes, alphabet, haystack, at, hit),
        None if horizon < at.saturating_add(probes.min_before) => (at, haystack.len() + 1),
        None => (window(probes, alphabet, haystack, at, horizon).0, haystack.len() + 1),
    }
}

/// The first place from `at` up to `end` whose next two bytes could start a match.
#[inline]
fn first_pair(prefilter: &Prefilter<'_>, haystack: &[u8], mut at: usize, end: usize) -> Option<usize> {
    let pairs_end = end.min(haystack.len().saturating_sub(1));
    while at < pairs_end {
        if prefilter.seconds_after(haystack[at]) & second_byte_bit(haystack[at + 1]) != 0 {
            return Some(at);
        }
        at += 1;
    }
    (at..end).find(|&at| haystack.get(at).is_none_or(|&first| prefilter.seconds_after(first) != 0))
}

fn after_futile_run(prefilter: &Prefilter<'_>, alphabet: &Alphabet<'_>, haystack: &[u8], start: usize) -> usize {
    let end = haystack.len().min(start.saturating_add(prefilter.futile_below.saturating_mul(char::MAX.len_utf8())));
    let mut at = skip_nibbles(prefilter.futile_bytes, &haystack[..end], start);
    let counted = if prefilter.futile_below == usize::MAX { &[] } else { &haystack[start..at] };
    for _ in counted.iter().filter(|&&byte| !is_continuation(byte)).count()..prefilter.futile_below {
        let (class, width) = alphabet.symbol(haystack, at);
        if !prefilter.futile_classes.bit(0, class) {
            return at.max(start + 1);
        }
        at += width;
    }
    start + 1
}

//! How a pattern is searched for: its prefilters in order, and when the locator takes over from attempts.
//!
//! All of it is fixed here. A search only counts what it wastes, and moves down the list.

use super::locator::Locator;
use super::point::{self, Point, RARE_ENOUGH};
use super::prefixes::Prefixes;
use super::{anchors, prefilter};
use crate::analysis::Analysis;
use crate::backtrack;
use crate::expr::Expr;
use crate::options::Engine;
use crate::tables::words::to_bytes;
use crate::util::{ByteSet, position_or_push, sort_by};
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::prefilter::{Method, Prefilter};
use tdfa_runtime::table::search::{Starts, Strategy, second_byte_bit};

/// A prefilter is *selective* if it is expected to hit less often than this, for each byte. At this rate, short attempts at
/// its hits take as long as a DFA would.
const SELECTIVE: f64 = 0.02;
/// Beside a selective one, a prefilter that hits more often than this would cost more in polls than it could save.
const WORTH_A_POLL: f64 = 0.2;
/// The work of an attempt that fails at once, in the bytes that a DFA reads meanwhile: as code, and from tables.
const ATTEMPT_WORK: (usize, usize) = (6, 16);
/// The attempts that may fail in a row before the locator takes over. Entering it costs as much as a few of them.
const FAILURES: usize = 4;
/// The same where it would have to allocate a cache, which no ordinary line should cause, or to stop for look-arounds.
const FAILURES_AT_MOST: usize = 16;

/// A prefilter has scanned a shorter text by the time that reading back from its end could start. Where that would make a
/// pattern allocate, the text must be longer than any ordinary line.
const LONG_TAIL: (usize, usize) = (256, 2048);
/// A pattern with this many groups is a format. One who asks for them expects a match, which the DFAs would only delay.
const MANY_GROUPS: usize = 4;
/// With this many branches, a list can start at too many bytes for a loop to skip to them.
const LONG_LIST: usize = 8;

/// How a pattern looks for the start of a match.
#[derive(Clone, Debug)]
pub struct Search {
    /// The runtime's `Strategy`.
    pub strategy: Vec<u8>,
    /// Each of the runtime's `Prefilter`s, the likeliest to be the fastest first.
    pub prefilters: Vec<Vec<u8>>,
    /// One of them has a DFA that reads back.
    pub reads_back: bool,
    /// What takes over from attempts.
    pub locator: Locator,
    /// What each prefilter looks for and why it has its rank, in words that hold none of the pattern's text.
    pub reasons: Vec<String>,
}

/// The part of a search that does not depend on the engine.
#[derive(Default)]
pub(crate) struct Ranking {
    prefilters: Vec<Vec<u8>>,
    is_selective: bool,
    reasons: Vec<String>,
}

/// Whether a match can start anywhere but at the start of the haystack.
pub(crate) fn is_needed(analysis: &Analysis<'_>) -> bool {
    analysis.options.searches() && !anchors::starts_at_edge(&analysis.syntax.rules[0].expr)
}

/// Whether an anchored pattern has a lazy loop before a list, as `^.*?(a|b|c)` has. A backtracker would try the list at
/// each byte, with no locator to take over from it.
pub(crate) fn searches_in_attempt(analysis: &Analysis<'_>) -> bool {
    let items: Vec<_> = analysis.syntax.rules[0].expr.items().iter().filter(|item| !item.is_marker()).collect();
    let is_search = |pair: &[&Expr]| matches!(pair, [Expr::Repeat(gap), Expr::Alt(list)] if !gap.greedy && gap.max.is_none() && list.branches.len() >= LONG_LIST);
    analysis.options.searches() && !is_needed(analysis) && analysis.can_cache() && items.windows(2).any(is_search)
}

/// Chooses the prefilters of a pattern that is not anchored, and puts them in order.
pub(crate) fn rank(analysis: &Analysis<'_>) -> Ranking {
    let (expr, sets) = (&analysis.syntax.rules[0].expr, &analysis.syntax.sets);
    let (mut ranking, unfolded) = (Ranking::default(), point::unfolded(&analysis.syntax));
    // Only a few starts are so near the end, whatever the text is.
    let needs_points = analysis.options.optimizations.prefilter && max_tail(analysis) == usize::MAX;
    let mut points = if needs_points { point::choose(analysis) } else { Vec::new() };
    points.extend(needs_points.then(|| point::in_bodies(&unfolded, sets)).flatten());
    sort_by(&mut points, &|a, b| a.cost().total_cmp(&b.cost()));
    // Text is made of words, so no literal is as rare as its bytes alone would make it. Of those that seem to be, the longest wins.
    let rarest = points.partition_point(|point| point.cost() < RARE_ENOUGH);
    points[..rarest].sort_by_key(|point| std::cmp::Reverse(prefilter::known_bytes(point, sets)));
    if anchors::ends_at_edge(expr) {
        ranking.reasons.push("the end of the haystack and back from there, since every match ends with it".into());
        // Reading back mostly stops sooner than a common point would let a scan.
        points.retain(|point| point.hits < SELECTIVE);
    }
    ranking.is_selective = points.first().is_some_and(|best| best.hits < SELECTIVE);
    points.retain(|point| !ranking.is_selective || point.hits < WORTH_A_POLL);
    for point in &points {
        let table = prefilter::write(point, analysis);
        let read = Prefilter::read(&table);
        ranking.reasons.push(reason(point, &read));
        if read.is_exact {
            return Ranking {
                prefilters: vec![table],
                is_selective: true,
                reasons: ranking.reasons.pop().into_iter().collect(),
            };
        }
        ranking.prefilters.push(table);
    }
    if ranking.reasons.is_empty() {
        ranking.reasons.push("the first two bytes of a match at every start, since no part of it is rare".into());
    }
    ranking
}

/// The most bytes from the start of a match to the end of the haystack.
fn max_tail(analysis: &Analysis<'_>) -> usize {
    let (rule, sets) = (&analysis.syntax.rules[0], &analysis.syntax.sets);
    rule.expr.length(sets).max.filter(|_| anchors::ends_at_edge(&rule.expr)).unwrap_or(usize::MAX)
}

fn reason(point: &Point<'_>, table: &Prefilter<'_>) -> String {
    let method = match table.method {
        Method::RareByte | Method::PackedPair => "a packed pair".into(),
        Method::ShortTeddy => "Teddy on two bytes".into(),
        Method::Teddy => "Teddy on four bytes".into(),
        Method::Run if table.run_length > 1 => format!("a run of {} bytes of one class", table.run_length),
        Method::Run | Method::FewBytes => "a class of bytes".into(),
    };
    let place = match (table.min_before, table.max_before) {
        _ if table.is_exact => return method + ", each hit of which is a match",
        _ if table.lead > 0 => "in a look-behind".to_owned(),
        (0, 0) => "at the start of a match".to_owned(),
        (min, max) if min == max => format!("{min} bytes into a match"),
        (min, _) => format!("{min} or more bytes into a match"),
    };
    format!("{method} {place}, expected to leave {:.2} attempts in 1,000 bytes", 1000.0 * point.hits)
}

impl Ranking {
    /// The search by `engine` and `locator`. Unless it `has_dfa`, whole or in a cache, the locator simulates the TNFA.
    pub fn finish(
        &self,
        analysis: &Analysis<'_>,
        engine: Engine,
        locator: Locator,
        has_dfa: bool,
        finds_first: bool,
    ) -> Search {
        let options = analysis.options;
        let is_code = options.is_ahead_of_time() && matches!(engine, Engine::Registers | Engine::Backtracking);
        let is_tnfa = matches!(engine, Engine::Lazy | Engine::Nfa);
        let is_intricate = engine == Engine::Backtracking
            && !backtrack::is_row_of_fields(&analysis.tracked.rules[0].expr, &analysis.syntax.sets);
        let attempt_work = if is_code { ATTEMPT_WORK.0 } else { ATTEMPT_WORK.1 };
        let would_allocate = options.is_ahead_of_time() && locator == Locator::Nfa && has_dfa && !is_tnfa;
        let (expr, max_tail) = (&analysis.syntax.rules[0].expr, max_tail(analysis));
        let ends_at_edge = anchors::ends_at_edge(expr) && locator != Locator::None;
        let has_one_start = max_tail == expr.length(&analysis.syntax.sets).min;
        let reads_back = ends_at_edge && has_dfa && !has_one_start;
        let is_selective = self.is_selective || has_one_start;
        let is_far = self.prefilters.first().is_some_and(|table| Prefilter::read(table).max_before == usize::MAX);
        let groups = analysis.syntax.rules[0].groups.len();
        let is_format = groups >= MANY_GROUPS;
        let locates_first = match () {
            () if locator == Locator::None => 0,
            () if !options.optimizations.attempts || reads_back && (!would_allocate || !self.is_selective) => 3,
            // An interpreted attempt from far before its hit may go back and forth over all of the line, and still match.
            () if !options.is_ahead_of_time() && has_dfa && is_far && !is_format => 1 + 2 * usize::from(groups == 0),
            () if is_selective => 0,
            // An attempt runs the same automaton, for one start only.
            () if is_tnfa => 3,
            // One attempt can take as long as the DFA does for a line.
            () if has_dfa && is_intricate => 2 + usize::from(!is_format),
            // For more than a fact, the DFAs would read each match twice. Two bytes are tested before an attempt anyway.
            () => usize::from(has_dfa && !is_format && expr.least_symbols() > 2),
        };
        let is_last_resort = would_allocate && is_selective || !analysis.syntax.arounds.is_empty();
        let failures = if is_last_resort { FAILURES_AT_MOST } else { FAILURES };
        // Attempts alone are linear where there is no locator.
        let allowance = if locator == Locator::None { usize::MAX } else { failures * attempt_work };
        let strategy = to_bytes(&Strategy {
            finds_first,
            trails: analysis.syntax.rules[0].trails,
            ends_at_edge,
            max_tail,
            long_tail: match () {
                () if !reads_back => usize::MAX,
                () if !self.is_selective => 0,
                () if would_allocate => LONG_TAIL.1,
                () => LONG_TAIL.0,
            },
            locates_first,
            attempt_work,
            allowance,
            short_allowance: if is_selective || locator == Locator::None { allowance } else { 0 },
            simulates: !has_dfa,
            // About one state in six has a thread, which takes as long to move as a DFA takes for six bytes.
            simulation_power: if is_tnfa { 0 } else { analysis.tnfa.states.len().ilog2() as usize },
            starts: Starts::read(&starts(analysis)),
        });
        let reads_back = self.prefilters.iter().any(|table| !Prefilter::read(table).backward.cells.is_empty());
        Search { strategy, prefilters: self.prefilters.clone(), reads_back, locator, reasons: self.reasons.clone() }
    }
}

/// The runtime's `Starts`.
pub(crate) fn starts(analysis: &Analysis<'_>) -> Vec<u8> {
    let (expr, is_enabled) = (&analysis.syntax.rules[0].expr, analysis.options.optimizations.prefilter);
    let pairs = is_enabled.then(|| Prefixes::pairs(expr, &analysis.syntax.sets));
    let (firsts, seconds) = pair_tables(pairs, analysis.alphabet.text);
    let inside_line = (0..=u8::MAX).filter(|byte| !b"\n\r".contains(byte));
    let not_after = (is_enabled && anchors::starts_with_line(expr)).then(|| Nibbles::of(inside_line).0);
    to_bytes(&Starts { not_after: not_after.as_slice(), firsts, seconds: &seconds })
}

/// The `firsts` and `seconds` of the [`Starts`]. With no pairs, any character can start a match.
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
        // No match starts inside a character.
        seconds[0x80..0xC0].fill(0);
    }
    let mut distinct: Vec<u64> = Vec::new();
    let firsts = seconds.map(|bits| position_or_push(&mut distinct, bits) as u8);
    (firsts, distinct.into_iter().map(u64::to_le_bytes).collect())
}

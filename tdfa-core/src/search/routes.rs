//! The routes of a search: each filter that could be the best on some text, with the likeliest first.
//!
//! The order is only a guess. The runtime measures the routes on the text that it gets, and corrects it.

use super::locator::Locator;
use super::point::{Point, Sign};
use super::prefixes::Prefixes;
use super::{anchors, point, point_table};
use crate::analysis::Analysis;
use crate::tables::words::to_bytes;
use crate::util::{ByteSet, position_or_push};
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::search::{Filter, Route, Starts, second_byte_bit};

/// How a pattern looks for the start of a match.
#[derive(Clone, Debug)]
pub struct Search {
    /// The runtime's `Starts`.
    pub starts: Vec<u8>,
    /// Each of the runtime's `Point`s.
    pub points: Vec<Vec<u8>>,
    /// A match starts with the haystack.
    pub is_anchored: bool,
    /// A point has a DFA that reads back.
    pub reads_back: bool,
    /// What takes over from attempts.
    pub locator: Locator,
    /// What the filter of each route looks for, in words that hold none of the pattern's text. The routes that
    /// locate follow, each with one of these.
    pub filters: Vec<String>,
}

/// The part of a search that does not depend on the engine.
#[derive(Default)]
pub(crate) struct Filters {
    points: Vec<Vec<u8>>,
    /// For each point, whether it has a DFA.
    reads_back: Vec<bool>,
    /// Each with the index of its point, and its description.
    list: Vec<(Filter, usize, String)>,
}

impl Filters {
    pub fn new(analysis: &Analysis<'_>) -> Self {
        let (expr, sets) = (&analysis.syntax.rules[0].expr, &analysis.syntax.sets);
        let mut filters = Self::default();
        if anchors::starts_at_edge(expr) {
            filters.list.push((Filter::Start, 0, "the start of the haystack".into()));
            return filters;
        }
        let is_enabled = analysis.options.optimizations.prefilter;
        let end = is_enabled.then(|| point::end(expr)).flatten();
        // Only a few starts are so near the end, whatever the text is.
        let needs_no_other = end.is_some() && expr.length(sets).max.is_some();
        let (mut others, unfolded) = (Vec::new(), point::unfolded(&analysis.syntax));
        if is_enabled && !needs_no_other {
            others = point::choose(analysis);
            if let Some(point) = point::in_bodies(&unfolded, sets) {
                others.insert(others.iter().take_while(|other| other.cost() <= point.cost()).count(), point);
            }
        }
        let mut none = Some((Filter::None, 0, "the first two bytes of a match, at every start".to_owned()));
        for point in end.into_iter().chain(others) {
            filters.list.extend(none.take_if(|_| point.is_common()));
            filters.add(&point, analysis);
        }
        filters.list.extend(none.filter(|_| !needs_no_other));
        filters
    }

    fn add(&mut self, point: &Point<'_>, analysis: &Analysis<'_>) {
        let (table, reads_back) = point_table::write(point, analysis);
        let index = self.points.len();
        self.points.push(table);
        self.reads_back.push(reads_back);
        let before = point.before.length(&analysis.syntax.sets);
        let place = match (before.min, before.max) {
            _ if point.lead.is_some() => "in a look-behind".to_owned(),
            (0, Some(0)) => "at the start of a match".to_owned(),
            (min, Some(max)) if min == max => format!("{min} bytes into a match"),
            (min, _) => format!("{min} or more bytes into a match"),
        };
        match &point.sign {
            Sign::End => self.list.push((Filter::End, index, "the end of the haystack, and back from there".into())),
            Sign::Run(_, [length, _]) => {
                self.list.push((Filter::Run, index, format!("a run of {length} bytes of one class, {place}")));
            }
            Sign::Strings(strings, buckets, screens) => {
                let which = if strings.len() == 1 { "a string".into() } else { format!("{} strings", strings.len()) };
                let has_more_than_two = buckets.columns[2] != buckets.columns[0];
                let screen = analysis.options.optimizations.screens.then_some((Filter::Screen, "two bytes"));
                let probes = has_more_than_two.then_some((Filter::Probes, "four bytes"));
                // They are between the two in speed, so they can win only where the screens leak.
                let two_probes = !has_more_than_two || !screens.is_likely_best() || strings.len() > 1;
                let two_probes = two_probes.then_some((Filter::TwoProbes, "two sets of bytes"));
                let order =
                    if screens.is_likely_best() { [screen, probes, two_probes] } else { [probes, two_probes, screen] };
                let described = |(filter, what)| (filter, index, format!("{what} of {which}, {place}"));
                self.list.extend(order.into_iter().flatten().map(described));
            }
        }
    }

    pub fn is_anchored(&self) -> bool {
        self.list[0].0 == Filter::Start
    }

    /// The search, with routes for the locator too if it `locates` at a speed that can win.
    pub fn finish(&self, analysis: &Analysis<'_>, locator: Locator, locates: bool, finds_first: bool) -> Search {
        let (expr, sets) = (&analysis.syntax.rules[0].expr, &analysis.syntax.sets);
        let enabled = analysis.options.optimizations;
        let mut routes = Vec::new();
        routes.extend(self.list.iter().map(|&(filter, point, _)| Route::new(filter, point, false).0));
        // An end that has its own DFA leaves one attempt to make.
        let gains = |&&(filter, point, _): &&(Filter, usize, String)| {
            locates && (filter != Filter::End || !self.reads_back[point])
        };
        routes.extend(self.list.iter().filter(gains).map(|&(filter, point, _)| Route::new(filter, point, true).0));
        let (firsts, seconds) =
            pair_tables(enabled.prefilter.then(|| Prefixes::pairs(expr, sets)), analysis.alphabet.text);
        let inside_line = (0..=u8::MAX).filter(|byte| !b"\n\r".contains(byte));
        let not_after = (enabled.prefilter && anchors::starts_with_line(expr)).then(|| Nibbles::of(inside_line).0);
        let starts = to_bytes(&Starts {
            routes: &routes,
            // One attempt is linear by itself.
            most_work: if self.is_anchored() { usize::MAX } else { locator.most_work(analysis) },
            finds_first: finds_first && !self.is_anchored(),
            trails: analysis.syntax.rules[0].trails,
            not_after: not_after.as_slice(),
            firsts,
            seconds: &seconds,
        });
        let filters = self.list.iter().map(|(.., description)| description.clone()).collect();
        Search {
            starts,
            points: self.points.clone(),
            is_anchored: self.is_anchored(),
            reads_back: self.reads_back.contains(&true),
            locator,
            filters,
        }
    }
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

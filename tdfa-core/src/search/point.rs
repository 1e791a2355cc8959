//! The choice of a *point*: a place that every match passes, with something rare there.
//!
//! It is a gap in a concatenation, or one in each branch of an alternation, so one mechanism serves
//! prefix, inner and suffix literals. What is rare is either a few bytes near it, or a long run of one class.

use super::anchors::{bytes_beside, takes_no_room};
use super::packed_pair::{self, BY_TEDDY, Pair};
use super::prefixes::{DEPTH, Prefix, Prefixes, bytes_ahead};
use super::teddy::{Buckets, Columns};
use crate::analysis::Analysis;
use crate::expr::{Expr, Length, SymbolSet};
use crate::frequency;
use crate::syntax::Syntax;
use crate::util::{ByteSet, sort_by};
use std::collections::VecDeque;
use std::ops::Range;
use tdfa_runtime::table::prefilter::{MAX_RUN, SURROUNDINGS};

/// The chance above which a point is unlikely to be rare in any text.
const TOO_COMMON: f64 = 0.32;
/// The cost below which no other point is looked for.
pub(super) const RARE_ENOUGH: f64 = 0.000_1;
/// The places that are weighed in one segment, and in all. Weighing one takes about 0.2 ms.
const PLACES_PER_SEGMENT: usize = 40;
const PLACES: usize = 80;
/// The segments whose points are kept. Each takes half a kilobyte, and a turn when the others fail.
const POINTS: usize = 4;
/// The most branches that each get a point of their own.
const BRANCHES: usize = 8;
/// The shortest run that is worth looking for.
const MIN_RUN: usize = 5;

/// The least chance that a byte of a class is followed by another.
const STICKINESS: f64 = 0.5;
/// The share of the letters of another script, in a text that is searched for them.
const OWN_SCRIPT: f64 = 0.7;

/// What to look for at a point.
pub(super) enum Sign {
    /// One of these strings.
    Strings(Vec<Columns>, Buckets, Pair),
    /// This many bytes of a set, and this many if none of them is ASCII.
    Run(ByteSet, [usize; 2]),
}

pub(super) struct Point<'e> {
    /// Matches all of a match that lies before the point.
    pub before: Expr,
    /// If the point is in one concatenation, the items of that and its index among them.
    pub place: Option<(&'e [Expr], usize)>,
    /// The fewest bytes of a match that lie after it.
    pub min_after: usize,
    /// If the point is in a look-behind, the bytes from it up to the start of the match. `before` then matches those.
    pub lead: Option<Length>,
    pub sign: Sign,
    /// The hits that are expected for each byte, weighted by the work that each leaves.
    pub hits: f64,
    /// The cost of looking at a byte, beyond that of a packed pair.
    scan: f64,
}

impl Point<'_> {
    /// The expected time for each byte, with that of a hit as the unit.
    pub fn cost(&self) -> f64 {
        self.hits + self.scan
    }
}

/// The points to look for, cheapest first. Each is the best of its *segment*: a part of the pattern that a loop, or more
/// than the surroundings of a hit, parts from the next. So text that is full of one may well lack another.
pub(super) fn choose<'e>(analysis: &'e Analysis<'_>) -> Vec<Point<'e>> {
    let (items, sets) = (analysis.syntax.rules[0].expr.items(), &analysis.syntax.sets);
    let enabled = analysis.options.optimizations;
    let mut chooser = Chooser { sets, prefixes: Prefixes::new(sets), fuel: 0 };
    let (mut points, mut fuel) = (Vec::<(usize, Point<'e>)>::new(), PLACES);
    let count = if enabled.other_points { POINTS } else { 1 };
    for segment in segments(items, sets) {
        let given = fuel.min(PLACES_PER_SEGMENT);
        if given == 0 {
            break;
        }
        chooser.fuel = given;
        let bound = points.get(count - 1).map(|(_, worst)| worst.cost());
        let kinds = Kinds { runs: enabled.long_runs, inner: true, bound };
        let found = chooser.among(items, segment, Length::ZERO, ByteSet::ALL, kinds);
        fuel -= given - chooser.fuel;
        points.extend(found.filter(|(_, new)| points.iter().all(|(_, known)| !known.sign.is_like(&new.sign))));
        sort_by(&mut points, &|a, b| a.1.cost().total_cmp(&b.1.cost()));
        points.truncate(count);
    }
    // In another script any text is one long run, and the points of branches lie where the start of none does.
    if let Some(&(index, ref best)) = points.first().filter(|_| enabled.other_points) {
        let is_inside = best.place.is_none_or(|(own, _)| !std::ptr::eq(own, items));
        if is_inside || matches!(best.sign, Sign::Run(..)) {
            chooser.fuel = PLACES_PER_SEGMENT;
            let kinds = Kinds { runs: false, inner: !is_inside, bound: None };
            points.extend(chooser.among(items, index..index + 1, Length::ZERO, ByteSet::ALL, kinds));
        }
    }
    points.into_iter().map(|(_, point)| point).collect()
}

/// A pattern as the text reads where one of its look-arounds has matched: with the body in line.
pub(super) struct Unfolded {
    items: Vec<Expr>,
    body: Range<usize>,
    is_behind: bool,
}

/// The pattern, unfolded at each look-ahead that every match passes, and at each look-behind before its first symbol.
pub(super) fn unfolded(syntax: &Syntax) -> Vec<Unfolded> {
    let items = syntax.rules[0].expr.items();
    let unfold = |(index, item): (usize, &Expr)| {
        let (is_behind, body) = syntax.required(item).filter(|(_, body)| body.least_symbols() > 1)?;
        let (body, before) = (body.items(), &items[..index]);
        match is_behind {
            false => Some(Unfolded { items: [before, body].concat(), body: index..index + body.len(), is_behind }),
            true if before.iter().all(takes_no_room) => {
                Some(Unfolded { items: [body, &items[index + 1..]].concat(), body: 0..body.len(), is_behind })
            }
            true => None,
        }
    };
    items.iter().enumerate().filter_map(unfold).take(POINTS).collect()
}

/// The best point in the body of any of them.
pub(super) fn in_bodies<'e>(unfolded: &'e [Unfolded], sets: &'e [SymbolSet]) -> Option<Point<'e>> {
    let best = |Unfolded { items, body, is_behind }: &'e Unfolded| {
        let mut chooser = Chooser { sets, prefixes: Prefixes::new(sets), fuel: PLACES_PER_SEGMENT };
        let kinds = Kinds { runs: false, inner: true, bound: None };
        let (index, point) = chooser.among(items, body.clone(), Length::ZERO, ByteSet::ALL, kinds)?;
        if !is_behind {
            return Some(point);
        }
        let rest = Expr::concat(items[index..body.end].to_vec());
        let is_at_item = point.place.is_some_and(|(own, _)| std::ptr::eq(own, &items[..]));
        let lead = Length { min: if is_at_item { rest.length(sets).min } else { 0 }, ..rest.length(sets) };
        Some(Point { before: rest, lead: Some(lead), ..point })
    };
    unfolded.iter().filter_map(best).min_by(|a, b| a.cost().total_cmp(&b.cost()))
}

/// The ranges of `items` that are segments, from both ends inwards: what follows the last `.*` keeps attempts from
/// reading to the end of each line, so it must not be the one that goes unweighed.
fn segments(items: &[Expr], sets: &[SymbolSet]) -> impl Iterator<Item = Range<usize>> {
    let (mut segments, mut start, mut bytes) = (VecDeque::new(), 0, 0);
    for (index, item) in items.iter().enumerate() {
        bytes += item.length(sets).min.min(SURROUNDINGS);
        if matches!(item, Expr::Alt(_) | Expr::Repeat(_)) || bytes >= SURROUNDINGS || index + 1 == items.len() {
            segments.push_back(start..index + 1);
            start = index + 1;
            bytes = 0;
        }
    }
    (0..segments.len()).filter_map(move |turn| if turn % 2 == 0 { segments.pop_front() } else { segments.pop_back() })
}

impl Sign {
    /// Whether the same text has both.
    fn is_like(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Strings(own, ..), Self::Strings(other, ..)) => own == other,
            (Self::Run(own, _), Self::Run(other, _)) => own == other,
            _ => false,
        }
    }
}

/// The kinds of point that are weighed, besides strings.
#[derive(Clone, Copy)]
struct Kinds {
    runs: bool,
    /// Those inside an item.
    inner: bool,
    /// Only those that cost less than this.
    bound: Option<f64>,
}

/// The points of all branches are looked for together, which only strings allow.
const IN_BRANCH: Kinds = Kinds { runs: false, inner: true, bound: None };

struct Chooser<'s> {
    sets: &'s [SymbolSet],
    prefixes: Prefixes<'s>,
    fuel: usize,
}

impl Chooser<'_> {
    /// The best point in a `range` of a concatenation, and the index of its item. The concatenation comes after
    /// `before` bytes, the last of which is in `previous`.
    fn among<'e>(
        &mut self,
        items: &'e [Expr],
        range: Range<usize>,
        mut before: Length,
        mut previous: ByteSet,
        kinds: Kinds,
    ) -> Option<(usize, Point<'e>)> {
        let mut best: Option<(usize, Point<'e>)> = None;
        let mut min_after = items.iter().fold(0usize, |sum, item| sum.saturating_add(item.length(self.sets).min));
        for (index, item) in items[..range.end].iter().enumerate() {
            let length = item.length(self.sets);
            // Letters of another script are common in their own text, but most text has none.
            let is_foreign = (item.bytes(self.sets, ByteSet::HIGH) & !ByteSet::HIGH).is_empty();
            let most = if is_foreign && length.min > 0 { 2.0 } else { TOO_COMMON } * effort(before);
            let bound = best.as_ref().map(|(_, best)| best.cost()).or(kinds.bound).unwrap_or(most);
            if self.fuel == 0 || bound < RARE_ENOUGH {
                break;
            }
            // Inside a long stretch of one symbol, a point is no better than the one before it.
            let is_new = index == 0 || items[index - 1..].iter().take(DEPTH + 1).any(|other| other != item);
            if range.contains(&index) && is_new && (length.max != Some(0) || bytes_ahead(item) != ByteSet::ALL) {
                self.fuel -= 1;
                let here = |(sign, chance, scan)| Point {
                    before: Expr::EMPTY,
                    place: Some((items, index)),
                    min_after,
                    lead: None,
                    sign,
                    hits: effort(before) * chance,
                    scan,
                };
                let own = self
                    .strings(&items[index..], previous)
                    .and_then(|strings| one_of(strings, effort(before), bound))
                    .into_iter()
                    .chain(kinds.runs.then(|| self.run(&items[index..])).flatten())
                    .map(here);
                let own = own.min_by(|a, b| a.cost().total_cmp(&b.cost()));
                let is_rare = own.as_ref().is_some_and(|own| own.hits < 2.0 * RARE_ENOUGH);
                let inner = if is_rare || !kinds.inner { None } else { self.inside(item, before, previous, bound) };
                let cheapest = own.into_iter().chain(inner).min_by(|a, b| a.cost().total_cmp(&b.cost()));
                best = cheapest.filter(|point| point.cost() < bound).map(|point| (index, point)).or(best);
            }
            before = before.then(length);
            min_after = min_after.saturating_sub(length.min);
            previous = match item {
                Expr::Look(look) => previous & bytes_beside(|behind, ahead| look.holds(behind, ahead)),
                Expr::Around(around) if around.is_behind => previous & around.nearest,
                _ if length.min == 0 => item.bytes(self.sets, ByteSet::range(0x80, 0xBF)) | previous,
                _ => item.bytes(self.sets, ByteSet::range(0x80, 0xBF)),
            };
        }
        let (index, point) = best?;
        let before = Expr::concat(items[..index].iter().chain(point.before.items()).cloned().collect());
        Some((index, Point { before, ..point }))
    }

    /// The best point in the first iteration of a repetition, or in each branch of an alternation.
    fn inside<'e>(&mut self, item: &'e Expr, before: Length, previous: ByteSet, bound: f64) -> Option<Point<'e>> {
        match item {
            Expr::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body, Expr::Symbol(_)) => {
                let items = repeat.body.items();
                Some(self.among(items, 0..items.len(), before, previous, IN_BRANCH)?.1)
            }
            Expr::Alt(alt) if alt.branches.len() <= BRANCHES => {
                let (mut befores, mut strings, mut min_after) = (Vec::new(), Vec::new(), usize::MAX);
                for branch in &alt.branches {
                    let items = branch.items();
                    let (_, point) = self.among(items, 0..items.len(), before, previous, IN_BRANCH)?;
                    let Sign::Strings(own, ..) = point.sign else { return None };
                    strings.extend(own);
                    befores.push(point.before);
                    min_after = min_after.min(point.min_after);
                }
                let branches = Expr::alt(befores, self.sets);
                let effort = effort(before.then(branches.length(self.sets)));
                let (sign, chance, scan) = one_of(strings, effort, bound)?;
                let hits = effort * chance;
                Some(Point { before: branches, place: None, min_after, lead: None, sign, hits, scan })
            }
            _ => None,
        }
    }

    fn strings(&mut self, items: &[Expr], previous: ByteSet) -> Option<Vec<Columns>> {
        let prefixes = self.prefixes.of(items);
        if prefixes.iter().any(|prefix| prefix.sets.is_empty()) {
            return None;
        }
        let columns =
            |prefix: &Prefix| std::array::from_fn(|column| if column == 0 { previous } else { prefix.at(column - 1) });
        Some(prefixes.iter().map(columns).collect())
    }

    /// The rarest run that every match of `items` starts with.
    fn run(&self, items: &[Expr]) -> Option<Weighed> {
        let (mut bytes, mut length, mut wide_length, mut best) = (ByteSet::EMPTY, 0, 0, None::<Weighed>);
        let mut symbols = 0;
        for item in items.iter().filter(|item| !item.is_marker()).take(MAX_RUN) {
            symbols += item.least_symbols().min(MAX_RUN);
            bytes |= item.bytes(self.sets, ByteSet::HIGH);
            let shortest = item.length(self.sets).min.min(MAX_RUN);
            length = MAX_RUN.min(length + shortest);
            wide_length = MAX_RUN.min(wide_length + shortest.max(2 * self.characters(item)));
            // Bytes of one class come together, so a run is far likelier than that many independent bytes.
            // Bytes do not tell the letters of another script apart, so a word in one is no rarer than any of its length.
            let share = frequency::of_set(bytes) + if length > symbols { OWN_SCRIPT } else { 0.0 };
            let chance = share.max(STICKINESS).powi(symbols.min(length) as i32 - 1) * share;
            if length >= MIN_RUN && best.as_ref().is_none_or(|best| chance < best.1) {
                best = Some((Sign::Run(bytes, [length, wide_length]), chance, BY_TEDDY));
            }
            if length == MAX_RUN || share > 0.9 {
                break;
            }
        }
        best
    }

    /// A number of characters that `item` is sure to match, none of which is a raw byte above 0x7F.
    fn characters(&self, item: &Expr) -> usize {
        match item {
            Expr::Symbol(set) => (self.sets[set.index()].single_bytes() & ByteSet::HIGH).is_empty().into(),
            Expr::Repeat(repeat) => MAX_RUN.min(self.characters(&repeat.body) * MAX_RUN.min(repeat.min as usize)),
            _ => 0,
        }
    }
}

/// A sign, with its hits for each byte and the cost of its scan.
type Weighed = (Sign, f64, f64);

/// `None` if the cost is sure to reach `bound`, when each hit takes `effort`.
fn one_of(strings: Vec<Columns>, effort: f64, bound: f64) -> Option<Weighed> {
    let pair = packed_pair::choose(&strings);
    let scan = pair.scan_cost();
    // A small gain is within the error of the estimates, and not worth the build time.
    let limit = f64::min(0.8 * (bound - scan), 0.95 * bound - scan);
    let buckets = (limit > 0.0).then(|| Buckets::new(&strings, limit / effort))??;
    let chance = buckets.chance;
    Some((Sign::Strings(strings, buckets, pair), chance, scan))
}

/// A hit costs more when it leaves a window of starts to try.
fn effort(before: Length) -> f64 {
    if before.fixed().is_some() { 1.0 } else { 3.0 }
}

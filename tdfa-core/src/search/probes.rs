//! The vector prefilter: four rare bytes at fixed distances from one point of the pattern.
//!
//! The point is a gap in the top-level concatenation, so one mechanism serves prefix, inner and
//! suffix literals. A hit does not give the start of a match, only a window for it: the search
//! walks back over the bytes that the part before the point could hold.

use super::anchors::only_beside;
use super::prefixes::{DEPTH, Prefix, Prefixes};
use crate::expr::{Expr, Length, SymbolSet};
use crate::frequency;
use crate::look::{Context, Look};
use crate::tables::words::to_bytes;
use crate::util::ByteSet;
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::probes::{BUCKETS, PROBES, Probes, bucket_entries};

/// Hits per byte above which the scalar scan is as fast.
const TOO_COMMON: f64 = 0.06;
/// Hits per byte below which it pays to look for one probe's bytes before testing the others.
const RARE: f64 = 0.004;
/// Hits per byte below which no other point is looked for.
const RARE_ENOUGH: f64 = 0.000_02;
const POINTS: usize = 24;

/// What each probe accepts, for one or more of the strings that can be at the point.
type Bucket = [Widened; PROBES];

/// A byte set, widened to all pairs of its low and high nibbles, as a vector shuffle tests it.
#[derive(Clone, Copy)]
struct Widened {
    low: u16,
    high: u16,
    exact: ByteSet,
    chance: f64,
}

pub(super) struct Point {
    index: usize,
    pub before: Length,
    buckets: Vec<Bucket>,
    /// Where each probe looks. Column 0 is the byte before the point.
    columns: [usize; PROBES],
    cost: f64,
}

/// The point with the fewest expected hits, unless all have too many.
pub(super) fn choose(expr: &Expr, sets: &[SymbolSet]) -> Option<Point> {
    let (items, mut prefixes) = (expr.items(), Prefixes::new(sets));
    let (mut best, mut before, mut previous, mut tried) = (None::<Point>, Length::ZERO, ByteSet::ALL, 0);
    for (index, item) in items.iter().enumerate() {
        let length = item.length(sets);
        if length.max == Some(0) {
            if let Expr::Look(look) = item {
                previous = previous & bytes_behind(*look);
            }
            continue;
        }
        let point = Point::new(index, before, previous, &prefixes.of(&items[index..]));
        if point.cost < best.as_ref().map_or(TOO_COMMON, |best| best.cost) {
            best = Some(point);
        }
        tried += 1;
        if tried == POINTS || best.as_ref().is_some_and(|best| best.cost < RARE_ENOUGH) {
            break;
        }
        before = before.then(length);
        previous =
            bytes_in(item, sets, ByteSet::range(0x80, 0xBF)) | if length.min == 0 { previous } else { ByteSet::EMPTY };
    }
    best
}

/// The bytes after which an assertion can hold. The runtime reads a zero before the haystack.
fn bytes_behind(look: Look) -> ByteSet {
    let line_starts = [Context::Edge, Context::LineFeed, Context::CarriageReturn];
    match only_beside(&line_starts, |behind, ahead| look.holds(behind, ahead)) {
        true => [0, b'\n', b'\r'].into_iter().fold(ByteSet::EMPTY, |all, byte| all | ByteSet::range(byte, byte)),
        false => ByteSet::ALL,
    }
}

/// The bytes in matches of `expr`, with `wide` standing for those of any wide character.
fn bytes_in(expr: &Expr, sets: &[SymbolSet], wide: ByteSet) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    expr.walk(&mut |expr| {
        if let Expr::Symbol(set) = expr {
            let set = &sets[set.index()];
            bytes |= set.single_bytes() | if set.is_wide() { wide } else { ByteSet::EMPTY };
        }
    });
    bytes
}

impl Widened {
    const ALL: Self = Self { low: u16::MAX, high: u16::MAX, exact: ByteSet::ALL, chance: 1.0 };

    fn new(exact: ByteSet) -> Self {
        if exact == ByteSet::ALL {
            return Self::ALL;
        }
        let (mut low, mut high, mut row) = (0, 0, 0);
        while row < 16 {
            (low, high, row) = (low | exact.row(row), high | u16::from(exact.row(row) != 0) << row, row + 1);
        }
        Self::of_nibbles(low, high, exact)
    }

    fn of_nibbles(low: u16, high: u16, exact: ByteSet) -> Self {
        let (mut rows, mut chance) = (high, 0.0);
        while rows != 0 {
            let (base, mut bits) = (rows.trailing_zeros() * 16, u32::from(low));
            rows &= rows - 1;
            while bits != 0 {
                let start = bits.trailing_zeros();
                let end = start + (bits >> start).trailing_ones();
                bits &= u32::MAX << end;
                chance += frequency::of_range(((base + start) as u8, (base + end - 1) as u8));
            }
        }
        Self { low, high, exact, chance }
    }

    fn union(self, other: Self) -> Self {
        Self::of_nibbles(self.low | other.low, self.high | other.high, self.exact | other.exact)
    }
}

fn chance(bucket: &Bucket) -> f64 {
    bucket.iter().map(|set| set.chance).product()
}

/// Puts each string, the commonest first, where it adds the fewest hits.
fn into_buckets(mut strings: Vec<Bucket>) -> Vec<Bucket> {
    strings.sort_by(|a, b| chance(b).total_cmp(&chance(a)));
    let rest = strings.split_off(strings.len().min(BUCKETS));
    for string in rest {
        let merged = strings.iter().map(|bucket| std::array::from_fn(|probe| bucket[probe].union(string[probe])));
        let added =
            merged.enumerate().map(|(index, merged)| (chance(&merged) - chance(&strings[index]), index, merged));
        if let Some((_, index, merged)) = added.min_by(|a, b| a.0.total_cmp(&b.0)) {
            strings[index] = merged;
        }
    }
    strings
}

impl Point {
    fn new(index: usize, before: Length, previous: ByteSet, prefixes: &[Prefix]) -> Self {
        let previous = Widened::new(previous);
        let columns_of = |prefix: &Prefix| {
            std::array::from_fn(|column| if column == 0 { previous } else { Widened::new(prefix.at(column - 1)) })
        };
        let strings: Vec<[Widened; DEPTH + 1]> = prefixes.iter().map(columns_of).collect();
        let (mut used, mut chances) = ([false; DEPTH + 1], vec![1.0; strings.len()]);
        let columns = [(); PROBES].map(|()| {
            let with = |column: usize| {
                strings.iter().zip(&chances).map(|(string, chance)| string[column].chance * chance).sum::<f64>()
            };
            let unused = (0..=DEPTH).filter(|&column| !used[column]).map(|column| (with(column), column));
            let column = unused.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |best| best.1);
            chances.iter_mut().zip(&strings).for_each(|(chance, string)| *chance *= string[column].chance);
            used[column] = true;
            column
        });
        let buckets = into_buckets(strings.iter().map(|string| columns.map(|column| string[column])).collect());
        // A hit costs more when it leaves a window of starts to try.
        let effort = if before.fixed().is_some() { 1.0 } else { 3.0 };
        let vacuous = prefixes.iter().any(|prefix| prefix.sets.is_empty());
        let cost = if vacuous { f64::INFINITY } else { effort * buckets.iter().map(chance).sum::<f64>() };
        Self { index, before, buckets, columns, cost }
    }

    /// The [`Probes`].
    pub fn write(&self, expr: &Expr, sets: &[SymbolSet]) -> Vec<u8> {
        let earlier = &expr.items()[..self.index];
        let before = earlier.iter().fold(ByteSet::EMPTY, |all, item| all | bytes_in(item, sets, ByteSet::HIGH));
        let mut buckets = [0; 32 * PROBES];
        for (bit, bucket) in self.buckets.iter().enumerate() {
            for (probe, set) in bucket.iter().enumerate() {
                for nibble in 0..16 {
                    let [low, high] = bucket_entries(probe, nibble, nibble);
                    buckets[low] |= (set.low >> nibble & 1) as u8 * (1 << bit);
                    buckets[high] |= (set.high >> nibble & 1) as u8 * (1 << bit);
                }
            }
        }
        let rarest = self.buckets.iter().fold(ByteSet::EMPTY, |all, bucket| all | bucket[0].exact);
        let is_rare = rarest.len() <= 2 && frequency::of_set(rarest) < RARE;
        to_bytes(&Probes {
            min_before: self.before.min,
            max_before: self.before.max.unwrap_or(usize::MAX),
            columns: &self.columns.map(|column| column as u8),
            buckets: &buckets,
            rare_bytes: &rarest.bytes().filter(|_| is_rare).collect::<Vec<_>>(),
            bytes_before: &Nibbles::of(before.bytes()).0,
        })
    }
}

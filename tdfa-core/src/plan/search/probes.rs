//! The vector prefilter: up to three rare bytes at fixed distances from one point of the pattern.
//!
//! The point is a gap in the top-level concatenation, so one mechanism serves prefix, inner and
//! suffix literals. A hit does not give the start of a match, only a window for it: the search
//! walks back over the bytes that the part before the point could hold.

use super::prefixes::{DEPTH, Prefix, Prefixes, single_bytes};
use crate::expr::{Expr, Length, SymbolSet};
use crate::plan::blob::{Blob, NONE};
use crate::plan::frequency;
use crate::util::ByteSet;

/// Hits per byte above which the scalar scan is as fast.
const TOO_COMMON: f64 = 0.06;
/// Hits per byte below which it pays to look for one probe's bytes before testing the others.
const RARE: f64 = 0.004;
/// Hits per byte below which no other point is looked for.
const RARE_ENOUGH: f64 = 0.000_02;
const POINTS: usize = 24;
const PROBES: usize = 3;

/// A bucket is one string of byte sets. Column 0 is the byte before the point.
type Bucket = [Nibbles; DEPTH + 1];

/// A byte set, widened to all pairs of its low and high nibbles, as a vector shuffle tests it.
#[derive(Clone, Copy)]
struct Nibbles {
    low: u16,
    high: u16,
    exact: ByteSet,
    chance: f64,
}

struct Point {
    index: usize,
    before: Length,
    buckets: Vec<Bucket>,
    columns: Vec<usize>,
    cost: f64,
}

pub(super) fn encode(expr: &Expr, sets: &[SymbolSet], prefixes: &mut Prefixes<'_>) -> Option<Vec<u8>> {
    let items = expr.items();
    let (mut best, mut before, mut previous, mut tried) = (None::<Point>, Length::ZERO, ByteSet::ALL, 0);
    for (index, item) in items.iter().enumerate() {
        let length = item.length(sets);
        if length.max == Some(0) {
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
    let point = best?;
    let passable =
        items[..point.index].iter().fold(ByteSet::EMPTY, |all, item| all | bytes_in(item, sets, ByteSet::HIGH));
    Some(point.encode(passable))
}

/// The bytes in matches of `expr`, with `wide` standing for those of any wide character.
fn bytes_in(expr: &Expr, sets: &[SymbolSet], wide: ByteSet) -> ByteSet {
    let mut bytes = ByteSet::EMPTY;
    expr.walk(&mut |expr| {
        if let Expr::Symbol(set) = expr {
            let set = &sets[set.index()];
            bytes |= single_bytes(set) | if set.is_wide() { wide } else { ByteSet::EMPTY };
        }
    });
    bytes
}

impl Nibbles {
    const ALL: Self = Self { low: u16::MAX, high: u16::MAX, exact: ByteSet::ALL, chance: 1.0 };

    fn new(exact: ByteSet) -> Self {
        if exact == ByteSet::ALL {
            return Self::ALL;
        }
        let (mut low, mut high, mut chance) = (0, 0, 0.0);
        for row in 0..16 {
            low |= exact.row(row);
            high |= u16::from(exact.row(row) != 0) << row;
        }
        let mut rows = high;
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
}

impl Point {
    fn new(index: usize, before: Length, previous: ByteSet, prefixes: &[Prefix]) -> Self {
        let previous = Nibbles::new(previous);
        let bucket = |prefix: &Prefix| {
            std::array::from_fn(|column| if column == 0 { previous } else { Nibbles::new(prefix.at(column - 1)) })
        };
        let buckets: Vec<Bucket> = prefixes.iter().map(bucket).collect();
        let (mut columns, mut chances) = (Vec::new(), vec![1.0; buckets.len()]);
        for _ in 0..PROBES {
            let with = |column: usize| {
                buckets.iter().zip(&chances).map(|(bucket, chance)| bucket[column].chance * chance).sum::<f64>()
            };
            let unused = (0..=DEPTH).filter(|column| !columns.contains(column)).map(|column| (with(column), column));
            let column = unused.min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |best| best.1);
            chances.iter_mut().zip(&buckets).for_each(|(chance, bucket)| *chance *= bucket[column].chance);
            columns.push(column);
        }
        // A hit costs more when it leaves a window of starts to try.
        let effort = if before.fixed().is_some() { 1.0 } else { 3.0 };
        let vacuous = prefixes.iter().any(|prefix| prefix.sets.is_empty());
        let cost = if vacuous { f64::INFINITY } else { effort * chances.iter().sum::<f64>() };
        Self { index, before, buckets, columns, cost }
    }

    /// The runtime's `Probes`.
    fn encode(&self, passable: ByteSet) -> Vec<u8> {
        let mut tables = Vec::new();
        for &column in &self.columns {
            for half in [|set: Nibbles| set.low, |set: Nibbles| set.high] {
                let bits = |nibble: u8| {
                    self.buckets
                        .iter()
                        .rev()
                        .fold(0, |bits, bucket| bits << 1 | (half(bucket[column]) >> nibble & 1) as u8)
                };
                tables.extend((0..16).map(bits));
            }
        }
        let rarest = self.buckets.iter().fold(ByteSet::EMPTY, |all, bucket| all | bucket[self.columns[0]].exact);
        let gate: Vec<u8> =
            if rarest.len() <= 2 && frequency::of_set(rarest) < RARE { rarest.bytes().collect() } else { Vec::new() };
        let passable: Vec<u8> = (0..16).flat_map(|high| passable.row(high).to_le_bytes()).collect();
        let blob = Blob::default()
            .word(self.before.min.min(NONE as usize))
            .word(self.before.max.unwrap_or(usize::MAX).min(NONE as usize));
        let blob = self.columns.iter().fold(blob, |blob, &column| blob.word(column));
        blob.bytes(&tables).bytes(&gate).bytes(&passable).0
    }
}

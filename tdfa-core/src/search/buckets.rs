//! The strings that can be at a point, as four probes test them.

use crate::frequency;
use crate::util::{ByteSet, sort_by};
use tdfa_runtime::table::point::{BUCKETS, LAST_COLUMN, PROBES};

/// The power to which the chance of a set is raised when another probe has the same set.
const REPEATED: f64 = 0.3;

/// The most that a check may pass of the hits.
const CHECK_PASSES: f64 = 0.85;

/// The bytes that one string allows in each column. Column 0 is the byte before the point.
pub(super) type Columns = [ByteSet; LAST_COLUMN + 1];

/// One or more of the strings that can be at the point.
#[derive(Clone, Copy)]
pub(super) struct Bucket {
    /// What each probe accepts.
    pub probed: [Widened; PROBES],
    /// What the strings allow in any column.
    pub columns: Columns,
}

/// A byte set, widened to all pairs of its low and high nibbles, as a vector shuffle tests it.
#[derive(Clone, Copy)]
pub(super) struct Widened {
    pub low: u16,
    pub high: u16,
    chance: f64,
}

pub(super) struct Buckets {
    pub buckets: Vec<Bucket>,
    /// Where each probe looks, rarest first.
    pub columns: [usize; PROBES],
    /// The hits that are expected for each byte.
    pub chance: f64,
}

impl Buckets {
    /// `None` if there would be `limit` hits for each byte, or more.
    pub fn new(exact: &[Columns], limit: f64) -> Option<Self> {
        let apart = Self::apart(exact, limit);
        if exact.len() == 1 {
            return apart;
        }
        // Strings that overlap count the same text twice, so their union can be the rarer.
        let merged = exact.iter().fold([ByteSet::EMPTY; LAST_COLUMN + 1], |all, string| union(&all, string));
        Self::apart(&[merged], apart.as_ref().map_or(limit, |apart| 0.8 * apart.chance)).or(apart)
    }

    /// The columns that no probe looks at and that would rule out many hits, with what each bucket accepts there.
    pub fn checks(&self) -> Vec<(usize, Vec<Widened>)> {
        let column =
            |column: usize| (column, self.buckets.iter().map(|bucket| Widened::new(bucket.columns[column])).collect());
        let tells = |(_, sets): &(usize, Vec<Widened>)| {
            let passed: f64 = sets.iter().zip(&self.buckets).map(|(set, bucket)| set.chance * chance(bucket)).sum();
            passed < CHECK_PASSES * self.buckets.iter().map(chance).sum::<f64>()
        };
        let unprobed = (0..=LAST_COLUMN).filter(|column| self.buckets.len() > 1 && !self.columns.contains(column));
        unprobed.map(column).filter(tells).collect()
    }

    fn apart(exact: &[Columns], limit: f64) -> Option<Self> {
        let strings: Vec<[Widened; LAST_COLUMN + 1]> = exact.iter().map(|string| string.map(Widened::new)).collect();
        let mut chances = vec![1.0; strings.len()];
        let mut used: Vec<usize> = Vec::new();
        let columns = [(); PROBES].map(|()| {
            // Text repeats itself, so a second look for the same bytes tells less than the first.
            let factor = |index: usize, column: usize| match strings[index][column].chance {
                chance if used.iter().any(|&other| exact[index][other] == exact[index][column]) => {
                    chance.powf(REPEATED)
                }
                chance => chance,
            };
            let with =
                |column: usize| (0..strings.len()).map(|index| factor(index, column) * chances[index]).sum::<f64>();
            let useful = (0..=LAST_COLUMN)
                .filter(|column| !used.contains(column) && exact.iter().any(|string| string[*column] != ByteSet::ALL));
            let Some((_, column)) = useful.map(|column| (with(column), column)).min_by(|a, b| a.0.total_cmp(&b.0))
            else {
                return used.first().copied().unwrap_or(1);
            };
            chances.iter_mut().enumerate().for_each(|(index, chance)| *chance *= factor(index, column));
            used.push(column);
            column
        });
        let apart: f64 = chances.iter().sum();
        if apart >= limit {
            return None;
        }
        let bucket = |(string, exact): (&[Widened; LAST_COLUMN + 1], &Columns)| Bucket {
            probed: columns.map(|column| string[column]),
            columns: *exact,
        };
        let probed: Vec<Bucket> = strings.iter().zip(exact).map(bucket).collect();
        let hits = |buckets: &[Bucket]| -> f64 {
            buckets.iter().map(|bucket| bucket.probed[..used.len()].iter().map(|set| set.chance).product::<f64>()).sum()
        };
        let mut buckets = into_buckets(probed.clone(), BUCKETS);
        let mut chance = f64::max(hits(&buckets), apart);
        let sets = |probe: usize| exact.iter().map(|string| string[columns[probe]]).collect::<Vec<_>>();
        if let Some(split) = (0..used.len()).find_map(|probe| by_high_nibble(&probed, probe, &sets(probe)))
            && hits(&split) < hits(&buckets)
        {
            chance *= hits(&split) / hits(&buckets);
            buckets = split;
        }
        Some(Self { buckets, columns, chance })
    }
}

/// Where widening makes the `exact` sets of a probe far commoner, as it adds `/` to `[?&]`, buckets that keep
/// their high nibbles apart.
fn by_high_nibble(strings: &[Bucket], probe: usize, exact: &[ByteSet]) -> Option<Vec<Bucket>> {
    let high = strings.iter().fold(0, |high, string| high | string.probed[probe].high);
    let parts = high.count_ones() as usize;
    let widened: f64 = strings.iter().map(|string| string.probed[probe].chance).sum();
    if !(2..=BUCKETS / 2).contains(&parts) || widened < 2.0 * exact.iter().copied().map(frequency::of_set).sum::<f64>()
    {
        return None;
    }
    let part = |row: usize| {
        let narrowed = |(&string, set): (&Bucket, &ByteSet)| {
            let mut string = string;
            string.probed[probe] = Widened::of_nibbles(set.row(row), 1 << row);
            (set.row(row) != 0).then_some(string)
        };
        into_buckets(strings.iter().zip(exact).filter_map(narrowed).collect(), BUCKETS / parts)
    };
    Some((0..16).filter(|row| high >> row & 1 != 0).flat_map(part).collect())
}

impl Widened {
    const ALL: Self = Self { low: u16::MAX, high: u16::MAX, chance: 1.0 };

    fn new(exact: ByteSet) -> Self {
        if exact == ByteSet::ALL {
            return Self::ALL;
        }
        let (mut low, mut high, mut row) = (0, 0, 0);
        while row < 16 {
            (low, high, row) = (low | exact.row(row), high | u16::from(exact.row(row) != 0) << row, row + 1);
        }
        Self::of_nibbles(low, high)
    }

    fn of_nibbles(low: u16, high: u16) -> Self {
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
        Self { low, high, chance }
    }

    fn union(self, other: Self) -> Self {
        Self::of_nibbles(self.low | other.low, self.high | other.high)
    }
}

fn chance(bucket: &Bucket) -> f64 {
    bucket.probed.iter().map(|set| set.chance).product()
}

fn union(a: &Columns, b: &Columns) -> Columns {
    std::array::from_fn(|column| a[column] | b[column])
}

/// Puts each string, the commonest first, where it adds the fewest hits.
fn into_buckets(mut strings: Vec<Bucket>, count: usize) -> Vec<Bucket> {
    sort_by(&mut strings, &|a, b| chance(b).total_cmp(&chance(a)));
    let rest = strings.split_off(strings.len().min(count));
    for string in rest {
        let merged = strings.iter().map(|bucket| Bucket {
            probed: std::array::from_fn(|probe| bucket.probed[probe].union(string.probed[probe])),
            ..*bucket
        });
        let added =
            merged.enumerate().map(|(index, merged)| (chance(&merged) - chance(&strings[index]), index, merged));
        if let Some((_, index, merged)) = added.min_by(|a, b| a.0.total_cmp(&b.0)) {
            strings[index] = Bucket { columns: union(&merged.columns, &string.columns), ..merged };
        }
    }
    strings
}

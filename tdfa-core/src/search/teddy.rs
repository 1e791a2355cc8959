//! The strings that can be at a point, as Teddy's probes test them.

use crate::frequency;
use crate::util::{ByteSet, sort_by};
use tdfa_runtime::table::prefilter::{BUCKETS, LAST_COLUMN, PROBES};

/// The power to which the chance of a set is raised when it tells little more than another probe.
const REPEATED: f64 = 0.3;

/// The most that a check may pass of the hits of some bucket.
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
    /// In text that is searched for such bytes, and in any text.
    chance: f64,
    usual: f64,
}

pub(super) struct Buckets {
    pub buckets: Vec<Bucket>,
    /// Where each probe looks, rarest first.
    pub columns: [usize; PROBES],
    /// The hits that are expected for each byte.
    pub chance: f64,
    /// The first bytes of the strings, if those alone pass no more than the probes, which widen them.
    pub class: Option<ByteSet>,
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

    /// The hits of the first two probes that are expected for each byte.
    pub fn chance_of_two(&self) -> f64 {
        self.buckets.iter().map(|bucket| bucket.probed[0].chance * bucket.probed[1].chance).sum()
    }

    /// The columns that no probe looks at and that would rule out many hits, with what each bucket accepts there.
    pub fn checks(&self) -> Vec<(usize, Vec<Widened>)> {
        let column =
            |column: usize| (column, self.buckets.iter().map(|bucket| Widened::new(bucket.columns[column])).collect());
        let tells = |(_, sets): &(usize, Vec<Widened>)| sets.iter().any(|set| set.chance < CHECK_PASSES);
        let unprobed = (0..=LAST_COLUMN).filter(|column| self.buckets.len() > 1 && !self.columns.contains(column));
        unprobed.map(column).filter(tells).collect()
    }

    fn apart(exact: &[Columns], limit: f64) -> Option<Self> {
        let strings: Vec<[Widened; LAST_COLUMN + 1]> = exact.iter().map(|string| string.map(Widened::new)).collect();
        let mut chances = vec![1.0; strings.len()];
        let mut used: Vec<usize> = Vec::new();
        let columns = [(); PROBES].map(|()| {
            // Text repeats itself, so a second look for the same bytes, or for leads of the same script, tells less than the
            // first. So does a look for any digit, since a text that has numbers has them beside every kind of mark.
            let factor = |index: usize, column: usize| {
                let (own, set) = (&strings[index], exact[index][column]);
                let is_lead = |column: usize| own[column].high.trailing_zeros() >= 12;
                let is_like = |&other: &usize| exact[index][other] == set || is_lead(other) && is_lead(column);
                let is_digit =
                    (ByteSet::range(b'0', b'9') & !set).is_empty() && !set.contains(b'x') && !used.is_empty();
                if is_digit || used.iter().any(is_like) {
                    own[column].chance.powf(REPEATED)
                } else {
                    own[column].chance
                }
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
        let buckets = into_buckets(strings.iter().zip(exact).map(bucket).collect());
        let hits = |bucket: &Bucket| bucket.probed[..used.len()].iter().map(|set| set.chance).product::<f64>();
        let chance = f64::max(buckets.iter().map(hits).sum(), apart);
        // A zero may stand for the end of the haystack, which only probes see.
        let class = Some(exact.iter().fold(ByteSet::EMPTY, |all, string| all | string[1]))
            .filter(|&firsts| !firsts.contains(0) && in_own_text(firsts) < 1.01 * chance);
        Some(Self { buckets, columns, chance: class.map_or(chance, in_own_text), class })
    }
}

impl Widened {
    const ALL: Self = Self { low: u16::MAX, high: u16::MAX, chance: 1.0, usual: 1.0 };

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
        Self { low, high, chance: frequency::in_own_text(chance, is_foreign(low, high)), usual: chance }
    }

    fn union(self, other: Self) -> Self {
        Self::of_nibbles(self.low | other.low, self.high | other.high)
    }
}

/// Whether these nibbles make the bytes of one other script. The leads of `\w` are of them all, and say nothing of the text.
fn is_foreign(low: u16, high: u16) -> bool {
    high.trailing_zeros() >= 8 && (high >> 12 == 0 || low.count_ones() <= 6)
}

/// The chance of a set as it is, which is at most that of the widened one.
fn in_own_text(set: ByteSet) -> f64 {
    let Widened { low, high, .. } = Widened::new(set & ByteSet::HIGH);
    frequency::of_set(set & !ByteSet::HIGH)
        + frequency::in_own_text(frequency::of_set(set & ByteSet::HIGH), is_foreign(low, high))
}

/// Buckets are filled by this, or else the forms that `\w` has in other scripts would take them all.
fn chance(bucket: &Bucket) -> f64 {
    bucket.probed.iter().map(|set| set.usual).product()
}

fn union(a: &Columns, b: &Columns) -> Columns {
    std::array::from_fn(|column| a[column] | b[column])
}

/// Puts each string, the commonest first, where it adds the fewest hits.
fn into_buckets(mut strings: Vec<Bucket>) -> Vec<Bucket> {
    sort_by(&mut strings, &|a, b| chance(b).total_cmp(&chance(a)));
    let rest = strings.split_off(strings.len().min(BUCKETS));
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

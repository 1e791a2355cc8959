//! Equivalence classes of code points.

use crate::error::Error;
use crate::limits::too_many_classes;
use std::ops::Range;

/// The characters of more than one byte.
pub(super) const WIDE: Range<u32> = 0x80..0x11_0000;

/// Intervals visited before giving up. A hundred classes like `\w` stay below it.
const WORK_LIMIT: usize = 4_000_000;

/// A domain cut into intervals, each with a class. Classes are numbered as they first occur, so
/// equal partitions have equal representations.
#[derive(Clone)]
pub(crate) struct Partition {
    /// The first value and the class of each interval.
    pub starts: Vec<(u32, u32)>,
    pub classes: usize,
    end: u32,
}

impl Partition {
    /// The coarsest partition in which each set is a union of classes, and those classes.
    pub fn new(domain: Range<u32>, sets: &[&[(u32, u32)]]) -> Result<(Self, Vec<Vec<u32>>), Error> {
        let sets: Vec<Vec<u32>> = sets.iter().map(|ranges| boundaries(ranges, &domain)).collect();
        let mut cuts: Vec<u32> = sets.concat();
        cuts.extend([domain.start, domain.end]);
        // The stable sort merges the runs that are already in order.
        cuts.sort();
        cuts.dedup();
        let sets: Vec<Vec<usize>> = sets.iter().map(|set| positions(set, &cuts)).collect();
        if sets.iter().flat_map(|set| set.chunks(2)).map(|run| run[1] - run[0]).sum::<usize>() > WORK_LIMIT {
            return Err(too_many_classes());
        }

        let class_of = &mut vec![0; cuts.len() - 1][..];
        // For each class, the set that last split it and the class of the part inside that set.
        let mut splits = vec![(usize::MAX, 0)];
        for (number, set) in sets.iter().enumerate() {
            for_each_interval(set, |interval| {
                let old = class_of[interval];
                if splits[old].0 != number {
                    splits[old] = (number, splits.len());
                    splits.push((usize::MAX, 0));
                }
                class_of[interval] = splits[old].1;
            });
        }

        let mut numbers = vec![None; splits.len()];
        let mut partition = Self { starts: Vec::new(), classes: 0, end: domain.end };
        for (class, &start) in class_of.iter_mut().zip(&cuts) {
            *class = *numbers[*class].get_or_insert(partition.classes);
            partition.classes = partition.classes.max(*class + 1);
            if partition.starts.last().is_none_or(|last| last.1 != *class as u32) {
                partition.starts.push((start, *class as u32));
            }
        }

        let listed_for = &mut vec![usize::MAX; partition.classes][..];
        let members = sets.iter().enumerate().map(|(number, set)| {
            let mut classes = Vec::new();
            for_each_interval(set, |interval| {
                if listed_for[class_of[interval]] != number {
                    listed_for[class_of[interval]] = number;
                    classes.push(class_of[interval] as u32);
                }
            });
            classes.sort();
            classes
        });
        let members = members.collect();
        Ok((partition, members))
    }

    /// The first value, the last value and the class of each interval.
    pub fn intervals(&self) -> impl Iterator<Item = (u32, u32, u32)> {
        let ends = self.starts[1..].iter().map(|next| next.0).chain([self.end]);
        self.starts.iter().zip(ends).map(|(&(start, class), end)| (start, end - 1, class))
    }
}

/// The start and the exclusive end of each range inside the domain.
fn boundaries(ranges: &[(u32, u32)], domain: &Range<u32>) -> Vec<u32> {
    let mut boundaries = Vec::new();
    for &(first, last) in ranges {
        // Surrogates never occur. They go with their neighbour so as not to make a class.
        let end = if last == 0xD7FF { 0xE000 } else { last + 1 };
        if first >= domain.end {
            break;
        } else if end > domain.start {
            boundaries.push(first.max(domain.start));
            boundaries.push(end.min(domain.end));
        }
    }
    boundaries
}

fn positions(values: &[u32], cuts: &[u32]) -> Vec<usize> {
    let mut low = 0;
    let position = |&value: &u32| {
        let mut reach = 1;
        while cuts[low] < value {
            if low + reach < cuts.len() && cuts[low + reach] <= value {
                low += reach;
                reach *= 2;
            } else {
                reach /= 2;
            }
        }
        low
    };
    values.iter().map(position).collect()
}

fn for_each_interval(runs: &[usize], mut visit: impl FnMut(usize)) {
    let mut run = 0;
    while run < runs.len() {
        let mut interval = runs[run];
        while interval < runs[run + 1] {
            visit(interval);
            interval += 1;
        }
        run += 2;
    }
}

//! Long alternations, such as lists of words, with their common starts written once.

use crate::expr::{Expr, SetId, SymbolSet};

/// Fewer branches are left as they are.
const MANY_BRANCHES: usize = 32;
/// The deepest nesting that is added.
const MAX_DEPTH: usize = 12;
/// A set with more ranges is not compared with others.
const FEW_RANGES: usize = 4;

/// The alternation of `branches`, with the same order of preference.
pub(super) fn alternation(branches: Vec<Expr>, sets: &[SymbolSet]) -> Expr {
    if branches.len() < MANY_BRANCHES || branches.iter().any(|branch| !branch.tags().is_empty()) {
        return Expr::alt(branches, sets);
    }
    factored(&branches.iter().map(Expr::items).collect::<Vec<_>>(), 0, sets)
}

fn factored(branches: &[&[Expr]], depth: usize, sets: &[SymbolSet]) -> Expr {
    let branch = |group: &[&[Expr]]| {
        let is_shared = |&at: &usize| {
            matches!(group[0][at], Expr::Symbol(_)) && group.iter().all(|items| items.get(at) == group[0].get(at))
        };
        if let [only] = group {
            return Expr::concat(only.to_vec());
        }
        let shared = (0..group[0].len()).take_while(is_shared).count();
        let tails: Vec<&[Expr]> = group.iter().map(|items| &items[shared..]).collect();
        Expr::concat(group[0][..shared].iter().cloned().chain([factored(&tails, depth + 1, sets)]).collect())
    };
    let groups = if depth < MAX_DEPTH {
        by_first_symbol(branches, sets)
    } else {
        branches.iter().map(|&items| vec![items]).collect()
    };
    match &groups[..] {
        [only] => branch(only),
        _ => Expr::alt(groups.iter().map(|group| branch(group)).collect(), sets),
    }
}

/// Groups that start alike. A branch moves only past those that cannot match where it does.
fn by_first_symbol<'e>(branches: &[&'e [Expr]], sets: &[SymbolSet]) -> Vec<Vec<&'e [Expr]>> {
    let mut groups: Vec<Vec<&[Expr]>> = Vec::new();
    // For each range of an open group, in order: its first symbol, then its last, its set and the group.
    let mut open: Vec<(u32, (u32, SetId, usize))> = Vec::new();
    for &items in branches {
        let is_plain = |set: &SymbolSet| !set.raw && set.ranges.len() <= FEW_RANGES;
        match items.iter().find(|item| !matches!(item, Expr::Look(_))) {
            Some(&Expr::Symbol(id)) if is_plain(&sets[id.index()]) => {
                let ranges = &sets[id.index()].ranges;
                let overlapping = |&(first, last): &(u32, u32)| {
                    open[..open.partition_point(|range| range.0 <= last)]
                        .last()
                        .map(|range| range.1)
                        .filter(|other| other.0 >= first)
                };
                match ranges.iter().find_map(overlapping) {
                    // Behind an assertion it joins no group, and stands in the way only of those that start alike.
                    _ if items[0] != Expr::Symbol(id) => {
                        open.retain(|&(first, (last, ..))| ranges.iter().all(|own| own.1 < first || last < own.0));
                        groups.push(vec![items]);
                        continue;
                    }
                    Some((_, set, group)) if set == id => {
                        groups[group].push(items);
                        continue;
                    }
                    Some(_) => open.clear(),
                    None => {}
                }
                for &(first, last) in ranges {
                    open.insert(open.partition_point(|range| range.0 < first), (first, (last, id, groups.len())));
                }
            }
            _ => open.clear(),
        }
        groups.push(vec![items]);
    }
    groups
}

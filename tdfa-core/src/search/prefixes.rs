//! The first bytes that an expression can match, as a few strings of byte sets.
//!
//! Everything here may admit too much and must never admit too little. Of assertions, only those
//! that name the next byte count, and only for the probes.

use super::anchors::{bytes_beside, takes_no_room};
use crate::alphabet::leads;
use crate::expr::{Expr, SetId, SymbolSet};
use crate::util::{ByteSet, sort_by};
use tdfa_runtime::table::prefilter::LAST_COLUMN;

/// The bytes that are looked at.
pub(super) const DEPTH: usize = LAST_COLUMN;
/// The strings that are kept apart.
const WIDTH: usize = 32;
/// Sets with at most this many wide characters are spelled out.
const FEW_CHARACTERS: u32 = 4;

#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Prefix {
    pub sets: Vec<ByteSet>,
    /// Nothing is known about the bytes after these.
    cut: bool,
}

impl Prefix {
    pub fn at(&self, offset: usize) -> ByteSet {
        self.sets.get(offset).copied().unwrap_or(ByteSet::ALL)
    }
}

pub(super) struct Prefixes<'a> {
    sets: &'a [SymbolSet],
    of_sets: Vec<Option<Vec<Prefix>>>,
    depth: usize,
    width: usize,
    /// Expressions that may still be visited. Past that, strings are cut.
    fuel: usize,
}

impl<'a> Prefixes<'a> {
    pub fn new(sets: &'a [SymbolSet]) -> Self {
        Self { sets, of_sets: vec![None; sets.len()], depth: 0, width: 0, fuel: 0 }
    }

    /// The prefixes of a concatenation. One of them starts every match.
    pub fn of(&mut self, items: &[Expr]) -> Vec<Prefix> {
        (self.depth, self.width, self.fuel) = (DEPTH, WIDTH, 1500);
        self.concat(items)
    }

    /// The first two bytes, with the characters of two bytes told apart exactly.
    pub fn pairs(expr: &Expr, sets: &'a [SymbolSet]) -> Vec<[ByteSet; 2]> {
        let mut exact = Self { depth: 2, width: 128, fuel: 100_000, ..Self::new(sets) };
        exact.concat(expr.items()).iter().map(|prefix| [prefix.at(0), prefix.at(1)]).collect()
    }

    fn concat(&mut self, items: &[Expr]) -> Vec<Prefix> {
        let mut prefixes = vec![Prefix::default()];
        for item in items {
            if !self.tells_bytes(item) {
                continue;
            }
            let Some(shortest) = prefixes.iter().filter(|prefix| !prefix.cut).map(|prefix| prefix.sets.len()).min()
            else {
                break;
            };
            self.depth -= shortest;
            let tails = self.item(item);
            self.depth += shortest;
            prefixes = self.product(prefixes, &tails);
        }
        prefixes
    }

    fn tells_bytes(&self, item: &Expr) -> bool {
        !takes_no_room(item) || self.width == WIDTH && bytes_ahead(item) != ByteSet::ALL
    }

    fn item(&mut self, item: &Expr) -> Vec<Prefix> {
        self.fuel = self.fuel.saturating_sub(1);
        match item {
            Expr::Symbol(set) if self.fuel > 0 => self.symbol(*set),
            _ if item.is_assertion() => vec![Prefix { sets: vec![bytes_ahead(item)], cut: true }],
            Expr::Alt(alt) if self.fuel > alt.branches.len() => {
                let all = alt.branches.iter().flat_map(|branch| self.concat(branch.items())).collect();
                self.reduced(all)
            }
            Expr::Repeat(repeat) if self.fuel > 0 => {
                let body = self.concat(repeat.body.items());
                let (mut all, mut power) = (Vec::new(), vec![Prefix::default()]);
                // Two optional rounds say most of what there is to say. The rest is cut.
                let rounds = repeat.min.saturating_add(2).min(repeat.max.unwrap_or(u32::MAX)).min(self.depth as u32);
                for round in 0..rounds {
                    if round >= repeat.min {
                        all.extend(power.iter().cloned());
                    }
                    power = self.product(power, &body);
                }
                power.iter_mut().for_each(|prefix| prefix.cut |= Some(rounds) != repeat.max);
                all.extend(power);
                self.reduced(all)
            }
            _ => vec![Prefix { sets: Vec::new(), cut: true }],
        }
    }

    fn symbol(&mut self, id: SetId) -> Vec<Prefix> {
        let (set, by_lead) = (&self.sets[id.index()], self.width > WIDTH);
        self.of_sets[id.index()].get_or_insert_with(|| spell(set, by_lead)).clone()
    }

    fn product(&self, heads: Vec<Prefix>, tails: &[Prefix]) -> Vec<Prefix> {
        let mut all = Vec::new();
        for head in heads {
            if head.cut {
                all.push(head);
                continue;
            }
            for tail in tails {
                let mut sets = head.sets.clone();
                sets.extend_from_slice(&tail.sets[..tail.sets.len().min(self.depth - sets.len())]);
                all.push(Prefix { cut: tail.cut || sets.len() == self.depth, sets });
            }
        }
        self.reduced(all)
    }

    /// Merges neighbours until there are few enough.
    fn reduced(&self, mut prefixes: Vec<Prefix>) -> Vec<Prefix> {
        if prefixes.len() <= self.width {
            return prefixes;
        }
        // Strings of one length that are still open merge with the least loss.
        sort_by(&mut prefixes, &|a, b| (a.cut, a.sets.len()).cmp(&(b.cut, b.sets.len())).then_with(|| a.cmp(b)));
        prefixes.dedup();
        let shapes: Vec<&[Prefix]> = prefixes.chunk_by(|a, b| (a.cut, a.sets.len()) == (b.cut, b.sets.len())).collect();
        if shapes.len() > self.width {
            let each: Vec<Prefix> = shapes.into_iter().map(union).collect();
            let (kept, rest) = each.split_at(self.width - 1);
            return kept.iter().cloned().chain([union(rest)]).collect();
        }
        let mut spare = self.width - shapes.len();
        let merge = |shape: &[Prefix]| {
            let parts = shape.len().min(spare + 1);
            spare -= parts - 1;
            shape.chunks(shape.len().div_ceil(parts)).map(union).collect::<Vec<_>>()
        };
        shapes.into_iter().flat_map(merge).collect()
    }
}

/// The bytes that can follow where `item` holds, if it is an assertion.
pub(super) fn bytes_ahead(item: &Expr) -> ByteSet {
    match item {
        Expr::Look(look) => bytes_beside(|ahead, behind| look.holds(behind, ahead)),
        Expr::Around(around) if !around.is_behind => around.nearest,
        _ => ByteSet::ALL,
    }
}

fn union(prefixes: &[Prefix]) -> Prefix {
    let mut all = prefixes[0].clone();
    for prefix in &prefixes[1..] {
        all.cut |= prefix.cut || prefix.sets.len() != all.sets.len();
        all.sets.truncate(prefix.sets.len());
        all.sets.iter_mut().zip(&prefix.sets).for_each(|(set, &more)| *set |= more);
    }
    all
}

/// The bytes in each column of the characters beyond two bytes, if all have three and they are too few to fill a column.
fn by_columns(ranges: &[(u32, u32)]) -> Option<Prefix> {
    let mut sets = vec![ByteSet::EMPTY; 3];
    for (count, character) in ranges.iter().flat_map(|&(first, last)| first.max(0x800)..=last).enumerate() {
        let character = char::from_u32(character).filter(|character| character.len_utf8() == 3 && count < 64)?;
        sets.iter_mut().zip(character.to_string().bytes()).for_each(|(set, byte)| *set |= ByteSet::range(byte, byte));
    }
    Some(Prefix { sets, cut: false })
}

fn spell(set: &SymbolSet, by_lead: bool) -> Vec<Prefix> {
    let (narrow, mut prefixes) = (set.single_bytes(), Vec::new());
    if !narrow.is_empty() {
        prefixes.push(Prefix { sets: vec![narrow], cut: false });
    }
    if !set.is_wide() {
        return prefixes;
    }
    let wide = &set.ranges[set.ranges.partition_point(|range| range.1 < 0x80)..];
    let characters = wide.iter().flat_map(|&(first, last)| first.max(0x80)..=last);
    if characters.clone().nth(FEW_CHARACTERS as usize).is_none() {
        let bytes = |c: char| c.to_string().bytes().map(|byte| ByteSet::range(byte, byte)).collect();
        prefixes.extend(characters.filter_map(char::from_u32).map(|c| Prefix { sets: bytes(c), cut: false }));
        return prefixes;
    }

    // The second bytes after each lead byte of a two-byte character, and the other lead bytes.
    let (mut seconds, mut long_leads) = ([ByteSet::EMPTY; 32], 0);
    for &(first, last) in wide {
        let mut start = first.max(0x80);
        while start <= last && start < 0x800 {
            let end = last.min(start | 63);
            seconds[start as usize >> 6] |= ByteSet::range(0x80 | (start & 63) as u8, 0x80 | (end & 63) as u8);
            start = end + 1;
        }
        if last >= 0x800 {
            long_leads |= leads::of_range(first.max(0x800), last);
        }
    }
    let lead = |byte: usize| ByteSet::range(byte as u8, byte as u8);
    let short = seconds.iter().enumerate().filter(|(_, second)| !second.is_empty());
    let short: Vec<_> =
        short.map(|(index, &second)| Prefix { sets: vec![lead(0xC0 + index), second], cut: false }).collect();
    let long = leads::byte_set(long_leads);
    let long = (!long.is_empty())
        .then(|| by_columns(wide).unwrap_or(Prefix { sets: vec![long, ByteSet::range(0x80, 0xBF)], cut: true }));
    let mut wide: Vec<_> = short.into_iter().chain(long).collect();
    if !by_lead && wide.len() > 2 {
        wide = vec![union(&wide)];
    }
    prefixes.extend(wide);
    prefixes
}

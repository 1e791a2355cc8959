//! The symbols that a part of a pattern can start with.

use crate::expr::{Expr, SetId, SymbolSet};
use crate::look::Context;

/// What must be next for some text to match. It may admit too much, never too little.
#[derive(Clone)]
pub(super) enum Firsts {
    Anything,
    /// A symbol of one of these sets, or the end of the haystack if that is allowed.
    OneOf {
        sets: Vec<SetId>,
        at_end: bool,
    },
}

impl Firsts {
    /// Those of `items` alone.
    pub fn of(items: &[Expr]) -> Self {
        Self::Anything.before(items)
    }

    /// Those of `items`, where these come after them.
    pub fn before(&self, items: &[Expr]) -> Self {
        let mut sets = Vec::new();
        match (gather(items, &mut sets), self) {
            (Exits { is_open: true, .. }, Self::Anything) => Self::Anything,
            (Exits { is_open: true, at_end }, Self::OneOf { sets: later, at_end: later_at_end }) => {
                later.iter().for_each(|&set| add(&mut sets, set));
                Self::OneOf { sets, at_end: at_end || *later_at_end }
            }
            (Exits { at_end, .. }, _) => Self::OneOf { sets, at_end },
        }
    }

    /// Whether no text can have both.
    pub fn excludes(&self, other: &Self, all: &[SymbolSet]) -> bool {
        let (Self::OneOf { sets: own, at_end }, Self::OneOf { sets: others, at_end: other_at_end }) = (self, other)
        else {
            return false;
        };
        !(*at_end && *other_at_end)
            && own.iter().all(|own| others.iter().all(|other| are_disjoint(&all[own.index()], &all[other.index()])))
    }
}

/// How some items can be passed without a symbol.
#[derive(Clone, Copy)]
struct Exits {
    /// Anywhere, as far as is known.
    is_open: bool,
    /// Only at the end of the haystack.
    at_end: bool,
}

fn gather(items: &[Expr], sets: &mut Vec<SetId>) -> Exits {
    let mut at_end = false;
    for item in items {
        let exits = match item {
            Expr::Symbol(set) => {
                add(sets, *set);
                Exits { is_open: false, at_end: false }
            }
            Expr::Look(look) => {
                let holds_before = |ahead| Context::ALL.into_iter().any(|behind| look.holds(behind, ahead));
                let is_open = Context::ALL.into_iter().any(|ahead| ahead != Context::Edge && holds_before(ahead));
                Exits { is_open, at_end: !is_open }
            }
            Expr::Alt(alt) => alt.branches.iter().fold(Exits { is_open: false, at_end: false }, |all, branch| {
                let own = gather(branch.items(), sets);
                Exits { is_open: all.is_open || own.is_open, at_end: all.at_end || own.at_end }
            }),
            Expr::Repeat(repeat) => {
                let body = gather(repeat.body.items(), sets);
                Exits { is_open: body.is_open || repeat.min == 0, ..body }
            }
            _ => continue,
        };
        at_end |= exits.at_end;
        if !exits.is_open {
            return Exits { is_open: false, at_end };
        }
    }
    Exits { is_open: true, at_end }
}

fn add(sets: &mut Vec<SetId>, set: SetId) {
    if !sets.contains(&set) {
        sets.push(set);
    }
}

fn are_disjoint(a: &SymbolSet, b: &SymbolSet) -> bool {
    let (few, many) = if a.ranges.len() < b.ranges.len() { (&a.ranges, &b.ranges) } else { (&b.ranges, &a.ranges) };
    let is_free = |&(first, last): &(u32, u32)| {
        many.get(many.partition_point(|range| range.1 < first)).is_none_or(|range| range.0 > last)
    };
    // A raw byte may start a wide character.
    !(a.raw && b.is_wide() || b.raw && a.is_wide()) && few.iter().all(is_free)
}

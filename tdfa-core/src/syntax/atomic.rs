//! Atomic groups and possessive quantifiers, as look-ahead.
//!
//! Such a group matches only by its preferred path. So wherever it has a choice, the way that is not preferred gets a
//! *guard*: a negative look-ahead for the preferred way and the *rest* of the group. `(?>a|ab)` is `a|(?!a)ab`, and `x*+` is
//! `x*(?!x)`. One path is then left, and every engine can run it.

use super::firsts::Firsts;
use super::leaves::Leaves;
use super::look_around::{Opening, Refusal, decisive};
use crate::expr::{Expr, Repeat, Written};
use crate::look::Look;

/// The parts that one group may be written out to, with the bodies of its guards. That takes a few tenths of a second.
const MAX_PARTS: usize = 300_000;

/// The group that holds `items`. It is an alternation of one branch, by which a group around it knows to leave it alone.
pub(super) fn group(items: &[Expr], written: Written, leaves: &mut Leaves) -> Result<Expr, Refusal> {
    let guarded = Guards { leaves, written, parts: 0 }.sequence(items, &[])?;
    Ok(Expr::alt(vec![Expr::concat(guarded)], &leaves.sets))
}

/// Whether all paths through `expr` from one start are sure to have one end, so that it can give nothing back.
pub(super) fn has_one_end(expr: &Expr, leaves: &Leaves) -> bool {
    let sets = &leaves.sets;
    let is_character = |expr: &Expr| matches!(expr, Expr::Symbol(set) if !sets[set.index()].raw);
    let start_apart = |branches: &[Expr]| {
        let firsts: Vec<Firsts> = branches.iter().map(|branch| Firsts::of(branch.items())).collect();
        firsts.iter().enumerate().all(|(index, own)| firsts[..index].iter().all(|other| own.excludes(other, sets)))
    };
    let chooses_once = match expr {
        _ if expr.length(sets).fixed().is_some() => return true,
        Expr::Alt(alt) if alt.branches.len() == 1 => return true,
        Expr::Alt(alt) => alt.branches.iter().all(is_character) || start_apart(&alt.branches),
        Expr::Repeat(repeat) => repeat.max == Some(repeat.min),
        _ => true,
    };
    chooses_once && expr.children().iter().all(|child| has_one_end(child, leaves))
}

struct Guards<'a> {
    leaves: &'a mut Leaves,
    written: Written,
    parts: usize,
}

/// Copies of a repetition's body that are alike, and their number. The last of a loop has none.
type Copies = (Expr, Option<u32>);

impl Guards<'_> {
    /// `items` with guards, where `rest` must match after them for the group to match.
    fn sequence(&mut self, items: &[Expr], rest: &[Expr]) -> Result<Vec<Expr>, Refusal> {
        let mut out = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if has_one_end(item, self.leaves) {
                out.push(item.clone());
                continue;
            }
            let rest = self.body(&items[index + 1..], rest)?;
            match item {
                Expr::Alt(alt) => out.push(self.alternation(&alt.branches, &rest)?),
                Expr::Repeat(repeat) => out.extend(self.repetition(repeat, &rest)?),
                _ => unreachable!("nothing else has a choice"),
            }
        }
        Ok(out)
    }

    fn alternation(&mut self, branches: &[Expr], rest: &[Expr]) -> Result<Expr, Refusal> {
        let after = Firsts::of(rest);
        let firsts: Vec<Firsts> = branches.iter().map(|branch| after.before(branch.items())).collect();
        let mut guarded = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            let rivals = (0..index).filter(|&rival| !firsts[rival].excludes(&firsts[index], &self.leaves.sets));
            let mut items = match &rivals.map(|rival| branches[rival].clone()).collect::<Vec<_>>()[..] {
                [] => Vec::new(),
                [only] => vec![self.unless(only.items(), rest)?],
                several => vec![self.unless(&[Expr::alt(several.to_vec(), &self.leaves.sets)], rest)?],
            };
            items.extend(self.sequence(branch.items(), rest)?);
            guarded.push(Expr::concat(items));
        }
        Ok(Expr::alt(guarded, &self.leaves.sets))
    }

    /// What may follow a copy depends on how many are left, and so do the guards. Each range of counts whose guards are
    /// alike becomes a branch.
    fn repetition(&mut self, repeat: &Repeat, rest: &[Expr]) -> Result<Vec<Expr>, Refusal> {
        let Repeat { ref body, min, max, greedy, .. } = *repeat;
        let turn = if max.is_none() { self.non_empty(body, false)? } else { body.clone() };
        let has_rival = !Firsts::of(rest).before(turn.items()).excludes(&Firsts::of(rest), &self.leaves.sets);
        let mut copies: Vec<Copies> = Vec::new();
        // The copies so far, of which the last may be fewer down to a count, and the guard for leaving there.
        let mut exits: Vec<(Vec<Copies>, u32, Option<Expr>)> = Vec::new();
        let mut count = 0;
        loop {
            let left = |done: u32| (min.saturating_sub(done), max.map(|max| max - done));
            let later = (max != Some(count)).then(|| self.copies(body, left(count + 1)));
            if count >= min {
                let guard = match &later {
                    Some(later) if greedy && has_rival => Some(self.unless(&[turn.items(), later].concat(), rest)?),
                    _ => None,
                };
                let last_count = copies.last().map_or(0, |(_, number)| number.expect("a loop ends the copies"));
                match exits.last_mut() {
                    Some((known, _, own)) if *own == guard && known.len().max(1) == copies.len() => {
                        *known = copies.clone()
                    }
                    _ => exits.push((copies.clone(), last_count, guard)),
                }
                self.spend(copies.len())?;
            }
            let Some(later) = later else { break };
            let mut items =
                if count >= min && !greedy && has_rival { vec![self.unless(&[], rest)?] } else { Vec::new() };
            let after = self.body(&later, rest)?;
            items.extend(self.sequence(body.items(), &after)?);
            let copy = Expr::concat(items);
            // Where the rest cannot fail, nothing changes from the least count up to the last turn.
            let step = if rest.is_empty() && count >= min { max.map_or(1, |max| (max - count - 1).max(1)) } else { 1 };
            let joins = copies.last().is_some_and(|(last, _)| *last == copy);
            let step = if joins { step } else { 1 };
            match copies.last_mut() {
                Some((_, Some(number))) if joins => *number += step,
                _ => copies.push((copy, Some(1))),
            }
            count += step;
            if max.is_none() && count > min {
                let (known, _, guard) = exits.last_mut().expect("the least count can leave");
                copies.last_mut().expect("one has been added").1 = None;
                match known.len().max(1) == copies.len() {
                    true => *known = copies,
                    false => {
                        let guard = guard.clone();
                        exits.push((copies, 1, guard));
                    }
                }
                break;
            }
        }
        let mut branches: Vec<Expr> = exits.into_iter().rev().map(|exit| self.branch(repeat, exit)).collect();
        Ok(if branches.len() == 1 {
            branches.remove(0).items().to_vec()
        } else {
            vec![Expr::alt(branches, &self.leaves.sets)]
        })
    }

    fn branch(&self, repeat: &Repeat, (copies, fewest, guard): (Vec<Copies>, u32, Option<Expr>)) -> Expr {
        let mut items = Vec::new();
        for (index, (copy, number)) in copies.iter().enumerate() {
            let min = if index + 1 == copies.len() { fewest } else { number.expect("a loop ends the copies") };
            match (min, *number) {
                (1, Some(1)) => items.extend_from_slice(copy.items()),
                _ => items.push(Expr::repeat(copy.clone(), min, *number, true, repeat.written, &self.leaves.sets)),
            }
        }
        Expr::concat(items.into_iter().chain(guard).collect())
    }

    fn copies(&self, body: &Expr, (min, max): (u32, Option<u32>)) -> Vec<Expr> {
        let repeat = || Expr::repeat(body.clone(), min, max, true, self.written, &self.leaves.sets);
        (max != Some(0)).then(repeat).into_iter().collect()
    }

    /// The guard that `items` and then `rest` do not match.
    fn unless(&mut self, items: &[Expr], rest: &[Expr]) -> Result<Expr, Refusal> {
        let body = self.body(items, rest)?;
        if body.is_empty() {
            return Ok(self.leaves.look(Look(0)));
        }
        let not_ahead = Opening { is_behind: false, is_negated: true };
        self.leaves.arounds.add(not_ahead, Expr::concat(body), self.written, &self.leaves.sets)
    }

    /// `items` and then `rest`, as the body of a look-ahead. It is empty if it always matches.
    fn body(&mut self, items: &[Expr], rest: &[Expr]) -> Result<Vec<Expr>, Refusal> {
        let bare = self.without_markers(items).into_iter().chain(rest.iter().cloned());
        let body = decisive(bare.collect(), false, &self.leaves.sets);
        let mut parts = 1;
        items.iter().chain(rest).for_each(|item| item.walk(&mut |_| parts += 1));
        self.spend(parts).map(|()| body)
    }

    fn without_markers(&self, items: &[Expr]) -> Vec<Expr> {
        let (sets, inner) = (&self.leaves.sets, |expr: &Expr| Expr::concat(self.without_markers(expr.items())));
        let bare = |item: &Expr| match item {
            Expr::Alt(alt) => Expr::alt(alt.branches.iter().map(inner).collect(), sets),
            Expr::Repeat(repeat) => {
                Expr::repeat(inner(&repeat.body), repeat.min, repeat.max, true, repeat.written, sets)
            }
            leaf => leaf.clone(),
        };
        items.iter().filter(|item| !item.is_marker()).map(bare).collect()
    }

    /// The matches of a loop's `body` that are not empty. An empty turn goes nowhere, so no guard may count on it.
    fn non_empty(&mut self, body: &Expr, is_atomic: bool) -> Result<Expr, Refusal> {
        if body.length(&self.leaves.sets).min > 0 {
            return Ok(body.clone());
        }
        let (items, mut ways) = (body.items(), Vec::new());
        for (index, item) in items.iter().enumerate() {
            let is_solid = |part: &Expr| part.length(&self.leaves.sets).min > 0;
            let mut own = Vec::new();
            match item {
                _ if item.length(&self.leaves.sets).max == Some(0) => continue,
                Expr::Alt(alt) if is_atomic || alt.branches.iter().rev().skip(1).all(is_solid) => {
                    // An atomic group has only one path, so none comes after its empty one.
                    let is_atomic = is_atomic || alt.branches.len() == 1;
                    let branches = alt
                        .branches
                        .iter()
                        .map(|branch| self.non_empty(branch, is_atomic))
                        .collect::<Result<_, _>>()?;
                    own.push(Expr::alt(branches, &self.leaves.sets));
                }
                Expr::Repeat(repeat) if repeat.greedy && repeat.min <= 1 => {
                    own.extend_from_slice(self.non_empty(&repeat.body, is_atomic)?.items());
                    own.extend(self.copies(&repeat.body, (0, repeat.max.map(|max| max - 1))));
                }
                _ => {
                    let cause =
                        "this repeats a part that can prefer to match nothing, and engines differ on what comes then";
                    return Err((
                        cause.into(),
                        "make each turn of the loop match something, as with `+` for `*` inside it",
                    ));
                }
            }
            self.spend(items.len())?;
            ways.push(Expr::concat([&items[..index], &own, &items[index + 1..]].concat()));
        }
        Ok(match ways.len() {
            0 => self.leaves.look(Look(0)),
            1 => ways.remove(0),
            _ => Expr::alt(ways, &self.leaves.sets),
        })
    }

    fn spend(&mut self, parts: usize) -> Result<(), Refusal> {
        self.parts += parts;
        if self.parts > MAX_PARTS {
            let cause = "with its counts written out, this atomic part is past the limit on its size";
            return Err((
                cause.into(),
                "lower the counts inside it, which matches less, or make smaller parts of it atomic",
            ));
        }
        Ok(())
    }
}

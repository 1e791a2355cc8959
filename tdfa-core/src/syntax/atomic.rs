//! Atomic groups and possessive quantifiers, as look-ahead.
//!
//! Such a group matches only by its preferred path. So wherever it has a choice, the way that is not preferred gets a
//! *guard*: a negative look-ahead for the preferred way and the *rest* of the group. `(?>a|ab)` is `a|(?!a)ab`, and `x*+` is
//! `x*(?!x)`. One path is then left, and every engine can run it.

use super::firsts::Firsts;
use super::leaves::Leaves;
use super::look_around::{Opening, Refusal, decisive};
use crate::expr::{Expr, Repeat, SymbolSet, Written};
use crate::look::Look;

/// The parts that one group may be written out to, with the bodies of its guards. That takes a few tenths of a second.
const MAX_PARTS: usize = 300_000;

/// The group that holds `items`. It is an alternation of one branch, by which a group around it knows to leave it alone.
/// One that `is_last` ends a pattern whose first match wins.
pub(super) fn group(items: Vec<Expr>, is_last: bool, written: Written, leaves: &mut Leaves) -> Result<Expr, Refusal> {
    // A last group gives nothing back anyway, so only the order of its paths can be wrong.
    let mut needs_guards = !is_last;
    items.iter().for_each(|item| item.walk(&mut |part| needs_guards |= can_stop_early(part, leaves)));
    if !needs_guards {
        return Ok(Expr::Concat(items));
    }
    let guarded = Guards { leaves, written, is_last, parts: 0 }.sequence(&items, &[])?;
    Ok(Expr::alt(vec![Expr::concat(guarded)], &leaves.sets))
}

/// Whether `expr` is a loop whose body can prefer to match nothing. PCRE2 then leaves the loop, and an automaton tries the
/// body's other paths first.
fn can_stop_early(expr: &Expr, leaves: &Leaves) -> bool {
    matches!(expr, Expr::Repeat(repeat) if repeat.max.is_none() && !tries_empty_last(&repeat.body, leaves))
}

fn tries_empty_last(expr: &Expr, leaves: &Leaves) -> bool {
    let is_solid = |part: &Expr| part.length(&leaves.sets).min > 0;
    let is_in_order = match expr {
        _ if is_solid(expr) || expr.length(&leaves.sets).max == Some(0) => return true,
        // An atomic group has only one path.
        Expr::Alt(alt) if alt.branches.len() == 1 => return true,
        Expr::Alt(alt) => alt.branches.iter().rev().skip(1).all(is_solid),
        Expr::Repeat(repeat) => repeat.greedy && repeat.min <= 1,
        _ => true,
    };
    is_in_order && expr.children().iter().all(|child| tries_empty_last(child, leaves))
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
    is_last: bool,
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
                Expr::Repeat(repeat) if can_stop_early(item, self.leaves) => out.extend(self.stopping(repeat, &rest)?),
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
        // A lazy loop must not take even an empty turn, if that would set a group.
        let ignores_empty = max.is_none() && (greedy || body.tags().is_empty());
        let turn = if ignores_empty { self.non_empty(body)? } else { body.clone() };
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
        let branches = exits.into_iter().rev().map(|exit| self.branch(repeat, exit)).collect();
        Ok(either(branches, &self.leaves.sets).items().to_vec())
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

    /// A loop that [`can_stop_early`], as one whose turns all match something, and then the empty turn that ends it. The
    /// guard of a way that comes after an empty one is that the group cannot match by leaving the loop.
    fn stopping(&mut self, repeat: &Repeat, rest: &[Expr]) -> Result<Vec<Expr>, Refusal> {
        // The ways share tags. A last group is in a notation that sets no tag of another branch to nil.
        if !self.is_last {
            let cause = "this repeats a part that can prefer to match nothing, and engines differ on what comes then";
            return Err((cause.into(), "make each turn of the loop match something, as with `+` for `*` inside it"));
        }
        let (mut solid, mut empty, mut guards) = (Vec::new(), Vec::new(), Vec::new());
        for way in self.ways(&repeat.body)? {
            if way.length(&self.leaves.sets).min > 0 {
                solid.push(Expr::concat([&guards, way.items()].concat()));
            } else {
                guards.push(self.unless(way.items(), rest)?);
                empty.push(way);
            }
        }
        let (sets, before) = (&self.leaves.sets, repeat.min.saturating_sub(1));
        let (solid, empty) = (either(solid, sets), either(empty, sets));
        let turns =
            vec![repeat.with(solid, repeat.min.min(1), None, sets), repeat.with(empty.clone(), 0, Some(1), sets)];
        let mut items = self.copies(&repeat.body, (before, Some(before)));
        // The last turn that the count asks for may be the empty one.
        items.extend(if repeat.min == 0 { turns } else { vec![Expr::alt(vec![Expr::concat(turns), empty], sets)] });
        self.sequence(&items, rest)
    }

    /// The matches of a loop's `body` that are not empty. An empty turn goes nowhere, so no guard may count on it.
    fn non_empty(&mut self, body: &Expr) -> Result<Expr, Refusal> {
        let mut ways = self.ways(body)?;
        ways.retain(|way| way.length(&self.leaves.sets).min > 0);
        Ok(if ways.is_empty() { self.leaves.look(Look(0)) } else { either(ways, &self.leaves.sets) })
    }

    /// `expr` as branches in order of preference, each of which is always empty or never: `a?b?` is `ab?|b|`.
    fn ways(&mut self, expr: &Expr) -> Result<Vec<Expr>, Refusal> {
        let (mut ways, mut pending) = (Vec::new(), vec![expr.clone()]);
        while let Some(way) = pending.pop() {
            let (items, sets) = (way.items(), &self.leaves.sets);
            let first = items.iter().position(|item| item.length(sets).max != Some(0));
            let Some(index) = first.filter(|_| way.length(sets).min == 0) else {
                ways.push(way);
                continue;
            };
            let choices = match &items[index] {
                Expr::Repeat(repeat) => self.first_turns(repeat)?,
                alternation => alternation.children().to_vec(),
            };
            self.spend(choices.len() * items.len())?;
            let chosen = |choice: &Expr| Expr::concat([&items[..index], choice.items(), &items[index + 1..]].concat());
            pending.extend(choices.iter().rev().map(chosen));
        }
        Ok(ways)
    }

    /// The branches that `repeat` is with its first turn written out.
    fn first_turns(&mut self, repeat: &Repeat) -> Result<Vec<Expr>, Refusal> {
        let Repeat { ref body, min, max, greedy, .. } = *repeat;
        let later = repeat.with(body.clone(), min.saturating_sub(1), max.map(|max| max - 1), &self.leaves.sets);
        let mut turns = self.ways(body)?;
        for turn in &mut turns {
            // An empty turn ends a loop.
            if max != Some(1) && (max.is_some() || min > 1 || turn.length(&self.leaves.sets).min > 0) {
                *turn = Expr::concat([turn.items(), later.items()].concat());
            }
        }
        if min == 0 {
            turns.insert(if greedy { turns.len() } else { 0 }, Expr::EMPTY);
        }
        Ok(turns)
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

/// An alternation that is not taken for an atomic group.
fn either(mut branches: Vec<Expr>, sets: &[SymbolSet]) -> Expr {
    if branches.len() == 1 { branches.remove(0) } else { Expr::alt(branches, sets) }
}

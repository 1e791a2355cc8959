//! Takes out the look-aheads that what follows them implies, so that `\d++%` is `\d+%` to every later stage.

use super::firsts::Firsts;
use super::rules::Syntax;
use crate::expr::{Expr, LookAround, SymbolSet};

/// Also opens up atomic groups, and drops the look-arounds that are no longer used.
pub(super) fn tidy(syntax: &mut Syntax) {
    let Syntax { rules, sets, arounds, .. } = syntax;
    let forbidden = |around: &LookAround| {
        if around.is_negated && !around.is_behind { Firsts::of(around.body.items()) } else { Firsts::Anything }
    };
    let mut tidier =
        Tidier { sets, forbidden: arounds.iter().map(forbidden).collect(), is_used: vec![false; arounds.len()] };
    for rule in rules.iter_mut() {
        rule.expr = tidier.expr(&rule.expr, &Firsts::Anything);
    }
    // Each comes after those inside it.
    for (index, around) in arounds.iter_mut().enumerate().rev() {
        if tidier.is_used[index] {
            around.body = tidier.expr(&around.body, &Firsts::Anything);
        }
    }
    let is_used = tidier.is_used;
    let numbers: Vec<usize> =
        (0..is_used.len()).map(|index| is_used[..index].iter().filter(|&&used| used).count()).collect();
    let mut uses = is_used.iter();
    arounds.retain(|_| uses.next() == Some(&true));
    let exprs = rules.iter_mut().map(|rule| &mut rule.expr).chain(arounds.iter_mut().map(|around| &mut around.body));
    exprs.for_each(|expr| renumber(expr, &numbers));
}

struct Tidier<'a> {
    sets: &'a [SymbolSet],
    /// For each look-around, what must be next for it to fail.
    forbidden: Vec<Firsts>,
    is_used: Vec<bool>,
}

impl Tidier<'_> {
    fn expr(&mut self, expr: &Expr, after: &Firsts) -> Expr {
        let (mut reversed, mut after) = (Vec::new(), after.clone());
        for item in expr.items().iter().rev() {
            match item {
                Expr::Around(around) if self.forbidden[around.index].excludes(&after, self.sets) => {}
                Expr::Around(around) => {
                    self.is_used[around.index] = true;
                    reversed.push(item.clone());
                }
                Expr::Trailing(body) => reversed.push(Expr::Trailing(Box::new(self.expr(body, &Firsts::Anything)))),
                Expr::Alt(alt) if alt.branches.len() == 1 => {
                    reversed.extend(self.expr(&alt.branches[0], &after).items().iter().rev().cloned());
                }
                Expr::Alt(alt) => {
                    reversed.push(Expr::alt(
                        alt.branches.iter().map(|branch| self.expr(branch, &after)).collect(),
                        self.sets,
                    ));
                }
                Expr::Repeat(repeat) => {
                    let again = repeat.with(repeat.body.clone(), 0, None, self.sets);
                    let between = if repeat.max == Some(1) { after.clone() } else { after.before(&[again]) };
                    reversed.push(repeat.with(self.expr(&repeat.body, &between), repeat.min, repeat.max, self.sets));
                }
                _ => reversed.push(item.clone()),
            }
            after = after.before(std::slice::from_ref(item));
        }
        reversed.reverse();
        Expr::concat(reversed)
    }
}

fn renumber(expr: &mut Expr, numbers: &[usize]) {
    match expr {
        Expr::Around(around) => around.index = numbers[around.index],
        Expr::Trailing(body) => renumber(body, numbers),
        _ => expr.children_mut().iter_mut().for_each(|child| renumber(child, numbers)),
    }
}

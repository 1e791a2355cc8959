//! How far beyond a position matching can look, which matters where text arrives in parts.

use crate::expr::Expr;
use crate::syntax::Syntax;

/// The bytes of the longest character.
const CHARACTER: usize = 4;

/// The most bytes that assertions read before a position, and after it.
pub(crate) fn of_assertions(syntax: &Syntax) -> [usize; 2] {
    let mut reaches: Vec<[usize; 2]> = Vec::new();
    for around in &syntax.arounds {
        let mut reach = [0; 2];
        around.body.walk(&mut |part| {
            if let Expr::Around(inner) = part {
                reach = furthest(reach, reaches[inner.index]);
            }
        });
        reach[usize::from(!around.is_behind)] += around.body.length(&syntax.sets).max.expect("a body has a bound");
        reaches.push(reach);
    }
    let has_any = !syntax.looks.is_empty() || !reaches.is_empty();
    reaches.into_iter().fold([0; 2], furthest).map(|reach| if has_any { reach + CHARACTER } else { 0 })
}

fn furthest(a: [usize; 2], b: [usize; 2]) -> [usize; 2] {
    [a[0].max(b[0]), a[1].max(b[1])]
}

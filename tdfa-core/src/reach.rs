//! How far beyond a position matching can look, which matters where text arrives in parts.

use crate::expr::{Expr, SymbolSet};
use crate::syntax::Syntax;
use crate::util::ByteSet;
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::reach;
use tdfa_runtime::table::words::Write;

/// The bytes of the longest character.
const CHARACTER: usize = 4;

/// What the runtime's `Reach` says.
#[derive(Clone, Copy, Debug)]
pub struct Reach {
    /// The most bytes that assertions read before a position, or `usize::MAX`.
    pub behind: usize,
    pub(crate) ahead: usize,
    behind_outside_loops: usize,
    looped: ByteSet,
    chained: ByteSet,
}

impl Reach {
    /// The runtime's table.
    pub fn table(&self) -> Vec<u8> {
        let Self { behind, ahead, behind_outside_loops, .. } = *self;
        let [looped, chained] = &[self.looped, self.chained].map(|set| Nibbles::of(set.bytes()).0);
        let mut table = Vec::new();
        reach::Reach { behind, ahead, behind_outside_loops, looped, chained }
            .write(&mut |part| table.extend_from_slice(part));
        table
    }
}

/// That of a pattern whose matcher has these `chained` bytes.
pub(crate) fn of(syntax: &Syntax, chained: ByteSet) -> Reach {
    let mut looped = ByteSet::EMPTY;
    // For each look-around: the bytes behind it outside loops, and those ahead.
    let mut reaches: Vec<[usize; 2]> = Vec::new();
    for around in &syntax.arounds {
        let [mut behind, mut ahead] = [0usize; 2];
        around.body.walk(&mut |part| {
            if let Expr::Around(inner) = part {
                [behind, ahead] = furthest([behind, ahead], reaches[inner.index]);
            }
        });
        if around.is_behind {
            behind = behind.saturating_add(outside_loops(&around.body, &syntax.sets, &mut looped));
        } else {
            ahead = ahead.saturating_add(around.body.length(&syntax.sets).max.unwrap_or(usize::MAX));
        }
        reaches.push([behind, ahead]);
    }
    let margin = if syntax.looks.is_empty() && reaches.is_empty() { 0 } else { CHARACTER };
    let [behind_outside_loops, ahead] =
        reaches.into_iter().fold([0; 2], furthest).map(|reach| reach.saturating_add(margin));
    let behind = if looped.is_empty() { behind_outside_loops } else { usize::MAX };
    Reach { behind, ahead, behind_outside_loops, looped, chained }
}

/// The most bytes of a match of `expr` that no loop passes. Adds to `looped` the bytes that one can.
fn outside_loops(expr: &Expr, sets: &[SymbolSet], looped: &mut ByteSet) -> usize {
    match (expr, expr.length(sets).max) {
        (_, Some(max)) => max,
        (Expr::Repeat(repeat), None) => match repeat.max {
            Some(max) => outside_loops(&repeat.body, sets, looped).saturating_mul(max as usize),
            None => {
                *looped |= expr.bytes(sets, ByteSet::HIGH);
                0
            }
        },
        _ => expr.children().iter().map(|child| outside_loops(child, sets, looped)).fold(0, usize::saturating_add),
    }
}

fn furthest(a: [usize; 2], b: [usize; 2]) -> [usize; 2] {
    [a[0].max(b[0]), a[1].max(b[1])]
}

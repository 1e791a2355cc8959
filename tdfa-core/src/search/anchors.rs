//! What the assertions at the ends of a pattern say about its matches.

use crate::expr::Expr;
use crate::look::{Context, Look};
use crate::util::ByteSet;

pub(crate) fn starts_at_edge(expr: &Expr) -> bool {
    is_bounded_by(expr, false, &|look| only_beside(&[Context::Edge], |behind, ahead| look.holds(behind, ahead)))
}

pub(crate) fn ends_at_edge(expr: &Expr) -> bool {
    is_bounded_by(expr, true, &|look| only_beside(&[Context::Edge], |ahead, behind| look.holds(behind, ahead)))
}

/// Whether every match starts with the haystack, or after a `\n` or a `\r`.
pub(super) fn starts_with_line(expr: &Expr) -> bool {
    is_bounded_by(expr, false, &|look| bytes_beside(|behind, ahead| look.holds(behind, ahead)) != ByteSet::ALL)
}

/// Whether `holds` is false unless its first context is one of `contexts`.
fn only_beside(contexts: &[Context], holds: impl Fn(Context, Context) -> bool) -> bool {
    let mut others = Context::ALL.into_iter().filter(|context| !contexts.contains(context));
    others.all(|side| Context::ALL.into_iter().all(|other| !holds(side, other)))
}

/// Whether every match starts, or ends, with an assertion of some kind.
fn is_bounded_by(expr: &Expr, at_end: bool, kind: &impl Fn(Look) -> bool) -> bool {
    match expr {
        Expr::Look(look) => kind(*look),
        Expr::Alt(alt) => alt.branches.iter().all(|branch| is_bounded_by(branch, at_end, kind)),
        Expr::Repeat(repeat) => repeat.min > 0 && is_bounded_by(&repeat.body, at_end, kind),
        Expr::Concat(items) => {
            let decisive = |item: &&Expr| !takes_no_room(item) || matches!(item, Expr::Look(look) if kind(*look));
            let item = if at_end { items.iter().rfind(decisive) } else { items.iter().find(decisive) };
            item.is_some_and(|item| is_bounded_by(item, at_end, kind))
        }
        _ => false,
    }
}

pub(super) fn takes_no_room(expr: &Expr) -> bool {
    expr.is_marker() || expr.is_assertion()
}

/// The bytes that can be on one side of an assertion, where `holds` takes that side first. Outside the
/// haystack, the probes read a zero.
pub(super) fn bytes_beside(holds: impl Fn(Context, Context) -> bool) -> ByteSet {
    match only_beside(&[Context::Edge, Context::LineFeed, Context::CarriageReturn], holds) {
        true => [0, b'\n', b'\r'].into_iter().fold(ByteSet::EMPTY, |all, byte| all | ByteSet::range(byte, byte)),
        false => ByteSet::ALL,
    }
}

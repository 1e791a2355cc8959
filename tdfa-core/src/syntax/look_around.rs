//! Look-arounds: how they are written, and the list of them.

use crate::expr::{Around, Expr, LookAround, SymbolSet, Written};
use crate::limits;
use crate::util::{ByteSet, position_or_push};

/// What the opening of a look-around says.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Opening {
    pub is_behind: bool,
    pub is_negated: bool,
}

pub(super) const OPENINGS: [(&str, Opening); 4] = [
    ("(?=", Opening { is_behind: false, is_negated: false }),
    ("(?!", Opening { is_behind: false, is_negated: true }),
    ("(?<=", Opening { is_behind: true, is_negated: false }),
    ("(?<!", Opening { is_behind: true, is_negated: true }),
];

/// The cause of an error, and its cure.
pub(super) type Refusal = (String, &'static str);

/// Those of all patterns that are compiled together.
#[derive(Default)]
pub(super) struct LookArounds {
    pub distinct: Vec<LookAround>,
    /// A bound on the TNFA states of all their bodies.
    pub states: usize,
}

impl LookArounds {
    pub fn add(&mut self, opening: Opening, body: Expr, written: Written, sets: &[SymbolSet]) -> Result<Expr, Refusal> {
        let Opening { is_behind, is_negated } = opening;
        let body = Expr::concat(decisive(body.items().to_vec(), is_behind, sets));
        let is_telling = !is_negated && body.length(sets).min > 0;
        let nearest = if is_telling { nearest_bytes(&body, is_behind, sets) } else { ByteSet::ALL };
        let (known, states) = (self.distinct.len(), most_states(&body));
        let index = position_or_push(
            &mut self.distinct,
            LookAround { is_behind, is_negated, body, is_counted: false, written },
        );
        self.states = self.states.saturating_add(if index == known { states } else { 0 });
        if index == limits::LOOK_AROUNDS {
            let cause = format!(
                "there are more than the limit of {} distinct look-arounds, with those that atomic groups become",
                limits::LOOK_AROUNDS
            );
            return Err((cause, "split the pattern"));
        }
        if self.states >= limits::TNFA_STATES {
            let cause = format!(
                "with their repetitions written out, the look-arounds are past the limit of {} TNFA states",
                limits::TNFA_STATES
            );
            return Err((cause, limits::WITHOUT_COUNTS));
        }
        Ok(Expr::Around(Box::new(Around { index, is_behind, nearest })))
    }
}

/// The items of a body without the far part that any match of the rest would do for: `\d+.*` is `\d`.
pub(super) fn decisive(mut items: Vec<Expr>, is_behind: bool, sets: &[SymbolSet]) -> Vec<Expr> {
    while let Some(far) = if is_behind { (!items.is_empty()).then_some(0) } else { items.len().checked_sub(1) } {
        let fewest = match &items[far] {
            item if is_optional(item) => Vec::new(),
            Expr::Repeat(repeat) if repeat.min == 1 => repeat.body.items().to_vec(),
            Expr::Repeat(repeat) if repeat.max != Some(repeat.min) => {
                vec![repeat.with(repeat.body.clone(), repeat.min, Some(repeat.min), sets)]
            }
            _ => break,
        };
        items.splice(far..=far, fewest);
    }
    items
}

/// Whether `expr` matches the empty string anywhere.
fn is_optional(expr: &Expr) -> bool {
    match expr {
        Expr::Concat(items) => items.iter().all(is_optional),
        Expr::Alt(alt) => alt.branches.iter().any(is_optional),
        Expr::Repeat(repeat) => repeat.min == 0 || is_optional(&repeat.body),
        _ => false,
    }
}

/// A bound on the states of the TNFA for `expr`, which has no tags.
fn most_states(expr: &Expr) -> usize {
    let inner = expr.children().iter().map(most_states).fold(1, usize::saturating_add);
    match expr {
        Expr::Alt(alt) => inner.saturating_add(alt.branches.len()),
        Expr::Repeat(repeat) => {
            inner.saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize).saturating_add(2)
        }
        _ => inner,
    }
}

/// The first bytes, or the last, of the matches of `expr` that are not empty.
pub(super) fn nearest_bytes(expr: &Expr, last: bool, sets: &[SymbolSet]) -> ByteSet {
    let mut children: Vec<&Expr> = expr.children().iter().collect();
    match expr {
        Expr::Symbol(set) => {
            let set = &sets[set.index()];
            let spelled = set.spelling().and_then(|bytes| if last { bytes.last() } else { bytes.first() }.copied());
            return spelled.unwrap_or(set.single_bytes() | ByteSet::HIGH);
        }
        Expr::Concat(_) => {
            if last {
                children.reverse();
            }
            let solid = children.iter().position(|item| item.length(sets).min > 0);
            children.truncate(solid.map_or(usize::MAX, |index| index + 1));
        }
        _ => {}
    }
    children.into_iter().fold(ByteSet::EMPTY, |all, child| all | nearest_bytes(child, last, sets))
}

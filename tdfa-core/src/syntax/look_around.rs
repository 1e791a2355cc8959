//! Look-arounds: how they are written, and which can be tested at a position.

use crate::expr::{Around, Expr, LookAround, SymbolSet};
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
    /// For each, a bound on the steps of one test.
    work: Vec<usize>,
}

impl LookArounds {
    pub fn add(&mut self, opening: Opening, body: Expr, sets: &[SymbolSet]) -> Result<Expr, Refusal> {
        let (Opening { is_behind, is_negated }, length) = (opening, body.length(sets));
        let Some(max) = length.max.filter(|&max| max <= limits::LOOK_AROUND_BYTES) else {
            return Err(too_long(opening, length.max));
        };
        // Each part of the body is tried at every place that the parts before it can end at.
        let work = self.size(&body).saturating_mul(max - length.min + 1);
        if work > limits::LOOK_AROUND_WORK {
            let cause = "this look-around is past the limit on the work of testing it";
            return Err((cause.into(), "lower its counts, or nest fewer look-arounds of varying length in it"));
        }
        let nearest = if is_negated || length.min == 0 { ByteSet::ALL } else { nearest_bytes(&body, is_behind, sets) };
        let index = position_or_push(&mut self.distinct, LookAround { is_behind, is_negated, body });
        self.work.resize(self.distinct.len(), work);
        if index == limits::LOOK_AROUNDS {
            let cause = format!("there are more than the limit of {} distinct look-arounds", limits::LOOK_AROUNDS);
            return Err((cause, "split the pattern"));
        }
        Ok(Expr::Around(Box::new(Around { index, is_behind, nearest })))
    }

    /// With its counts written out.
    fn size(&self, expr: &Expr) -> usize {
        let inner = expr.children().iter().map(|child| self.size(child)).fold(0, usize::saturating_add);
        match expr {
            Expr::Around(around) => self.work[around.index],
            Expr::Repeat(repeat) => inner.saturating_mul(repeat.max.unwrap_or(1) as usize),
            _ => inner.max(1),
        }
    }
}

fn too_long(opening: Opening, max: Option<usize>) -> Refusal {
    let kind = if opening.is_behind { "look-behind" } else { "look-ahead" };
    let cause = match max {
        Some(max) => format!("this {kind} can read {max} bytes, above the limit of {}", limits::LOOK_AROUND_BYTES),
        None => format!("this {kind} has no bound on its length"),
    };
    let cure = if opening.is_behind || opening.is_negated {
        "bound it to 64 characters, as with `{0,20}` for `*`, or test that part with a second pattern"
    } else {
        "bound it to 64 characters, as with `{0,20}` for `*`, or put it at the very end and in no other look-around"
    };
    (cause, cure)
}

/// The first bytes, or the last, of the matches of `expr` that are not empty.
fn nearest_bytes(expr: &Expr, last: bool, sets: &[SymbolSet]) -> ByteSet {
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

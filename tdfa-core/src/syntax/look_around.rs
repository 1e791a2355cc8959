//! Look-arounds: how they are written, and which can be tested at a position.

use super::work;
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
    pub work: Vec<usize>,
}

impl LookArounds {
    pub fn add(&mut self, opening: Opening, body: Expr, sets: &[SymbolSet]) -> Result<Expr, Refusal> {
        let (Opening { is_behind, is_negated }, length) = (opening, body.length(sets));
        if length.max.is_none_or(|max| max > limits::LOOK_AROUND_BYTES) {
            return Err(too_long(opening, length.max));
        }
        let nearest = if is_negated || length.min == 0 { ByteSet::ALL } else { nearest_bytes(&body, is_behind, sets) };
        let around = LookAround { is_behind, is_negated, body };
        let work = work::of_test(&around, &self.work, sets);
        if work > limits::LOOK_AROUND_WORK {
            return Err(("this look-around is past the limit on the work of testing it".into(), work::CURE));
        }
        let index = position_or_push(&mut self.distinct, around);
        self.work.resize(self.distinct.len(), work);
        if index == limits::LOOK_AROUNDS {
            let cause = format!("there are more than the limit of {} distinct look-arounds", limits::LOOK_AROUNDS);
            return Err((cause, "split the pattern"));
        }
        Ok(Expr::Around(Box::new(Around { index, is_behind, nearest })))
    }
}

fn too_long(opening: Opening, max: Option<usize>) -> Refusal {
    let kind = if opening.is_behind { "look-behind" } else { "look-ahead" };
    let cause = match max {
        Some(max) => format!("this {kind} can read {max} bytes, above the limit of {}", limits::LOOK_AROUND_BYTES),
        None => format!("this {kind} has no bound on its length"),
    };
    let cure = if opening.is_behind || opening.is_negated {
        "test that part with a second pattern; a bound of up to 64 characters, as with `{0,20}` for `*`, compiles but \
         changes the meaning, as text beyond it is not seen"
    } else {
        "test that part with a second pattern; a bound of up to 64 characters, as with `{0,20}` for `*`, compiles but \
         changes the meaning, as text beyond it is not seen. Only a look-ahead that ends its pattern needs no bound"
    };
    (cause, cure)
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

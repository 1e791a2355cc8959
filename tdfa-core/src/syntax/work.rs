//! A bound on the steps that look-arounds take for each byte of a haystack.
//!
//! It follows the runtime's test, which tries each part of a body at every place where the parts before it can end.

use crate::error::{Error, Origin};
use crate::expr::{Expr, Length, LookAround, SymbolSet};
use crate::limits;

/// What a step takes of `size_limit`. A TNFA state takes no less, and costs about as much time for each byte.
const BYTES_PER_STEP: usize = 8;

pub(super) const CURE: &str =
    "lower the counts, which changes what matches, or test the look-arounds with patterns of their own";

/// The steps of one test of `around`, given those of the look-arounds before it.
pub(super) fn of_test(around: &LookAround, earlier: &[usize], sets: &[SymbolSet]) -> usize {
    let meter = Meter { is_behind: around.is_behind, has_raw_bytes: sets.iter().any(|set| set.raw), earlier, sets };
    let cost = meter.cost(&around.body);
    cost.for_each_start.saturating_add(cost.regardless)
}

/// Refuses `rules` whose look-arounds, each with its steps in `tests`, take too many together.
pub(super) fn check<'a>(
    rules: impl Iterator<Item = &'a Expr>,
    tests: &[usize],
    size_limit: Option<usize>,
) -> Result<(), Error> {
    if tests.is_empty() {
        return Ok(());
    }
    let steps = rules.map(|rule| of_uses(rule, tests)).fold(0, usize::saturating_add);
    let (limit, cure) = match size_limit {
        _ if steps > limits::LOOK_AROUND_WORK => (format!("the limit of {}", limits::LOOK_AROUND_WORK), CURE.into()),
        Some(limit) if steps * BYTES_PER_STEP > limit => {
            (format!("the size limit of {limit}"), format!("raise `size_limit` to {}", steps * BYTES_PER_STEP))
        }
        _ => return Ok(()),
    };
    let cause = format!("the work of the look-arounds, up to {steps} steps for each byte, is past {limit}");
    Err(Error::new(Origin::Whole, cause, cure))
}

/// With counts written out, as the TNFA has them: each use can be tested at each position.
fn of_uses(expr: &Expr, tests: &[usize]) -> usize {
    match expr {
        Expr::Around(around) => tests[around.index],
        Expr::Trailing(body) => of_uses(body, tests),
        Expr::Repeat(repeat) => {
            of_uses(&repeat.body, tests).saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        _ => expr.children().iter().map(|child| of_uses(child, tests)).fold(0, usize::saturating_add),
    }
}

/// The steps of a part of a body, which are linear in the number of places where it starts.
#[derive(Clone, Copy)]
struct Cost {
    for_each_start: usize,
    regardless: usize,
    /// In symbols, since so many of them end at one place. In bytes, where a character may be read as bytes too.
    length: Length,
}

impl Cost {
    fn step(steps: usize, length: Length) -> Self {
        Self { for_each_start: steps, regardless: 0, length }
    }

    /// How many more places it can end at than start at.
    fn spread(self) -> usize {
        self.length.max.expect("a body has a bound") - self.length.min
    }

    fn or(self, other: Self) -> Self {
        Self {
            for_each_start: self.for_each_start.saturating_add(other.for_each_start),
            regardless: self.regardless.saturating_add(other.regardless),
            length: self.length.or(other.length),
        }
    }

    fn then(self, next: Self) -> Self {
        let both = self.or(next);
        let regardless = both.regardless.saturating_add(next.for_each_start.saturating_mul(self.spread()));
        Self { regardless, length: self.length.then(next.length), ..both }
    }
}

struct Meter<'a> {
    is_behind: bool,
    has_raw_bytes: bool,
    earlier: &'a [usize],
    sets: &'a [SymbolSet],
}

impl Meter<'_> {
    fn cost(&self, expr: &Expr) -> Cost {
        let children = expr.children().iter().map(|child| self.cost(child));
        let cost = match expr {
            Expr::Symbol(_) if self.has_raw_bytes => Some(Cost::step(1, expr.length(self.sets))),
            Expr::Symbol(_) => Some(Cost::step(1, Length { min: 1, max: Some(1) })),
            Expr::Around(around) => Some(Cost::step(self.earlier[around.index].saturating_add(1), Length::ZERO)),
            Expr::Alt(_) => children.reduce(Cost::or),
            Expr::Repeat(repeat) => {
                let (body, max) = (self.cost(&repeat.body), repeat.max.expect("a body has a bound"));
                let length = body.length.repeated(repeat.min, repeat.max);
                (0..max).map(|_| body).reduce(Cost::then).map(|all| Cost { length, ..all })
            }
            _ if self.is_behind => children.rev().reduce(Cost::then),
            _ => children.reduce(Cost::then),
        };
        cost.unwrap_or(Cost::step(1, Length::ZERO))
    }
}

//! Which look-arounds can be asked so often, and read so far, that testing each time is not linear or not quick.
//!
//! Those are *counted*: a call adds up their work, and past a budget finds their answer for every position in one pass.

use crate::error::{Error, Origin};
use crate::expr::{Expr, Length, SymbolSet};
use crate::options::{Notation, Options};
use crate::search::anchors;
use crate::syntax::Syntax;

/// A test of up to this many steps is no slower than the pass would be for each byte of hard text, within an order of magnitude.
const QUICK_STEPS: usize = 1024;
/// Without an allocator there is no pass, so a test may take this many. It is about a millisecond, as for the largest TNFA.
const BEARABLE_STEPS: usize = 1 << 18;
/// What is at most this many bytes from the one start of a call is asked a few times, however long the haystack is.
const NEAR_THE_START: usize = 64;

pub(crate) fn mark_counted(syntax: &mut Syntax, options: &Options) -> Result<(), Error> {
    let Syntax { rules, sets, arounds, quotes, .. } = syntax;
    let mut is_frequent = vec![false; arounds.len()];
    for rule in rules.iter().filter(|_| !arounds.is_empty()) {
        let has_one_start = options.notation != Notation::Regex || anchors::starts_at_edge(&rule.expr);
        mark_frequent(&rule.expr, has_one_start.then_some(NEAR_THE_START), sets, &mut is_frequent);
    }
    for (index, around) in arounds.iter().enumerate().rev() {
        let is_once = !is_frequent[index] && !around.is_behind;
        mark_frequent(&around.body, is_once.then_some(0), sets, &mut is_frequent);
    }
    let mut tests: Vec<usize> = Vec::new();
    for (around, is_frequent) in arounds.iter_mut().zip(is_frequent) {
        let meter = Meter { has_raw_bytes: sets.iter().any(|set| set.raw), tests: &tests, sets };
        let body = if around.is_behind { &around.body.reversed(true, sets) } else { &around.body };
        let Cost { for_each_start, regardless, .. } = meter.cost(body);
        let steps = for_each_start.saturating_add(regardless);
        around.is_counted = is_frequent && steps > if options.no_alloc { BEARABLE_STEPS } else { QUICK_STEPS };
        if around.is_counted && options.no_alloc {
            let cause = format!(
                "without an allocator, this cannot be tested at every position in linear time\n    {}",
                quotes[around.written.0]
            );
            let cure = "enable tdfa's feature `alloc`; or bound its repetitions, as with `{0,20}` for `*`, which hides the \
                        text beyond. A look-ahead needs neither straight after `^`, nor if it is positive and ends the pattern";
            return Err(Error::new(Origin::Whole, cause, cure));
        }
        tests.push(if around.is_counted { 1 } else { steps });
    }
    Ok(())
}

/// Marks the look-arounds in `expr` that can be more than `room` bytes into it, or all if there is none.
fn mark_frequent(expr: &Expr, mut room: Option<usize>, sets: &[SymbolSet], is_frequent: &mut [bool]) {
    let after = |room: Option<usize>, part: &Expr| room?.checked_sub(part.length(sets).max?);
    match expr {
        Expr::Around(around) => is_frequent[around.index] |= room.is_none(),
        Expr::Trailing(body) => mark_frequent(body, room, sets, is_frequent),
        Expr::Repeat(repeat) if repeat.max != Some(1) => {
            mark_frequent(&repeat.body, after(room, expr), sets, is_frequent)
        }
        Expr::Concat(items) => {
            for item in items {
                mark_frequent(item, room, sets, is_frequent);
                room = after(room, item);
            }
        }
        _ => expr.children().iter().for_each(|child| mark_frequent(child, room, sets, is_frequent)),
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

    fn or(self, other: Self) -> Self {
        Self {
            for_each_start: self.for_each_start.saturating_add(other.for_each_start),
            regardless: self.regardless.saturating_add(other.regardless),
            length: self.length.or(other.length),
        }
    }

    fn then(self, next: Self) -> Self {
        // It can end at this many more places than it starts at.
        let spread = self.length.max.map_or(usize::MAX, |max| max - self.length.min);
        let both = self.or(next);
        let regardless = both.regardless.saturating_add(next.for_each_start.saturating_mul(spread));
        Self { regardless, length: self.length.then(next.length), ..both }
    }
}

struct Meter<'a> {
    has_raw_bytes: bool,
    /// The steps of each earlier look-around.
    tests: &'a [usize],
    sets: &'a [SymbolSet],
}

impl Meter<'_> {
    fn cost(&self, expr: &Expr) -> Cost {
        let children = expr.children().iter().map(|child| self.cost(child));
        let cost = match expr {
            Expr::Symbol(_) if self.has_raw_bytes => Some(Cost::step(1, expr.length(self.sets))),
            Expr::Symbol(_) => Some(Cost::step(1, Length { min: 1, max: Some(1) })),
            Expr::Around(around) => Some(Cost::step(self.tests[around.index].saturating_add(1), Length::ZERO)),
            Expr::Alt(_) => children.reduce(Cost::or),
            Expr::Repeat(repeat) => {
                let body = self.cost(&repeat.body);
                let length = body.length.repeated(repeat.min, repeat.max);
                let all = repeat
                    .max
                    .map_or(Some(Cost::step(usize::MAX, length)), |max| (0..max).map(|_| body).reduce(Cost::then));
                all.map(|all| Cost { length, ..all })
            }
            _ => children.reduce(Cost::then),
        };
        cost.unwrap_or(Cost::step(1, Length::ZERO))
    }
}

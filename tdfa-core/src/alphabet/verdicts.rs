//! What the nearest symbol tells of a look-around: all, if its body is one symbol, and otherwise mostly that it fails.

use crate::expr::{Expr, LookAround};
use crate::look::Context;

#[derive(Clone)]
pub(crate) struct Verdicts {
    pub is_behind: bool,
    /// Whether it holds beside each class, and last beside the edge of the haystack. `None` where it has to be tested.
    pub by_class: Vec<Option<bool>>,
}

impl Verdicts {
    /// `members` has the classes of each set, and last all. `contexts` is absent if a class does not decide them.
    pub(super) fn new(around: &LookAround, members: &[Vec<u32>], contexts: Option<&[(Context, Context)]>) -> Self {
        let LookAround { is_behind, is_negated, ref body, .. } = *around;
        let verdict = |class: usize| {
            let context = contexts.map(|contexts| match contexts.get(class) {
                Some(&(before, after)) => {
                    if is_behind {
                        after
                    } else {
                        before
                    }
                }
                None => Context::Edge,
            });
            let start = Neighbour { class: class as u32, context, is_behind, members }.start_of(body);
            let is_sure = start.is_empty || start.is_one;
            (is_sure || !start.may_step && !start.may_be_empty).then_some(is_sure != is_negated)
        };
        Self { is_behind, by_class: (0..=members[members.len() - 1].len()).map(verdict).collect() }
    }
}

/// How an expression can match when it is read from the position outwards.
#[derive(Clone, Copy, Default)]
struct Start {
    /// It may get past the neighbour.
    may_step: bool,
    may_be_empty: bool,
    /// It is sure to match the neighbour alone.
    is_one: bool,
    /// It is sure to match the empty string here.
    is_empty: bool,
    /// It matches the empty string anywhere.
    is_optional: bool,
}

impl Start {
    const EMPTY: Self = Self { may_step: false, may_be_empty: true, is_one: false, is_empty: true, is_optional: true };

    fn then(self, next: Self) -> Self {
        Self {
            may_step: self.may_step || self.may_be_empty && next.may_step,
            may_be_empty: self.may_be_empty && next.may_be_empty,
            is_one: self.is_one && next.is_optional || self.is_empty && next.is_one,
            is_empty: self.is_empty && next.is_empty,
            is_optional: self.is_optional && next.is_optional,
        }
    }

    fn or(self, other: Self) -> Self {
        Self {
            may_step: self.may_step || other.may_step,
            may_be_empty: self.may_be_empty || other.may_be_empty,
            is_one: self.is_one || other.is_one,
            is_empty: self.is_empty || other.is_empty,
            is_optional: self.is_optional || other.is_optional,
        }
    }
}

struct Neighbour<'a> {
    class: u32,
    context: Option<Context>,
    is_behind: bool,
    members: &'a [Vec<u32>],
}

impl Neighbour<'_> {
    fn start_of(&self, expr: &Expr) -> Start {
        let children = expr.children().iter().map(|child| self.start_of(child));
        match (expr, self.context) {
            (Expr::Symbol(set), _) => {
                let is_member = self.members[set.index()].binary_search(&self.class).is_ok();
                Start { may_step: is_member, is_one: is_member, ..Start::default() }
            }
            (Expr::Look(look), Some(near)) => {
                let holds =
                    Context::ALL.map(|far| if self.is_behind { look.holds(near, far) } else { look.holds(far, near) });
                Start { may_be_empty: holds.contains(&true), is_empty: !holds.contains(&false), ..Start::default() }
            }
            (Expr::Concat(_), _) if self.is_behind => children.rev().fold(Start::EMPTY, Start::then),
            (Expr::Concat(_), _) => children.fold(Start::EMPTY, Start::then),
            (Expr::Alt(_), _) => children.fold(Start::default(), Start::or),
            (Expr::Repeat(repeat), _) => match (self.start_of(&repeat.body), repeat.min) {
                (body, 0) => body.or(Start::EMPTY),
                (body, 1) => body,
                (body, _) => body.then(body),
            },
            _ => Start { may_be_empty: true, ..Start::default() },
        }
    }
}

//! What the front end makes of the text.

use crate::expr::{Expr, LookAround, SymbolSet};
use crate::look::Look;

/// A capturing group.
#[derive(Clone, Debug)]
pub struct Group {
    /// Its name, if it has one.
    pub name: Option<String>,
    /// Its place among all groups that are written to capture, from 1, as `regex` counts them.
    pub number: usize,
    /// The slot of its start. That of its end is the next.
    pub slot: usize,
    /// It may take no part in a match.
    pub optional: bool,
    /// So may all the groups that share its name, at once.
    pub all_optional: bool,
    /// It may match more than once.
    pub repeated: bool,
    /// It is repeated zero times.
    pub erased: bool,
}

/// One pattern. Its tags are numbered from zero.
pub(crate) struct ParsedRule {
    pub expr: Expr,
    /// The slot of the result that each tag fills.
    pub slots: Vec<usize>,
    /// For each slot, whether it keeps every value.
    pub multi_valued: Vec<bool>,
    pub numbered_tags: usize,
    pub groups: Vec<Group>,
    /// With the unnamed groups that do not capture in its notation.
    pub written_groups: usize,
    pub lazy: bool,
    /// It has an [`Expr::Trailing`].
    pub trails: bool,
    /// A tag stands in several places, since the turns of a count in an atomic group differ.
    pub copies_tags: bool,
    /// The most groups and repetitions that are inside each other.
    pub depth: usize,
}

/// Patterns that compile into one automaton.
pub(crate) struct Syntax {
    pub rules: Vec<ParsedRule>,
    pub sets: Vec<SymbolSet>,
    /// The distinct assertions.
    pub looks: Vec<Look>,
    /// The distinct look-arounds, each after those inside it.
    pub arounds: Vec<LookAround>,
    /// A bound on the TNFA states of all their bodies.
    pub body_states: usize,
    /// The text of each repetition and look-around, and where it is.
    pub quotes: Vec<String>,
    /// The bytes that were parsed, and the ranges and characters that went into classes.
    pub work: usize,
}

impl Syntax {
    /// If `item` is a look-around whose body must match, whether it looks behind, and that body.
    pub fn required<'e>(&'e self, item: &'e Expr) -> Option<(bool, &'e Expr)> {
        match item {
            Expr::Around(around) => {
                Some(&self.arounds[around.index]).filter(|own| !own.is_negated).map(|own| (own.is_behind, &own.body))
            }
            Expr::Trailing(body) => Some((false, body)),
            _ => None,
        }
    }
}

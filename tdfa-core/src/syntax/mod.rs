//! The front end: pattern text to tagged expressions, on the parser of `regex-syntax`.

mod brackets;
mod classes;
mod leaves;
pub mod literals;
mod lower;
mod parse;
mod slots;

use crate::error::{Error, Origin};
use crate::expr::{Expr, SymbolSet};
use crate::look::Look;
use crate::options::Options;
use crate::plan::Group;

/// One pattern. Its tags are numbered from zero.
pub(crate) struct Rule {
    pub expr: Expr,
    /// The slot of the result that each tag fills.
    pub slots: Vec<usize>,
    /// For each slot, whether it keeps every value.
    pub multi_valued: Vec<bool>,
    pub numbered_tags: usize,
    pub groups: Vec<Group>,
    pub lazy: bool,
}

/// Patterns that compile into one automaton.
pub(crate) struct Syntax {
    pub rules: Vec<Rule>,
    pub sets: Vec<SymbolSet>,
    /// The distinct assertions.
    pub looks: Vec<Look>,
}

pub(crate) fn read(patterns: &[&str], options: &Options) -> Result<Syntax, Error> {
    let pieces = parse::pieces(options)?;
    let mut leaves = leaves::Leaves::new(options.bytes);
    let mut rules = Vec::new();
    for (index, text) in patterns.iter().enumerate() {
        let parsed = parse::parse(Origin::Rule(index), text, options, &pieces)?;
        let lowered = lower::lower(&parsed, &pieces, &mut leaves, options)?;
        rules.push(slots::assign(lowered, options.notation)?);
    }
    slots::select_history(&mut rules, options)?;
    Ok(Syntax { rules, sets: leaves.sets, looks: leaves.looks })
}

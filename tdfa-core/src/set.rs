//! A set of patterns: each compiled alone, and a filter that they share.

use crate::compile::{back_end, front_end};
use crate::error::Error;
use crate::options::Options;
use crate::plan::Plan;
use crate::search::{anchors, needs, set_filter};

/// A compiled set.
#[derive(Clone, Debug)]
pub struct SetPlan {
    /// One for each pattern.
    pub members: Vec<Plan>,
    /// The runtime's `SetFilter`.
    pub filter: Vec<u8>,
}

/// Compiles the patterns of a set.
///
/// # Errors
///
/// As for [`compile`](crate::compile), with the index of the first pattern at fault.
pub fn compile_set(patterns: &[&str], options: &Options) -> Result<SetPlan, Error> {
    let mut members = Vec::new();
    let mut all_needs = Vec::new();
    let mut anchored = Vec::new();
    for (index, pattern) in patterns.iter().enumerate() {
        let analysis = front_end(&[pattern], options).map_err(|error| error.of_rule(index))?;
        members.push(back_end(&analysis).map_err(|error| error.of_rule(index))?);
        let expr = &analysis.syntax.rules[0].expr;
        all_needs.push(needs::of(expr, &analysis.syntax.sets));
        anchored.extend((anchors::starts_at_edge(expr) || anchors::ends_at_edge(expr)).then_some(index));
    }
    Ok(SetPlan { members, filter: set_filter::write(&all_needs, &anchored) })
}

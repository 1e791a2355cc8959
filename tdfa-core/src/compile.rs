//! The pipeline.

use crate::alphabet::Alphabet;
use crate::engine::{self, Input};
use crate::error::Error;
use crate::fixed_tags::{Tracked, fix_tags};
use crate::options::Options;
use crate::plan::{self, Plan};
use crate::syntax::{self, Syntax};
use crate::tnfa::Tnfa;

/// Compiles patterns into one matcher. Only lexers have more than one.
///
/// # Errors
///
/// If a pattern or a piece is malformed, or past one of the [`limits`](crate::limits).
pub fn compile(patterns: &[&str], options: &Options) -> Result<Plan, Error> {
    let input = front_end(patterns, options)?;
    let automaton = engine::choose(&input)?;
    plan::assemble(&input, automaton)
}

/// The stages up to the TNFA, which every engine needs.
pub(crate) fn front_end<'a>(patterns: &[&str], options: &'a Options) -> Result<Input<'a>, Error> {
    let mut syntax = syntax::read(patterns, options)?;
    let alphabet = Alphabet::new(&mut syntax, options.bytes)?;
    let tracked = fix_tags(&syntax, options);
    let tnfa = build_tnfa(&syntax, &tracked, options)?;
    Ok(Input { options, syntax, alphabet, tracked, tnfa })
}

fn build_tnfa(syntax: &Syntax, tracked: &Tracked, options: &Options) -> Result<Tnfa, Error> {
    let rules = tracked.rules.iter().zip(&syntax.rules).map(|(tracked, rule)| (&tracked.expr, rule.lazy));
    Tnfa::new(rules, &syntax.sets, options)
}

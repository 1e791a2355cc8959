//! Determinization of a part of a pattern, for a backtracker.
//!
//! The automaton has to give every end of the part, in order of precedence. So where a path accepts, the
//! paths before it go on, and those after it are *deferred*: they become a state of their own, which the
//! backtracker comes back to if it must.

use super::automaton::{Automaton, Edge, StateId};
use super::closure::Closure;
use super::columns::Grouping;
use super::powerset::Builder;
use crate::alphabet::Alphabet;
use crate::expr::SetId;
use crate::tnfa::Tnfa;
use crate::util::{Budget, TooBig};

/// The effect of an edge is the state of its deferred paths. Paths accept only before a symbol of `follow`
/// or, with `at_end`, at the end of the input.
pub(crate) fn determinize_deferring(
    tnfa: &Tnfa,
    alphabet: &Alphabet,
    follow: SetId,
    at_end: bool,
    budget: &mut Budget,
) -> Result<Automaton<Option<StateId>>, TooBig> {
    let mut may_follow = vec![false; alphabet.len()];
    alphabet.classes(follow).iter().for_each(|&class| may_follow[class as usize] = true);
    may_follow.push(at_end);

    let mut builder = Builder::new(tnfa, alphabet);
    let mut automaton = Automaton { starts: builder.starts(), states: Vec::new() };
    while automaton.states.len() < builder.kernels.len() {
        let key = builder.kernels.get(automaton.states.len()).to_vec();
        let mut closures = builder.close(automaton.states.len(), &key, budget)?;
        if !closures.sets.contains(&follow.0) {
            closures.sets.push(follow.0);
        }
        let step =
            |builder: &mut Builder<'_>, closure: &Closure, stepping: &[usize], group: usize, grouping: &Grouping| {
                let after = grouping.sights[group].after;
                let mut classes = grouping.columns.iter().zip(&may_follow);
                if closure.accepts.is_empty() || !classes.any(|(&column, &follows)| follows && column as usize == group)
                {
                    return Edge::new(builder.step(closure, stepping, after).target, None, None);
                }
                let (preferred, deferred) =
                    stepping.split_at(stepping.partition_point(|&index| index < closure.before_accept));
                let target = builder.step(closure, preferred, after).target;
                Edge::new(target, Some(0), builder.step(closure, deferred, after).target)
            };
        automaton.states.push(builder.state(&closures, budget, &step)?);
    }
    Ok(automaton)
}

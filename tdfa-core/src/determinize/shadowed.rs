//! Drops the origins of a kernel whose paths all lose to others, so that kernels with the same
//! closure are one state, as they are in the paper.

use super::automaton::{Automaton, State, StateId};
use super::backlinks::Backlinks;
use super::closure::Closure;
use crate::look::CONTEXTS;

/// A kernel that stands for a smaller one.
pub(super) struct Alias {
    pub state: StateId,
    /// For each origin, whether the smaller kernel has it.
    pub kept: Vec<bool>,
}

pub(super) type Explored = Result<State<Backlinks>, Alias>;

/// The key without its shadowed origins, and which origins stay, if any is shadowed.
pub(super) fn reduce<'a>(key: &[u32], closures: impl Iterator<Item = &'a Closure>) -> Option<(Vec<u32>, Vec<bool>)> {
    let mut kept = vec![false; key.len() / 2];
    let used = kept.as_mut_slice();
    for closure in closures {
        // A path may be shadowed only by one that turns out to fail.
        if closure.has_doubts {
            return None;
        }
        let mut configurations = closure.configurations.as_slice();
        while let [first, rest @ ..] = configurations {
            (used[first.link.origin as usize], configurations) = (true, rest);
        }
        closure.accepts.iter().for_each(|(_, link)| used[link.origin as usize] = true);
    }
    if !used.contains(&false) {
        return None;
    }
    let (mut reduced, mut shared, mut origin) = (vec![key[0]], u32::MAX, 0);
    while origin < used.len() {
        shared = shared.min(key[2 * origin + 2]);
        if used[origin] {
            reduced.extend_from_slice(&[key[2 * origin + 1], shared]);
            shared = u32::MAX;
        }
        origin += 1;
    }
    Some((reduced, kept))
}

/// Leads the edges into aliases to the states that those stand for.
pub(super) fn resolve(explored: Vec<Explored>, starts: [Option<StateId>; CONTEXTS]) -> Automaton<Backlinks> {
    let mut states = Vec::new();
    let mut number = |state| {
        states.push(state);
        StateId::new(states.len() - 1)
    };
    let numbers: Vec<Result<StateId, Alias>> = explored.into_iter().map(|found| found.map(&mut number)).collect();
    let follow = |target: &mut Option<StateId>, links: &mut Vec<_>| {
        while let Some(old) = *target {
            match &numbers[old.index()] {
                Ok(new) => {
                    *target = Some(*new);
                    return;
                }
                Err(alias) => {
                    let mut kept = alias.kept.iter();
                    links.retain(|_| kept.next() == Some(&true));
                    *target = Some(alias.state);
                }
            }
        }
    };
    let mut automaton = Automaton { states, starts };
    automaton.starts.iter_mut().for_each(|start| follow(start, &mut Vec::new()));
    automaton.edges_mut().for_each(|edge| follow(&mut edge.target, &mut edge.effect.step));
    automaton
}

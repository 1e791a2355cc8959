//! Edges that depend on look-arounds.
//!
//! A state's closure lets paths through every look-around that the symbol behind does not decide. Only where such a
//! path would step or accept is that look-around settled: by the next symbol if it can be, and otherwise by a
//! [`Fork`], which tests it at run time. So a look-around adds edges, and few states.

use super::automaton::{Edge, Fork};
use super::closure::Closure;
use super::columns::Grouping;
use crate::alphabet::Alphabet;
use crate::look::Context;
use crate::util::{Budget, Interner, TooBig};
use std::rc::Rc;

/// A closure, and the configurations that can step on each group of classes.
pub(super) type Grouped = (Closure, Vec<Vec<usize>>);

/// The state whose edges are being made.
pub(super) trait Source<Effect> {
    /// Its closure under other verdicts.
    fn close(&mut self, ahead: Context, verdicts: &[Option<bool>], budget: &mut Budget) -> Result<Grouped, TooBig>;
    /// The edge of a group, from a closure and those of its configurations that step.
    fn step(&mut self, closure: &Closure, stepping: &[usize], group: usize) -> Edge<Effect>;
}

/// Makes the edges of one state.
pub(super) struct Settler<'s, S, Effect> {
    pub source: S,
    pub alphabet: &'s Alphabet,
    pub grouping: &'s Grouping,
    pub budget: &'s mut Budget,
    /// One for each group, and then the ways of forks.
    pub edges: Vec<Edge<Effect>>,
    /// The context ahead and the verdicts of each closure that is `known`.
    pub keys: Interner,
    pub known: Vec<Rc<Grouped>>,
}

impl<S: Source<Effect>, Effect: Default> Settler<'_, S, Effect> {
    /// The edge of `group`, given the closure under `verdicts` and the configurations that step.
    pub fn edge(
        &mut self,
        group: usize,
        closure: &Closure,
        stepping: &[usize],
        verdicts: &[Option<bool>],
    ) -> Result<Edge<Effect>, TooBig> {
        self.budget.spend(2 * stepping.len() + 10)?;
        let doubt =
            || stepping.iter().find_map(|&index| closure.configurations[index].doubt).or(closure.accepting_doubt);
        let Some(around) = closure.has_doubts.then(doubt).flatten().map(|index| index as usize) else {
            return Ok(self.source.step(closure, stepping, group));
        };
        let by_neighbour = &self.alphabet.verdicts[around];
        if let Some(holds) =
            by_neighbour.by_class[self.grouping.sights[group].class].filter(|_| !by_neighbour.is_behind)
        {
            return self.assuming(group, verdicts, around, holds);
        }
        let ways = [self.assuming(group, verdicts, around, false)?, self.assuming(group, verdicts, around, true)?];
        let first = self.edges.len();
        self.edges.extend(ways);
        Ok(Edge { fork: Some(Fork { around, ways: [first, first + 1] }), ..Edge::default() })
    }

    fn assuming(
        &mut self,
        group: usize,
        verdicts: &[Option<bool>],
        around: usize,
        holds: bool,
    ) -> Result<Edge<Effect>, TooBig> {
        let ahead = self.grouping.sights[group].ahead;
        let mut verdicts = verdicts.to_vec();
        verdicts[around] = Some(holds);
        let mut key = vec![ahead as u32];
        verdicts.iter().for_each(|verdict| key.push(verdict.map_or(2, u32::from)));
        self.budget.spend(key.len())?;
        let (number, is_new) = self.keys.intern(&key);
        if is_new {
            self.budget.spend(self.grouping.sights.len())?;
            self.known.push(Rc::new(self.source.close(ahead, &verdicts, self.budget)?));
        }
        let grouped = self.known[number].clone();
        self.edge(group, &grouped.0, &grouped.1[group], &verdicts)
    }
}

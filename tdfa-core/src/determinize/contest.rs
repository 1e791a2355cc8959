//! Which rules of a lexer win where one of them matches.
//!
//! Only the states in which that rule is alive are built, so this works where the whole TDFA would be too large.

use super::automaton::StateId;
use super::powerset::Builder;
use crate::alphabet::Alphabet;
use crate::tnfa::Tnfa;
use crate::util::{Budget, TooBig};
use std::collections::{HashMap, HashSet, VecDeque};

pub(crate) struct Contest<'a> {
    tnfa: &'a Tnfa,
    builder: Builder<'a>,
    starts: Vec<StateId>,
    successors: HashMap<usize, Vec<StateId>>,
    /// Numbers each exploration for the builder. A state's own number would come twice if a budget ran out in it.
    explorations: usize,
}

impl<'a> Contest<'a> {
    /// `None` if the rules have no DFA.
    pub fn new(tnfa: &'a Tnfa, alphabet: &'a Alphabet) -> Option<Self> {
        let mut builder = alphabet.decides_assertions().then(|| Builder::new(tnfa, alphabet))?;
        let starts = builder.starts().into_iter().flatten().collect();
        Some(Self { tnfa, builder, starts, successors: HashMap::new(), explorations: 0 })
    }

    /// The rules that win where `rule` matches. With `until_it_wins`, the list may end once it has `rule` itself.
    pub fn winners(&mut self, rule: usize, until_it_wins: bool, budget: &mut Budget) -> Result<Vec<usize>, TooBig> {
        let mut waiting = VecDeque::from(self.starts.clone());
        let mut seen = HashSet::new();
        while let Some(state) = waiting.pop_front()
            && !(until_it_wins && self.builder.winners[rule].contains(&rule))
        {
            let (id, states) = (state.index(), &self.tnfa.states);
            let key = self.builder.kernels.get(id);
            if !seen.insert(id)
                || !key[1..].iter().step_by(2).any(|&origin| states[origin as usize].rule as usize == rule)
            {
                continue;
            }
            if !self.successors.contains_key(&id) {
                let key = key.to_vec();
                self.explorations += 1;
                let targets = match self.builder.explore(self.explorations, &key, budget)? {
                    Ok(state) => state.edges.iter().filter_map(|edge| edge.target).collect(),
                    Err(alias) => vec![alias.state],
                };
                self.successors.insert(id, targets);
            }
            budget.spend(self.successors[&id].len())?;
            waiting.extend(&self.successors[&id]);
        }
        Ok(self.builder.winners[rule].clone())
    }
}

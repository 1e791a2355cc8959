//! The paper's `liveness_analysis`. Unlike its pseudocode, appends read their source.

use super::tdfa::{Operation, Register, Tdfa};
use crate::determinize::{Edge, StateId};
use crate::util::{BitSet, Budget, TooBig};

pub(crate) struct Liveness {
    /// The registers that may be read after entering each state.
    on_entry: Vec<BitSet>,
    rule_finals: Vec<BitSet>,
    all_finals: BitSet,
    /// For each state, whether a match may have been backed up and may yet be fallen back on.
    holds_backup: Vec<bool>,
    none: BitSet,
}

impl Liveness {
    pub fn new(tdfa: &Tdfa, budget: &mut Budget) -> Result<Self, TooBig> {
        let (states, none) = (&tdfa.automaton.states, BitSet::new(tdfa.registers));
        let set_cost = 2 + tdfa.registers / 256;
        budget.spend(states.len() * set_cost)?;
        let set_of = |registers: &[Register]| {
            let mut set = none.clone();
            registers.iter().for_each(|register| set.insert(register.index()));
            set
        };
        let mut liveness = Self {
            on_entry: vec![none.clone(); states.len()],
            rule_finals: (0..tdfa.rule_tags.len()).map(|rule| set_of(tdfa.finals_of(rule))).collect(),
            all_finals: set_of(&tdfa.finals),
            holds_backup: holds_backup(tdfa),
            none,
        };

        let predecessors = tdfa.automaton.predecessors(|_| true);
        let (mut pending, mut queued): (Vec<usize>, _) = ((0..states.len()).collect(), vec![true; states.len()]);
        while let Some(id) = pending.pop() {
            queued[id] = false;
            let mut grew = false;
            for edge in states[id].edges.iter().filter(|edge| edge.target.is_some() || edge.accept.is_some()) {
                budget.spend(2 * set_cost + edge.effect.len())?;
                let live = before(&edge.effect, liveness.read_after(edge));
                grew |= liveness.on_entry[id].absorb(&live);
            }
            if grew {
                pending.extend(predecessors[id].iter().filter(|&&state| !std::mem::replace(&mut queued[state], true)));
            }
        }
        Ok(liveness)
    }

    pub fn is_read_from(&self, state: StateId, register: Register) -> bool {
        self.on_entry[state.index()].contains(register.index())
    }

    /// The registers that may be read after the operations of `edge`, other than by an older backup.
    pub fn read_after(&self, edge: &Edge<Vec<Operation>>) -> BitSet {
        let mut live = edge.target.map_or(&self.none, |target| &self.on_entry[target.index()]).clone();
        if let Some(rule) = edge.accept {
            live.absorb(&self.rule_finals[rule]);
        }
        live
    }

    /// The registers that must survive `edge` out of `state`.
    ///
    /// A backup is live only between its edge and the fallback. Letting it flow backwards like
    /// other values would also make it live on paths that have no backup, up to the start.
    pub fn kept_after(&self, state: usize, edge: &Edge<Vec<Operation>>) -> BitSet {
        let mut live = self.read_after(edge);
        let may_fall_back = edge.target.is_some_and(|target| self.holds_backup[target.index()]);
        if self.holds_backup[state] && edge.accept.is_none() && may_fall_back {
            live.absorb(&self.all_finals);
        }
        live
    }
}

fn before(operations: &[Operation], after: BitSet) -> BitSet {
    if operations.is_empty() {
        return after;
    }
    let mut live = after.clone();
    for operation in operations {
        live.remove(operation.register.index());
    }
    for operation in operations {
        if let Some(source) = operation.value.source()
            && after.contains(operation.register.index())
        {
            live.insert(source.index());
        }
    }
    live
}

fn holds_backup(tdfa: &Tdfa) -> Vec<bool> {
    let states = &tdfa.automaton.states;
    let mut holds = vec![false; states.len()];
    let mut pending: Vec<_> = tdfa.automaton.edges().filter_map(|edge| edge.accept.and(edge.target)).collect();
    while let Some(id) = pending.pop() {
        let state = &states[id.index()];
        if !state.always_accepts && !std::mem::replace(&mut holds[id.index()], true) {
            pending.extend(state.edges.iter().filter_map(|edge| edge.target));
        }
    }
    holds
}

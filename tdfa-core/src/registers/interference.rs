//! The paper's `interference_analysis`.
//!
//! A history is an index into a tree and fits the same registers as an offset, so the two kinds
//! need not be kept apart.

use super::liveness::Liveness;
use super::tdfa::{Tdfa, Value};
use crate::util::{BitSet, Budget, TooBig, sort_by};

/// For each register, those that hold another live value where it is written. Two registers
/// interfere if either lists the other.
pub(super) fn analyze(tdfa: &Tdfa, liveness: &Liveness, budget: &mut Budget) -> Result<Vec<BitSet>, TooBig> {
    let set_cost = 2 + tdfa.registers / 256;
    let mut interference = vec![BitSet::new(tdfa.registers); tdfa.registers];
    for (id, state) in tdfa.automaton.states.iter().enumerate() {
        for edge in state.edges.iter().filter(|edge| !edge.effect.is_empty()) {
            budget.spend(edge.effect.len() * (2 * set_cost + 4))?;
            let (mut live, mut written) = (liveness.kept_after(id, edge), BitSet::new(tdfa.registers));
            for operation in &edge.effect {
                written.insert(operation.register.index());
            }
            live.absorb(&written);

            let mut operations = edge.effect.clone();
            sort_by(&mut operations, &|a, b| a.value.cmp(&b.value));
            for alike in operations.chunk_by(|a, b| a.value == b.value) {
                let mut different = live.clone();
                for operation in alike {
                    different.remove(operation.register.index());
                }
                if let Value::Copy(source) = alike[0].value
                    && !written.contains(source.index())
                {
                    different.remove(source.index());
                }
                for operation in alike {
                    interference[operation.register.index()].absorb(&different);
                }
            }
        }
    }
    Ok(interference)
}

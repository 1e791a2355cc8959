//! The paper's `dead_code_elimination`.

use super::liveness::Liveness;
use super::tdfa::Tdfa;

pub(super) fn eliminate(tdfa: &mut Tdfa, liveness: &Liveness) {
    for edge in tdfa.automaton.edges_mut().filter(|edge| !edge.effect.is_empty()) {
        let live = liveness.read_after(edge);
        edge.effect.retain(|operation| live.contains(operation.register.index()));
    }
}

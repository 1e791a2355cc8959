//! The paper's `normalization`. The operations of an edge are simultaneous, so any order will do.

use super::tdfa::Tdfa;

pub(super) fn normalize(tdfa: &mut Tdfa) {
    for edge in tdfa.automaton.edges_mut().filter(|edge| edge.effect.len() > 1) {
        edge.effect.sort_unstable();
        edge.effect.dedup();
    }
}

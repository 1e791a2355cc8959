//! The paper's `normalization`. The operations of an edge are simultaneous, so any order will do.

use super::tdfa::Tdfa;
use crate::util::sort;

pub(super) fn normalize(tdfa: &mut Tdfa) {
    for edge in tdfa.automaton.edges_mut().filter(|edge| edge.effect.len() > 1) {
        sort(&mut edge.effect);
        edge.effect.dedup();
    }
}

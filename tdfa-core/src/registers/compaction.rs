//! The paper's `compaction`.

use super::tdfa::{Register, Tdfa};

/// New names, without holes, for the registers in use.
pub(super) fn compact(tdfa: &Tdfa) -> Vec<Register> {
    let mut used = vec![false; tdfa.registers];
    for register in &tdfa.finals {
        used[register.index()] = true;
    }
    for operation in tdfa.automaton.edges().flat_map(|edge| &edge.effect) {
        used[operation.register.index()] = true;
        if let Some(source) = operation.value.source() {
            used[source.index()] = true;
        }
    }
    let mut names = (0..).map(Register);
    used.iter().map(|&used| used.then(|| names.next()).flatten().unwrap_or(Register(0))).collect()
}

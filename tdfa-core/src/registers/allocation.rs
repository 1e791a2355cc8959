//! The paper's `register_allocation`, with copy coalescing.

use super::tdfa::{Register, Tdfa};
use crate::util::{BitSet, Budget, TooBig};

/// A new name for each register, shared by registers that do not interfere.
pub(super) fn allocate(tdfa: &Tdfa, interference: Vec<BitSet>, budget: &mut Budget) -> Result<Vec<Register>, TooBig> {
    let mut classes = Classes::new(interference);
    let merge_cost = 1 + tdfa.registers / 256;

    // The copies that run most often get the first chance to go.
    let cyclic = tdfa.automaton.cyclic_edges(|_| true);
    for operation in cyclic.into_iter().chain(tdfa.automaton.edges()).flat_map(|edge| &edge.effect) {
        if let Some(source) = operation.value.source() {
            budget.spend(2 * merge_cost)?;
            classes.merge(source.index(), operation.register.index());
        }
    }

    let mut representatives: Vec<usize> = Vec::new();
    let mut names = vec![Register(0); tdfa.registers];
    let roots: Vec<usize> = (0..tdfa.registers).map(|register| classes.root(register)).collect();
    for register in (0..tdfa.registers).filter(|&register| roots[register] == register) {
        let name = representatives.iter().position(|&other| classes.merge(other, register));
        let name = name.unwrap_or_else(|| {
            representatives.push(register);
            representatives.len() - 1
        });
        budget.spend((name + 1) * merge_cost)?;
        names[register] = Register::new(name);
    }
    Ok(roots.iter().map(|&root| names[root]).collect())
}

/// Disjoint sets of registers.
struct Classes {
    parents: Vec<usize>,
    members: Vec<BitSet>,
    interference: Vec<BitSet>,
}

impl Classes {
    fn new(interference: Vec<BitSet>) -> Self {
        let count = interference.len();
        let mut members = vec![BitSet::new(count); count];
        members.iter_mut().enumerate().for_each(|(register, set)| set.insert(register));
        Self { parents: (0..count).collect(), members, interference }
    }

    fn root(&mut self, mut register: usize) -> usize {
        let parents = self.parents.as_mut_slice();
        while parents[register] != register {
            parents[register] = parents[parents[register]];
            register = parents[register];
        }
        register
    }

    /// Joins the class of `other` to that of `kept` unless they interfere, and tells whether it did.
    fn merge(&mut self, kept: usize, other: usize) -> bool {
        let (kept, other) = (self.root(kept), self.root(other));
        if kept == other {
            return true;
        }
        let (members, interference) = (self.members.as_mut_slice(), self.interference.as_mut_slice());
        if interference[kept].intersects(&members[other]) || interference[other].intersects(&members[kept]) {
            return false;
        }
        for sets in [members, interference] {
            let absorbed = std::mem::replace(&mut sets[other], BitSet::new(0));
            sets[kept].absorb(&absorbed);
        }
        self.parents[other] = kept;
        true
    }
}

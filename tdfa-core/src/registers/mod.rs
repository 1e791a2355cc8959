//! The TDFA with registers: their assignment, their optimisation (the paper's algorithms 5 and 6, with
//! each edge a block of the flow graph), and minimization.

mod allocation;
mod assignment;
mod compaction;
mod dead_code;
mod interference;
mod liveness;
mod minimize;
mod normalization;
mod tdfa;
mod topological_sort;

use crate::limits;
use crate::options::Optimizations;
use crate::util::{Budget, TooBig};
pub(crate) use assignment::assign;
pub(crate) use liveness::Liveness;
pub(crate) use minimize::{merge_states, minimize};
pub use tdfa::{Operation, Register, Suffix, SuffixId, Value};
pub(crate) use tdfa::{Tdfa, is_idempotent};
pub(crate) use topological_sort::topological_sort;

const ROUNDS: usize = 2;

pub(crate) fn optimize(tdfa: &mut Tdfa, enabled: Optimizations, budget: &mut Budget) -> Result<(), TooBig> {
    if tdfa.registers == 0 {
        return Ok(());
    }
    if enabled.compaction {
        let names = compaction::compact(tdfa);
        rename(tdfa, &names);
    }
    for _ in 0..ROUNDS {
        let liveness = Liveness::new(tdfa, budget)?;
        if enabled.dead_code {
            dead_code::eliminate(tdfa, &liveness);
        }
        if enabled.allocation {
            let interference = interference::analyze(tdfa, &liveness, budget)?;
            let names = allocation::allocate(tdfa, interference, budget)?;
            rename(tdfa, &names);
        }
        if enabled.normalization {
            normalization::normalize(tdfa);
        }
    }
    if tdfa.registers > limits::REGISTERS {
        return Err(TooBig(format!("more than the limit of {} registers", limits::REGISTERS)));
    }
    Ok(())
}

/// The paper's `renaming`. Copies that become trivial go.
fn rename(tdfa: &mut Tdfa, names: &[Register]) {
    let renamed = |register: &mut Register| *register = names[register.index()];
    tdfa.finals.iter_mut().for_each(renamed);
    for edge in tdfa.automaton.edges_mut() {
        edge.effect.retain_mut(|operation| {
            renamed(&mut operation.register);
            if let Value::Copy(source) | Value::Append(source, _) = &mut operation.value {
                renamed(source);
            }
            operation.value != Value::Copy(operation.register)
        });
    }
    tdfa.registers = names.iter().map(|name| name.index() + 1).max().unwrap_or(0);
}

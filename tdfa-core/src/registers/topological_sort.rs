//! The paper's `topological_sort`: simultaneous operations to a sequence.
//!
//! The paper refuses to map states whose copies form a cycle, since a temporary would hinder the
//! register passes. Here the sort comes after them, so a cycle costs one copy instead of new states.

use super::tdfa::{Operation, Register, Value};

/// Orders `operations` so that each register is read before it is written. Cycles go through `spare`.
pub(crate) fn topological_sort(operations: &[Operation], spare: Register) -> Vec<Operation> {
    if operations.iter().all(|operation| operation.value.source().is_none()) {
        return operations.to_vec();
    }
    let mut operations = operations.to_vec();
    operations.sort_unstable();
    operations.dedup();
    // For each operation, the other one that overwrites its source; and how many read each result.
    let mut writers = Vec::with_capacity(operations.len());
    let mut readers = vec![0; operations.len()];
    for (index, operation) in operations.iter().enumerate() {
        let writer = |source| operations.binary_search_by_key(&source, |other| other.register).ok();
        let writer = operation.value.source().and_then(writer).filter(|&writer| writer != index);
        writer.inspect(|&writer| readers[writer] += 1);
        writers.push(writer);
    }

    let (mut sorted, mut done) = (Vec::new(), vec![false; operations.len()]);
    for only_cycles_left in [false, true] {
        for first in 0..operations.len() {
            let mut next = Some(first);
            if only_cycles_left
                && !done[first]
                && let Value::Copy(source) | Value::Append(source, _) = &mut operations[first].value
            {
                sorted.push(Operation { register: spare, value: Value::Copy(std::mem::replace(source, spare)) });
                next = writers[first].take().inspect(|&writer| readers[writer] -= 1);
            }
            while let Some(index) = next.filter(|&index| !done[index] && readers[index] == 0) {
                done[index] = true;
                sorted.push(operations[index]);
                next = writers[index].inspect(|&writer| readers[writer] -= 1);
            }
        }
    }
    sorted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_assignment_of_four_registers_keeps_its_meaning() {
        for choice in 0..5u32.pow(4) {
            let sources = [0, 1, 2, 3].map(|register| choice / 5u32.pow(register) % 5);
            let value = |source| if source == 4 { Value::Position } else { Value::Copy(Register(source)) };
            let operations =
                [0, 1, 2, 3].map(|to| Operation { register: Register(to), value: value(sources[to as usize]) });
            let mut registers = [0, 1, 2, 3, u32::MAX];
            for Operation { register, value } in topological_sort(&operations, Register(4)) {
                registers[register.index()] = value.source().map_or(4, |source| registers[source.index()]);
            }
            assert_eq!(registers[..4], sources);
        }
    }
}

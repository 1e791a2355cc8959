use super::{EXAMPLE, tags};
use crate::compile::{multipass_tdfa, register_tdfa};
use crate::determinize::{Automaton, Edge, State, StateId};
use crate::look::CONTEXTS;
use crate::options::Optimizations;
use crate::registers::Value::{Copy, Nil, Position};
use crate::registers::{Liveness, Operation, Register, Tdfa, Value, optimize};
use crate::util::Budget;

/// A row of states with these operations between them. The last edge accepts, with register 0 final.
fn row(edges: &[&[(u32, Value)]]) -> Tdfa {
    let state = |(index, operations): (usize, &&[(u32, Value)])| {
        let effect =
            operations.iter().map(|&(register, value)| Operation { register: Register(register), value }).collect();
        let target = (index + 1 < edges.len()).then(|| StateId::new(index + 1));
        let edge = Edge::new(target, target.is_none().then_some(0), effect);
        State { columns: [0].into(), edges: vec![edge], always_accepts: false }
    };
    let automaton =
        Automaton { states: edges.iter().enumerate().map(state).collect(), starts: [Some(StateId(0)); CONTEXTS] };
    let rule_tags = std::iter::once(0..1).collect();
    Tdfa { automaton, registers: 10, finals: vec![Register(0)], rule_tags, suffixes: Vec::new() }
}

fn optimized(mut tdfa: Tdfa, enabled: Optimizations) -> Vec<Vec<(u32, Value)>> {
    optimize(&mut tdfa, enabled, &mut Budget::new(usize::MAX)).unwrap();
    let operations = |edge: &Edge<Vec<Operation>>| edge.effect.iter().map(|one| (one.register.0, one.value)).collect();
    tdfa.automaton.edges().map(operations).collect()
}

#[test]
fn compaction_closes_the_holes() {
    let tdfa = row(&[&[(7, Position)], &[(0, Copy(Register(7)))]]);
    let enabled = Optimizations { compaction: true, ..Optimizations::NONE };
    assert_eq!(optimized(tdfa, enabled), [[(1, Position)], [(0, Copy(Register(1)))]]);
}

#[test]
fn a_register_is_live_from_its_write_to_its_last_read() {
    let tdfa = row(&[&[(1, Position)], &[], &[(0, Copy(Register(1)))], &[]]);
    let liveness = Liveness::new(&tdfa, &mut Budget::new(usize::MAX)).unwrap();
    assert_eq!(
        [0, 1, 2, 3].map(|state| liveness.is_read_from(StateId(state), Register(1))),
        [false, true, true, false]
    );
}

#[test]
fn a_write_that_is_overwritten_is_dead() {
    let enabled = Optimizations { dead_code: true, ..Optimizations::NONE };
    assert_eq!(optimized(row(&[&[(0, Nil)], &[(0, Position)]]), enabled), [vec![], vec![(0, Position)]]);
}

#[test]
fn allocation_coalesces_a_copy_unless_its_registers_interfere() {
    let enabled = Optimizations { allocation: true, ..Optimizations::NONE };
    let free = row(&[&[(1, Position)], &[], &[(0, Copy(Register(1)))]]);
    assert_eq!(optimized(free, enabled), [vec![(0, Position)], vec![], vec![]]);
    // Register 2 is written while register 1 is live.
    let clashing = optimized(row(&[&[(1, Position)], &[(2, Position)], &[(0, Copy(Register(1)))]]), enabled);
    assert_ne!(clashing[0][0].0, clashing[1][0].0);
}

#[test]
fn normalization_sorts_and_drops_repeats() {
    let enabled = Optimizations { normalization: true, ..Optimizations::NONE };
    assert_eq!(optimized(row(&[&[(2, Nil), (1, Position), (2, Nil)]]), enabled), [[(1, Position), (2, Nil)]]);
}

#[test]
fn the_papers_example_ends_with_a_register_for_each_tag() {
    let analysis = tags(EXAMPLE, Optimizations { fixed_tags: false, ..Optimizations::ALL });
    let mut registers = Vec::new();
    register_tdfa(
        &analysis,
        &multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap(),
        &mut Budget::new(usize::MAX),
        |_, tdfa| registers.push(tdfa.registers),
    )
    .unwrap();
    assert!(registers[0] > 10 && registers[1..] == [5, 5], "{registers:?}");
}

//! The sizes of automata that the paper gives.

use tdfa_core::{EngineChoice, Notation, Optimizations, Options};

/// The states and registers of a `tdfa!` pattern.
fn size(pattern: &str, optimizations: Optimizations) -> (usize, usize) {
    let options =
        Options { notation: Notation::Tags, engine: EngineChoice::Registers, optimizations, ..Options::default() };
    let stats = tdfa_core::compile(&[pattern], &options).unwrap().stats;
    (stats.states, stats.registers)
}

#[test]
fn the_papers_example_is_no_larger_than_in_the_paper() {
    let example = "(1a2)*3(a|4b)5b*";
    let unfixed = Optimizations { fixed_tags: false, deterministic_points: false, ..Optimizations::ALL };
    let (states, registers) = size(example, unfixed);
    assert!(states <= 4 && registers <= 5, "{states} states and {registers} registers");
    let (states, fixed_registers) = size(example, Optimizations::ALL);
    assert!(states <= 4 && fixed_registers <= 3, "{states} states and {fixed_registers} registers");
    assert!(size(example, Optimizations::NONE).1 > registers);
}

#[test]
fn a_deterministic_point_saves_a_hundred_registers() {
    let pattern = "a*1a{100}a*";
    assert!(size(pattern, Optimizations::ALL).1 <= 2);
    assert!(size(pattern, Optimizations { deterministic_points: false, ..Optimizations::ALL }).1 >= 100);
    let re = tdfa::tdfa!("a*1a{100}a*");
    assert_eq!(re.match_full(&"a".repeat(130)).unwrap().tags(), [Some(30)]);
    assert!(!re.is_full_match(&"a".repeat(99)));
}

#[test]
fn a_unicode_class_is_one_symbol() {
    assert!(size(r"1\w{20}", Optimizations::ALL).0 <= 22);
}

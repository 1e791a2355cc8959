use super::{EXAMPLE, analysis, class_of, regex, tags};
use crate::analysis::Analysis;
use crate::compile::{multipass_tdfa, register_tdfa};
use crate::determinize::{Backlinks, Edge, Multipass};
use crate::options::{Optimizations, Options};
use crate::util::Budget;

/// The edge that is taken on the last byte of `text`.
fn last_edge<'a>(multipass: &'a Multipass, analysis: &Analysis<'_>, text: &str) -> &'a Edge<Backlinks> {
    let (mut next, mut edge) = (multipass.automaton.starts[0], None);
    for byte in text.bytes() {
        let state = &multipass.automaton.states[next.unwrap().index()];
        next = edge.insert(&state.edges[state.columns[class_of(analysis, byte)] as usize]).target;
    }
    edge.unwrap()
}

#[test]
fn the_papers_example_determinizes_to_its_four_states() {
    let analysis = tags(EXAMPLE, Optimizations::NONE);
    let multipass = multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap();
    assert_eq!(multipass.automaton.states.len(), 4);
    // After an `a` one path is in the loop and one is past the choice. Both come from the first.
    let origins = last_edge(&multipass, &analysis, "aa").effect.step.iter().map(|link| link.origin);
    assert!(origins.eq([0, 0]));
}

#[test]
fn leftmost_first_stops_at_a_better_match_and_posix_reads_on() {
    for (posix, reads_on) in [(false, false), (true, true)] {
        let analysis = analysis("a|ab", Options { posix, ..Options::default() });
        assert_eq!(
            last_edge(&multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap(), &analysis, "ab")
                .target
                .is_some(),
            reads_on
        );
    }
}

#[test]
fn dominated_paths_do_not_multiply_states() {
    let states = |dominance| {
        let optimizations = Optimizations { dominance, ..Optimizations::ALL };
        let analysis = analysis("[ab]*a[ab]{0,8}c", Options { optimizations, ..Options::default() });
        multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap().automaton.states.len()
    };
    assert!(states(true) < 20 && states(false) > 200);
}

#[test]
fn a_match_is_backed_up_only_before_a_path_that_can_fail() {
    let analysis = regex("a(?:bc|d)?");
    let multipass = multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap();
    assert_eq!(["ab", "ad"].map(|text| last_edge(&multipass, &analysis, text).accept), [Some(0), None]);
}

#[test]
fn minimization_merges_states_unless_their_operations_differ() {
    let states = |pattern| {
        let analysis = regex(pattern);
        register_tdfa(
            &analysis,
            &multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap(),
            &mut Budget::new(usize::MAX),
            |_, _| {},
        )
        .unwrap()
        .automaton
        .states
        .len()
    };
    assert_eq!(states("axz|bxz"), 4);
    assert!(states("a(x)z|bxz") > 4);
}

use super::regex;
use crate::compile::multipass_tdfa;
use crate::options::Engine;
use crate::search::locator::{self, Locator};
use crate::search::strategy::{self, Search};
use crate::util::Budget;
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::prefilter::{Method, Prefilter};
use tdfa_runtime::table::search::Strategy;

fn search(pattern: &str) -> &'static Search {
    let analysis = regex(pattern);
    Box::leak(Box::new(strategy::rank(&analysis).finish(&analysis, Engine::Registers, Locator::Nfa, true, false)))
}

/// The prefilter that is guessed to be the best.
fn point(pattern: &str) -> Prefilter<'static> {
    Prefilter::read(&search(pattern).prefilters[0])
}

#[test]
fn an_anchored_pattern_has_no_search() {
    assert_eq!(["^a|^b", "^a|b"].map(|pattern| strategy::is_needed(&regex(pattern))), [false, true]);
}

#[test]
fn a_fact_starts_with_the_dfa_where_no_prefilter_is_selective() {
    let locates_first = |pattern| Strategy::read(&search(pattern).strategy).locates_first;
    assert_eq!(["Holmes", "[0-9].*lmnopqrstuvw", r"\W{4}", r"\w+ \w+"].map(locates_first), [0, 0, 1, 1]);
}

#[test]
fn only_a_plain_pattern_is_exact() {
    let is_exact = |pattern| point(pattern).is_exact;
    assert_eq!([r"\n", "[;!]", "[0-9]", "you", "(?i)you", "что", "(a)bc"].map(is_exact), [true; 7]);
    assert_eq!([r"\bno", "you?", "[;!é]", "(?i)ask", "[ad]x", "ab|cd", "seventeen letters"].map(is_exact), [false; 7]);
}

#[test]
fn each_kind_of_point_has_its_method() {
    use Method::*;
    let methods =
        ["Holmes", "[;!]", "[!1]", "[a-z]{12}", "the|and|not|one|was|are"].map(|pattern| point(pattern).method);
    assert_eq!(methods, [PackedPair, FewBytes, Run, Run, Teddy]);
}

#[test]
fn a_literal_is_not_the_only_point() {
    let prefilters = &search("[0-9].*lmnopqrstuvw").prefilters;
    let places: Vec<_> = prefilters.iter().map(|table| Prefilter::read(table).max_before).collect();
    assert!(places[0] == usize::MAX && places.contains(&0), "{places:?}");
}

#[test]
fn the_first_two_bytes_are_known_in_pairs() {
    let starts = Strategy::read(&search("ab|cd").strategy).starts;
    assert_eq!([b"ab", b"cd", b"ad", b"bb"].map(|text| starts.admits(text, 0)), [true, true, false, false]);
}

#[test]
fn probes_go_to_the_rare_literal() {
    let point = point("[a-z]{2,5}@example");
    assert_eq!((point.min_before, point.max_before), (2, 5));
    assert_eq!([b'q', b'@'].map(|byte| Nibbles::contains(&point.bytes_before, byte)), [true, false]);
}

#[test]
fn a_pattern_that_ends_with_the_haystack_is_searched_from_there() {
    let strategy = |pattern| Strategy::read(&search(pattern).strategy);
    assert_eq!((search("[a-z]{1,3}$").prefilters.len(), strategy("[a-z]{1,3}$").max_tail), (0, 3));
    assert!(strategy("[a-z]+$").ends_at_edge && strategy("[a-z]+$").long_tail < usize::MAX);
    assert_eq!((strategy("[a-z]+").ends_at_edge, strategy("[a-z]{3}").max_tail), (false, usize::MAX));
}

#[test]
fn each_branch_can_have_its_own_point() {
    let point = point("[a-z]+@home|[0-9]+#away");
    assert!(point.min_before >= 1 && point.run_length == 0 && Nibbles::contains(&point.bytes_before, b'7'));
}

#[test]
fn a_class_under_a_count_is_a_run() {
    assert_eq!(point(r"\b[a-z]{12,}\b").run_length, 12);
}

#[test]
fn only_a_loose_part_before_the_point_gets_a_dfa() {
    let has_dfa = |pattern| !point(pattern).backward.cells.is_empty();
    assert_eq!([r"(?:\S+\s+){0,10}Holmes", "[0-9]+Holmes", ".*Holmes"].map(has_dfa), [true, false, false]);
}

#[test]
fn attempts_fail_late_only_after_a_loop() {
    let fails_late =
        |pattern| locator::fails_late(&multipass_tdfa(&regex(pattern), &mut Budget::new(usize::MAX)).unwrap());
    assert_eq!(["a+b", "ab+", "a{1,9}b"].map(fails_late), [true, false, false]);
}

#[test]
fn strings_that_overlap_are_not_counted_twice() {
    assert_eq!(point(r"[A-Z][a-z]+\s+[A-Z][a-z]+").probes[0][32], 1);
}

#[test]
fn only_a_list_of_strings_has_checks() {
    assert_eq!((point("question").probes.len(), point("question|birthday|mountain").probes.len()), (4, 8));
}

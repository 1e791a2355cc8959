use super::regex;
use crate::compile::multipass_tdfa;
use crate::search::{locator, prefilter};
use crate::util::Budget;
use tdfa_runtime::table::prefilter::{Prefilter, second_byte_bit};

fn prefilter(pattern: &str) -> Prefilter<'static> {
    Prefilter::read(prefilter::plan(&regex(pattern)).unwrap().table.leak())
}

#[test]
fn an_anchored_pattern_has_no_prefilter() {
    assert!(prefilter::plan(&regex("^a|^b")).is_none() && prefilter::plan(&regex("^a|b")).is_some());
}

#[test]
fn the_first_two_bytes_are_known_in_pairs() {
    let prefilter = prefilter("ab|cd");
    let admits = |[first, second]: &[u8; 2]| prefilter.seconds_after(*first) & second_byte_bit(*second) != 0;
    assert_eq!([b"ab", b"cd", b"ad", b"bb"].map(admits), [true, true, false, false]);
}

#[test]
fn probes_go_to_the_rare_literal() {
    let probes = prefilter("[a-z]{2,5}@example").probes.unwrap();
    assert_eq!((probes.min_before, probes.max_before), (2, 5));
    assert!(probes.allows_before(b'q') && !probes.allows_before(b'@'));
}

#[test]
fn a_pattern_that_ends_with_the_haystack_is_searched_from_there() {
    assert_eq!(prefilter("[a-z]{1,3}$").max_from_end, 3);
    assert!(prefilter("[a-z]+$").backward.is_some());
}

#[test]
fn each_branch_can_have_its_own_point() {
    let probes = prefilter("[a-z]+@home|[0-9]+#away").probes.unwrap();
    assert!(probes.min_before >= 1 && probes.run_length == 0 && probes.allows_before(b'7'));
}

#[test]
fn a_class_under_a_count_is_a_run() {
    assert_eq!(prefilter(r"\b[a-z]{12,}\b").probes.unwrap().run_length, 12);
}

#[test]
fn only_a_loose_part_before_the_point_gets_a_dfa() {
    let has_dfa = |pattern| prefilter(pattern).probes.unwrap().backward.is_some();
    assert_eq!([r"(?:\S+\s+){0,10}Holmes", "[0-9]+Holmes", ".*Holmes"].map(has_dfa), [true, false, false]);
}

#[test]
fn only_attempts_that_fail_late_or_are_long_and_frequent_need_a_locator() {
    let is_needed = |pattern| {
        let analysis = regex(pattern);
        let multipass = multipass_tdfa(&analysis, &mut Budget::new(usize::MAX)).unwrap();
        locator::fails_late(&multipass) || locator::pays(&analysis, &prefilter::plan(&analysis).unwrap(), &multipass)
    };
    assert_eq!(["a+b", "ab+", "a{1,9}b", "[a-z].{30}[a-z]"].map(is_needed), [true, false, false, true]);
}

#[test]
fn strings_that_overlap_are_not_counted_twice() {
    assert_eq!(prefilter(r"[A-Z][a-z]+\s+[A-Z][a-z]+").probes.unwrap().columns[0], 1);
}

#[test]
fn only_a_list_of_strings_has_checks() {
    let checks = |pattern| prefilter(pattern).probes.unwrap().checks.len();
    assert_eq!((checks("question"), checks("question|birthday|mountain")), (0, 4));
}

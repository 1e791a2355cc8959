use super::regex;
use crate::compile::multipass_tdfa;
use crate::search::{locator, prefilter};
use crate::util::Budget;
use tdfa_runtime::table::prefilter::{Prefilter, second_byte_bit};

fn prefilter(pattern: &str) -> Prefilter<'static> {
    Prefilter::read(prefilter::plan(&regex(pattern)).unwrap().leak())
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
fn only_an_attempt_that_can_fail_late_needs_a_locator() {
    let is_needed = |pattern| locator::is_needed(&multipass_tdfa(&regex(pattern), Budget::new(usize::MAX)).unwrap());
    assert_eq!(["a+b", "ab+", "a{1,9}b"].map(is_needed), [true, false, false]);
}

use super::regex;
use crate::compile::multipass_tdfa;
use crate::search::locator::{self, Locator};
use crate::search::routes::{Filters, Search};
use crate::util::Budget;
use tdfa_runtime::table::byte_sets::Nibbles;
use tdfa_runtime::table::point::Point;
use tdfa_runtime::table::search::{Filter, Route, Starts};

fn search(pattern: &str) -> &'static Search {
    let analysis = regex(pattern);
    Box::leak(Box::new(Filters::new(&analysis).finish(&analysis, Locator::None, false, false)))
}

fn filters(pattern: &str) -> Vec<Filter> {
    Starts::read(&search(pattern).starts).routes.iter().map(|&route| Route(route).filter()).collect()
}

/// The point that is guessed to be the best.
fn point(pattern: &str) -> Point<'static> {
    Point::read(&search(pattern).points[0])
}

#[test]
fn an_anchored_pattern_has_no_other_filter() {
    assert_eq!(filters("^a|^b"), [Filter::Start]);
    assert!(!filters("^a|b").contains(&Filter::Start));
}

#[test]
fn a_search_can_always_do_without_its_points() {
    for pattern in ["Holmes", "[0-9].*lmnopqrstuvw", "[a-z]+$", r"\w"] {
        assert!(filters(pattern).contains(&Filter::None), "{pattern}");
    }
}

#[test]
fn a_literal_is_not_the_only_point() {
    let places: Vec<_> =
        search("[0-9].*lmnopqrstuvw").points.iter().map(|point| Point::read(point).max_before).collect();
    assert!(places[0] == usize::MAX && places.contains(&0), "{places:?}");
}

#[test]
fn the_first_two_bytes_are_known_in_pairs() {
    let starts = Starts::read(&search("ab|cd").starts);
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
    assert_eq!((filters("[a-z]{1,3}$"), point("[a-z]{1,3}$").max_before), (vec![Filter::End], 3));
    assert!(point("[a-z]+$").backward.is_some());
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
    let has_dfa = |pattern| point(pattern).backward.is_some();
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
    assert_eq!(point(r"[A-Z][a-z]+\s+[A-Z][a-z]+").columns[0], 1);
}

#[test]
fn only_a_list_of_strings_has_checks() {
    assert_eq!((point("question").checks.len(), point("question|birthday|mountain").checks.len()), (0, 4));
}

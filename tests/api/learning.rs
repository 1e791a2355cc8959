//! A search leaves a route that was guessed wrong. Work is counted here, never timed.

use tdfa::__private::{Call, tallied_search};
use tdfa::{Pattern, regex};

/// The work of asking whether each line matches, and how many do.
fn work(re: &impl Pattern, lines: &[&str]) -> (usize, usize) {
    let (outline, mut work) = (re.__outline(), [0; 6]);
    let search = |line: &&&str| {
        tallied_search(outline.program, line.as_bytes(), 0, &mut Call::for_fact(), &mut work).has_matched()
    };
    let matches = lines.iter().filter(search).count();
    (work.iter().sum(), matches)
}

/// What is learnt on `lines` takes under twice the work of the best route, though the first guess takes far more. A
/// filter that finds nothing is not interrupted, so one pass of the slowest kind is allowed for too.
fn check(re: &impl Pattern, lines: &[&str], matches: usize) {
    let search = re.__outline().program.search.unwrap();
    let on = |route| {
        search.pin(route);
        let (work, found) = work(re, lines);
        assert_eq!(found, matches, "{} by route {route:?}", re.as_str());
        work
    };
    let pinned: Vec<usize> = (0..search.starts.routes.len()).map(|route| on(Some(route))).collect();
    let (best, learnt) = (*pinned.iter().min().unwrap(), on(None));
    let one_pass = lines[0].len() / 4;
    assert!(pinned[0] > 3 * best && learnt < 2 * best + one_pass, "{}: {learnt} against {pinned:?}", re.as_str());
}

#[test]
fn a_common_literal_gives_way_to_another_filter_within_one_call() {
    check(&regex!("[0-9].*lmnopqrstuvw"), &[&("lmnopqrstuvw ".repeat(80_000) + "7 lmnopqrstuvw")], 1);
}

#[test]
fn it_does_so_over_calls_too_short_to_tell() {
    let line = "lmnopqrstuvw ".repeat(8);
    check(&regex!("[0-9].*lmnopqrstuvw"), &[&*line; 10_000], 0);
}

#[test]
fn attempts_that_fail_late_give_way_to_a_dfa() {
    let line = "ab".repeat(60) + "!c";
    check(&regex!("[ab]{1,40}b[ab]{1,9}c|[ab]{60}!!", __without(prefilter)), &[&*line; 2000], 0);
}

#[test]
fn a_long_match_that_is_certain_early_is_not_read_to_its_end() {
    let (re, text) = (regex!(".*.*=.*", __without(determinization)), format!("x={}", "x".repeat(10_000)));
    work(&re, &[&*text; 200]);
    let (work, matches) = work(&re, &[&*text; 100]);
    assert!(matches == 100 && work < 100 * text.len() / 10, "{work}");
}

#[test]
fn a_filter_that_passes_all_the_text_is_never_challenged_by_an_attempt_on_it() {
    let (re, text) = (regex!(r"(\w+)@x"), "a".repeat(100_000));
    let (work, matches) = work(&re, &[&*text; 500]);
    assert!(matches == 0 && work < 500 * text.len() / 15, "{work}");
}

#[test]
fn threads_on_different_text_get_the_same_answers() {
    let re = regex!(r"([0-9]).*(lmnopqrstuvw)");
    std::thread::scope(|scope| {
        for thread in 0..12 {
            let filler = ["lmnopqrstuvw ", "1234\n", "other words "][thread % 3].repeat(1 + 40 * thread);
            scope.spawn(move || {
                let text = format!("{filler}\n5 lmnopqrstuvw");
                (0..200)
                    .for_each(|_| assert_eq!(re.captures(&text).unwrap().get(1).unwrap().start(), filler.len() + 1));
            });
        }
    });
}

#[test]
fn only_a_long_text_makes_a_large_pattern_read_from_its_end() {
    let re = regex!(r"(\w+)=[ab]{14}a[ab]*$");
    let usage =
        crate::allocations::measure(|| assert!((0..5000).all(|_| !re.is_match("an ordinary line, with x=1 in it"))));
    assert_eq!(usage.calls, 0);

    let text = "an ordinary line, with x=1 in it. ".repeat(3000);
    work(&re, &[&*text; 200]);
    let (work, matches) = work(&re, &[&text]);
    assert!(matches == 0 && work < text.len() / 100, "{work}");
}

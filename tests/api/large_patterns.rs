//! Backtracking code and the cache behind it: what they allocate, and how each gives way.

use crate::allocations::measure;
use crate::step_down::assert_same_on;
use tdfa::{Engine, Pattern, regex};
use tdfa_core::limits::CACHE_BYTES;
use tdfa_oracle::rng::Rng;

regex!(
    struct Fields = r#"^(\S+) (.*?) (.*?) \[(.*?)\] "(?:(\w+) (.*?) (.*?)|(.*?))" (-|\d+) (.*?) "(.*?)" "(.*?)"$"#,
    __without(determinization),
);
const LINE: &str = r#"10.0.0.1 - ann [19/Dec/2026:10:00:00 +0000] "GET /a?b=é HTTP/1.1" 200 12 "-" "curl/8 (x; y)""#;

fn random_text(seed: u64, length: usize) -> String {
    let mut rng = Rng::new(seed);
    (0..length).map(|_| rng.pick(&['a', 'b'])).collect()
}

#[test]
fn a_log_line_allocates_nothing_whether_it_matches_or_not() {
    assert_eq!(Fields::ENGINE, Engine::Backtracking);
    let usage = measure(|| {
        assert_eq!(&Fields.captures(LINE).unwrap()[6], "/a?b=é");
        assert!(Fields.captures("Dec 19 10:00:00 host cron[1]: a line of another kind").is_none());
    });
    assert_eq!(usage.calls, 0);
}

/// Plain backtracking would take years on these.
#[test]
fn lines_that_exhaust_the_budget_get_the_same_answers() {
    regex!(struct Nested = "^(?:(a|aa)+)+(b)?$", __without(determinization));
    regex!(struct Bare = "^(?:(a|aa)+)+(b)?$", __without(determinization, caching));
    assert_eq!([Nested::ENGINE, Bare::ENGINE], [Engine::Backtracking; 2]);
    for end in ["", "b", "c"] {
        assert_same_on(&Nested, &("a".repeat(3000) + end));
        assert_same_on(&Bare, &("a".repeat(3000) + end));
    }
    let decoys = r#"x [y] "GET z w" 1 2 "u" "#.repeat(300);
    assert_same_on(&Fields, &decoys);
    assert_same_on(&Fields, &format!("{decoys}{LINE}"));
}

#[test]
fn a_choice_that_was_forgotten_is_still_taken() {
    regex!(struct Deep = "^(?:(?:(a)|(ab))b?)*c|^(a)", __without(determinization));
    assert_eq!(Deep::ENGINE, Engine::Backtracking);
    for pairs in 0..40 {
        assert_same_on(&Deep, &"ab".repeat(pairs));
        assert_same_on(&Deep, &("ab".repeat(pairs) + "c"));
    }
}

#[test]
fn a_backtracker_of_many_sections() {
    let text: String = (0..600).map(|i| format!("{}{}", ["x,", "x;y,", ",", "é;,"][i % 7 % 4], i % 10)).collect();
    regex!(
        struct Long = "((?&ten))((?&ten))((?&ten))((?&ten))((?&ten))((?&ten))((?&ten));",
        define(one = ".*?,[0-9]?", ten = "(?&one)(?&one)(?&one)(?&one)(?&one)(?&one)(?&one)(?&one)(?&one)(?&one)x"),
        __without(determinization),
    );
    assert_eq!(Long::ENGINE, Engine::Backtracking);
    let ten = format!("({}x)", ".*?,[0-9]?".repeat(10));
    let oracle = regex::Regex::new(&(ten.repeat(7) + ";")).unwrap();
    let ends: Vec<Vec<_>> =
        oracle.captures_iter(&text).map(|c| c.iter().flatten().map(|m| m.end()).collect()).collect();
    assert!(ends.len() > 1);
    assert!(Long.captures_iter(&text).map(|c| c.iter().flatten().map(|m| m.end()).collect::<Vec<_>>()).eq(ends));
}

#[test]
fn a_cache_is_reused() {
    regex!(struct Cached = "([ab]*)a([ab]{20})", __without(backtracking));
    assert_eq!(Cached::ENGINE, Engine::Lazy);
    let text = random_text(1, 200);
    let search = || assert!(Cached.captures(&text).is_some());
    assert!(measure(search).calls > 0);
    assert_eq!(measure(search).calls, 0);
}

#[test]
fn a_cache_that_thrashes_stays_within_its_limit() {
    let re = tdfa::regex!("([ab]*)a([ab]{40})", __without(backtracking));
    let text = random_text(2, 400_000);
    let usage = measure(|| {
        let start = re.captures(&text).unwrap().get(2).unwrap().start();
        assert_eq!(start, text[..text.len() - 40].rfind('a').unwrap() + 1);
    });
    let peak = usage.peak.cast_unsigned();
    assert!((CACHE_BYTES.0 / 4..CACHE_BYTES.0).contains(&peak), "{peak} bytes");
}

#[test]
fn threads_share_a_pattern_with_a_cache() {
    fn check(re: &(impl Pattern + Sync)) {
        std::thread::scope(|scope| {
            for thread in 0..8 {
                scope
                    .spawn(move || (0..10).for_each(|round| assert_same_on(re, &random_text(10 * thread + round, 99))));
            }
        });
    }
    check(&regex!("([ab]*?)a([ab]{20})b", __without(backtracking)));
    check(&tdfa::dynamic::Regex::new("([ab]*?)a([ab]{20})b").unwrap());
}

#[test]
fn the_repetition_that_multiplies_the_states_is_named() {
    let plan = tdfa_core::compile(&[r"^(\d+) [ab]*a[ab]{30}(x+)"], &tdfa_core::Options::default()).unwrap();
    assert_eq!(plan.obstacle.unwrap().part.as_deref(), Some("[ab]{30}  (at byte 13)"));
    assert!(tdfa_core::compile(&[r"^(\d+) [ab]*"], &tdfa_core::Options::default()).unwrap().obstacle.is_none());
}

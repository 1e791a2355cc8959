//! The memory that a pattern keeps for the states that it builds at run time.

use tdfa::{Pattern, regex};

use crate::allocations::measure;

/// Random letters, on which the patterns below reach a new state at nearly every byte, and then a match.
fn hard_text(length: usize, mut seed: u64) -> String {
    let mut letter = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        if seed >> 63 == 0 { 'a' } else { 'b' }
    };
    (0..length).map(|_| letter()).collect::<String>() + "bbbbbbbbbbbbbbbbbbbbbbbbc abbbbbbbbbbbbbbbbbbbbc"
}

fn search(re: &impl Pattern, text: &str) {
    assert_eq!(re.find(text).unwrap().range(), text.len() - 22..text.len());
}

#[test]
fn a_cache_that_did_not_pay_is_given_back() {
    let (re, text) = (regex!("([ab]*)a([ab]{20})c", __without(prefilter)), hard_text(300_000, 1));
    let usage = measure(|| search(&re, &text));
    assert!((1 << 20..8 << 20).contains(&usage.peak) && usage.held < 16 << 10, "{usage:?}");
}

#[test]
fn the_limit_bounds_a_cache() {
    let text = hard_text(50_000, 2);
    let usage = measure(|| search(&regex!("([ab]*)a([ab]{20})c", cache_limit = 100_000, __without(prefilter)), &text));
    assert!((20_000..100_000).contains(&usage.peak), "{usage:?}");
    let usage = measure(|| search(&regex!("([ab]*)a([ab]{20})c", cache_limit = 0, __without(prefilter)), &text));
    assert_eq!(usage.calls, 0);
}

#[test]
fn many_threads_leave_two_caches_worth() {
    const LIMIT: isize = 1_000_000;
    let re = regex!("([ab]*)a([ab]{20})c", cache_limit = 1_000_000, __without(prefilter));
    let barrier = &std::sync::Barrier::new(16);
    let held: isize = std::thread::scope(|scope| {
        let work = move |text: String| {
            barrier.wait();
            measure(|| search(&re, &text)).held
        };
        let threads = Vec::from_iter((0..16).map(|seed| scope.spawn(move || work(hard_text(4000, seed)))));
        threads.into_iter().map(|thread| thread.join().unwrap()).sum()
    });
    assert!((1..=2 * LIMIT).contains(&held), "{held}");
}

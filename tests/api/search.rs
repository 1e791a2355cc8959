//! What a search does on hard text. Its work is counted here, never timed.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use tdfa::__private::{Attempt, Call, Matcher, Program, SearchState, TableEngine, search};
use tdfa::{Pattern, regex};

use crate::allocations::measure;

/// A matcher that counts its attempts, and the bytes that they read.
struct Counting<'p>(&'p Program<'p>, AtomicUsize, AtomicUsize);

impl TableEngine for Counting<'_> {
    fn attempt(&self, haystack: &[u8], start: usize, call: &mut Call<'_>) -> Attempt {
        let attempt = self.0.attempt(haystack, start, call);
        self.1.fetch_add(1, Relaxed);
        self.2.fetch_add(attempt.stop - start, Relaxed);
        attempt
    }
}

/// The start of the first match, the attempts that it took to find, and the bytes that those read.
fn work(re: &impl Pattern, text: &str, mut call: Call<'_>) -> (Option<usize>, usize, usize) {
    let own = re.__outline().program;
    let counting = Counting(own, AtomicUsize::new(0), AtomicUsize::new(0));
    let program = Program { matcher: Matcher::Interpreted(&counting), ..*own };
    let span = search(&program, text.as_bytes(), 0, &mut call, &mut SearchState::new());
    (span.has_matched().then_some(span.start), counting.1.into_inner(), counting.2.into_inner())
}

/// The bound itself: the locator reads no byte twice, so attempts are all that could be quadratic.
#[test]
fn attempts_read_a_text_a_few_times_at_most() {
    fn check(re: &impl Pattern, passes: usize) {
        for (piece, count) in
            ["a", "ab", "a=", "aaaaaaaa!", "é", "a@"].into_iter().flat_map(|piece| [(piece, 2000), (piece, 40_000)])
        {
            // Easy stretches let attempts have new turns.
            let text = (piece.repeat(count / 4) + &"\n".repeat(300)).repeat(4);
            let (found, attempts, bytes) = work(re, &text, Call::for_span());
            assert_eq!(found, None, "{} on {piece}", re.as_str());
            assert!(
                attempts + bytes <= passes * text.len(),
                "{} on {count} of {piece}: {attempts}, {bytes}",
                re.as_str()
            );
        }
    }
    macro_rules! on_each_locator {
        ($($pattern:literal),*) => {$(
            check(&regex!($pattern), 8);
            check(&regex!($pattern, __without(prefilter)), 8);
            check(&regex!($pattern, __without(prefilter, determinization)), 8);
            // Against simulation attempts may do more, in proportion to the pattern.
            check(&regex!($pattern, __without(prefilter, locator_dfas, caching)), 100);
        )*};
    }
    on_each_locator!("(a*)[cd]", r"(\w+)@x", "(.*)(.*)=(.*);", "[ab]+a[ab]{3}c$");
}

#[test]
fn a_common_literal_gives_way_to_another_prefilter() {
    let text = "lmnopqrstuvw ".repeat(80_000) + "7 lmnopqrstuvw";
    let (found, attempts, _) = work(&regex!("[0-9].*lmnopqrstuvw"), &text, Call::for_span());
    assert_eq!((found, attempts), (Some(text.len() - 14), 1));
    let (found, attempts, _) = work(&regex!(r"lmnopqrstuvw\s+[0-9]"), &text, Call::for_span());
    assert!(found == Some(text.len() - 27) && attempts < 100, "{attempts}");
}

#[test]
fn attempts_that_fail_late_give_way_to_a_dfa() {
    let line = "ab".repeat(60) + "!c";
    let (found, attempts, _) = work(&regex!("[ab]{1,40}b[ab]{1,9}c|[ab]{60}!!"), &line, Call::for_span());
    assert!(found.is_none() && attempts < 20, "{attempts}");
}

#[test]
fn the_prefilter_is_back_after_a_hard_stretch() {
    let text = "key=a".repeat(200) + &"\n".repeat(100_000) + "key=a;";
    let (found, attempts, _) = work(&regex!("key=[a-z=]*;"), &text, Call::for_span());
    let (_, without_the_last, _) = work(&regex!("key=[a-z=]*;"), &text[..text.len() - 6], Call::for_span());
    assert!(attempts < 20 && (found, attempts) == (Some(101_000), without_the_last + 1), "{attempts}");
}

#[test]
fn a_plain_pattern_needs_no_attempt() {
    let text = "Well... are you there; you?\n";
    let check = |found, start| assert_eq!(found, (Some(start), 0, 0));
    check(work(&regex!(r"\n"), text, Call::for_span()), 27);
    check(work(&regex!("[;!]"), text, Call::for_span()), 21);
    check(work(&regex!("[a-d]"), text, Call::for_span()), 8);
    check(work(&regex!("(?i)YOU"), text, Call::for_span()), 12);
    check(work(&regex!(r"\.\.\."), text, Call::for_span()), 4);
}

#[test]
fn a_search_depends_on_no_earlier_one() {
    let (re, line) = (regex!("[0-9].*lmnopqrstuvw"), "1 lmnopqrstuv ".repeat(8) + "\nlmnopqrstuvw");
    let first = work(&re, &line, Call::for_fact());
    assert!((0..10_000).all(|_| !re.is_match(&line)));
    assert_eq!(work(&re, &line, Call::for_fact()), first);
}

#[test]
fn ordinary_lines_make_no_pattern_allocate() {
    let (ending, row) = (regex!(r"(\w+)=[ab]{14}a[ab]*$"), regex!(r"(\w+) (.*?) (.*?) (.{0,40}) (\d+)ms"));
    let usage = measure(|| {
        for _ in 0..5000 {
            assert!(!ending.is_match("an ordinary line, with x=1 in it"));
            assert!(row.captures("GET /index.html from 10.0.0.1 took 12ms").is_some() && !row.is_match("another line"));
        }
    });
    assert_eq!(usage.calls, 0);
}

#[test]
fn a_pattern_that_ends_with_a_long_text_starts_from_there() {
    let text = "an ordinary line, with x=1 in it. ".repeat(3000);
    assert_eq!(work(&regex!(r"(\w+)=[ab]{14}a[ab]*$"), &text, Call::for_fact()), (None, 0, 0));
}

//! Stack and heap, on inputs far larger than either. The tests are unoptimised, so nothing here
//! passes because a tail call was removed.

use tdfa::{Engine, regex, tdfa};

use crate::allocations::measure;

fn on_a_small_stack(work: impl FnOnce() + Send) {
    let thread = std::thread::Builder::new().stack_size(64 << 10);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap());
}

#[test]
fn a_hundred_megabytes_need_no_heap_and_little_stack() {
    let text = "key=a-value-of-some-length;k=v;;".repeat((100 << 20) / 32);
    on_a_small_stack(|| {
        let usage = measure(|| {
            let found = tdfa!("(1[a-z]+=2[^;]*3;+)*").match_full(&text).unwrap();
            assert_eq!((found.end(), found.between(2, 3)), (100 << 20, Some("v")));
        });
        assert_eq!(usage.calls, 0);
    });
}

#[test]
fn a_token_of_ten_megabytes_needs_no_heap_and_little_stack() {
    #[derive(tdfa::Lexer)]
    enum Token<'h> {
        #[regex(r#""(?<body>(?:[^"\\]|\\.)*)""#)]
        Text { body: &'h str },
    }
    let body = r#"some \"text\" é"#.repeat((10 << 20) / 16);
    let source = format!("\"{body}\"");
    on_a_small_stack(|| {
        let usage = measure(|| {
            let (Token::Text { body }, span) = Token::lex(&source).next().unwrap().unwrap();
            assert_eq!((body.len(), span), (10 << 20, 0..source.len()));
        });
        assert_eq!(usage.calls, 0);
    });
}

#[test]
fn searching_and_splitting_allocate_nothing() {
    let re = regex!(r"(?<user>\w+)@(\w+)");
    let text = "write to ann@home or to bob@work, today or tomorrow";
    let usage = measure(|| {
        assert!(re.is_match(text));
        assert!(re.captures_iter(text).map(|c| c.user).eq(["ann", "bob"]));
        assert_eq!((re.find_iter(text).count(), re.split(text).count()), (2, 3));
    });
    assert_eq!(usage.calls, 0);
}

#[test]
fn every_engine_runs_on_a_small_stack() {
    let text = "ab,".repeat(30_000) + ";";
    macro_rules! check {
        ($engine:ident: $($options:tt)*) => {{
            regex!(struct List = r"(?:(a|b)+,)*(;)", $($options)*);
            assert_eq!(List::ENGINE, Engine::$engine);
            on_a_small_stack(|| assert_eq!(List.captures(&text).unwrap().get(2).unwrap().start(), 90_000));
        }};
    }
    check!(Registers: engine = registers);
    check!(Registers: engine = registers, history);
    check!(Tables: engine = registers, __without(inline));
    check!(Multipass: engine = multipass, tree);
    check!(Nfa: engine = nfa);
    check!(Nfa: engine = nfa, posix, tree);
}

#[test]
fn large_automata_run_on_a_small_stack() {
    let text = "a".repeat(3000);
    let dynamic = tdfa::dynamic::Regex::new("(a?){1000}(a*)").unwrap();
    on_a_small_stack(|| {
        let last = |captures: &tdfa::Captures| captures.get(2).unwrap().len();
        assert_eq!(last(&regex!("^(a?){1000}(a*)", engine = nfa).captures(&text[..20]).unwrap()), 0);
        assert_eq!(last(&regex!("^(a?){100}(a*)", engine = nfa, posix).captures(&text[..200]).unwrap()), 100);
        assert_eq!(last(&regex!("^(a)*(a{1000})").captures(&text).unwrap()), 1000);
        assert_eq!(last(&regex!(r"^(\w{1,2500})(.*)").captures(&text).unwrap()), 500);
        assert_eq!(last(&dynamic.captures(&text[..20]).unwrap()), 0);
    });
}

/// A quadratic search would take hours on these, rather than a second.
#[test]
fn a_search_that_fails_late_everywhere_finishes() {
    let run = "a".repeat(1 << 20);
    assert!(regex!("(a*)b").captures(&run).is_none());
    assert!(regex!("(a*)[bc]", __without(prefilter)).captures(&run).is_none());
    assert!(regex!(r"(\w+)@x").captures(&format!("{run}@y")).is_none());
    assert!(regex!("(.*)(.*)=(.*);").captures(&format!("{}\n;", "a=".repeat(1 << 19))).is_none());
    assert_eq!(regex!("(a*)b|(c)").captures(&format!("{run}c")).unwrap().get(2).unwrap().start(), 1 << 20);
}

#[test]
fn a_lexer_with_no_list_still_simulates_on_the_heap() {
    #[derive(tdfa::Lexer)]
    enum Token {
        #[regex("[ab]*a[ab]{2500}")]
        Long,
    }
    let source = format!("a{}", "b".repeat(2500));
    on_a_small_stack(|| assert_eq!(Token::lex(&source).next().unwrap().unwrap().1, 0..2501));
}

/// Computing these captures allocates, so a call that does not allocate has not computed them.
#[test]
fn is_match_and_find_compute_no_captures() {
    fn check(re: &impl tdfa::Pattern) {
        let text = format!("-- {};", "ab,".repeat(100));
        let searching =
            measure(|| assert!(re.is_match(&text) && re.find(&text).is_some() && re.split(&text).count() == 2));
        assert_eq!(searching.calls, 0, "{}", re.as_str());
        assert!(measure(|| assert!(re.captures(&text).is_some())).calls > 0);
    }
    check(&regex!("(?:(a|b)+,)+;", history, engine = registers));
    check(&regex!("(?:(a|b)+,)+;", history, engine = registers, __without(inline)));
    check(&regex!("(?:(a|b)+,)+;", engine = multipass));
    check(&regex!("(?:(a|b)+,)+;", history, engine = nfa));
    check(&tdfa::dynamic::RegexBuilder::new("(?:(a|b)+,)+;").history(true).build().unwrap());
}

#[test]
fn a_search_needs_no_stack_for_the_nesting_of_a_pattern() {
    let text = "x".repeat(5000) + "b";
    for depth in [1, 2, 3, 4, 8, 40, 120] {
        let patterns = [
            "(b|c".repeat(depth) + "a" + &")+".repeat(depth),
            "(?:".repeat(2 * depth) + "b" + &")".repeat(2 * depth),
            "[".repeat(2 * depth) + "b" + &"]".repeat(2 * depth),
            "(?=b|c".repeat(depth) + &")".repeat(depth) + "b",
        ];
        for pattern in patterns {
            let (re, set) = (tdfa::Regex::new(&pattern).unwrap(), tdfa::RegexSet::new([&pattern]).unwrap());
            on_a_small_stack(|| {
                assert_eq!(re.captures(&text).unwrap().get_match().range(), 5000..5001, "{pattern}");
                assert!(set.is_match(&text), "{pattern}");
            });
        }
    }
}

/// Compiling allocates thousands of times, and a search with a cache a few dozen.
#[test]
fn a_large_pattern_is_not_compiled_by_a_search() {
    let words: Vec<_> = (0..2000_u64).map(|n| format!("w{:x}", n.wrapping_mul(0x9E37_79B9))).collect();
    let (pattern, text) = (words.join("|"), " ".repeat(5000) + &words[1999]);
    let (re, set) = (tdfa::Regex::new(&pattern).unwrap(), tdfa::RegexSet::new([&pattern]).unwrap());
    let usage = measure(|| assert!(re.is_match(&text) && set.is_match(&text)));
    assert!(usage.calls < 200, "{usage:?}");

    let small = tdfa::Regex::new("w9e3779b9|w1").unwrap();
    assert!(measure(|| assert_eq!(small.find(&(text + " w1")).map(|m| m.len()), Some(2))).calls > 200);
}

/// Work that doubled with each level would not end.
#[test]
fn nested_atomic_groups_are_polynomial() {
    let pattern = "(?>a".repeat(60) + "b" + &")?".repeat(60);
    let text = "a".repeat(60) + "b" + &"c".repeat(5000);
    assert_eq!(tdfa::Regex::new(&pattern).unwrap().find(&text).unwrap().range(), 0..61);
    assert_eq!(tdfa::Regex::new(&format!("^{pattern}c")).unwrap().find(&text).unwrap().range(), 0..62);
}

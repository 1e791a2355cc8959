//! Patterns known only at run time, and the limits on them.

use tdfa::dynamic::{Regex, RegexBuilder};

use crate::allocations::measure;

#[test]
fn the_builder_sets_each_option() {
    let posix = RegexBuilder::new("(a|ab)(c|bcd)?").posix(true).build().unwrap();
    assert_eq!(&posix.captures("xabc").unwrap()[1], "ab");

    let history = RegexBuilder::new(r"(?:(?<item>\w+),?)+").history(true).build().unwrap();
    assert!(history.captures("a,bc").unwrap().history("item").map(|m| m.as_str()).eq(["a", "bc"]));

    let tree = RegexBuilder::new("((a)|b)+").tree(true).build().unwrap();
    let captures = tree.captures("ab").unwrap();
    assert!(captures.tree().children().map(|node| (node.range(), node.children().count())).eq([(0..1, 1), (1..2, 0)]));
}

#[test]
fn threads_share_one_pattern() {
    let re = std::sync::Arc::new(Regex::new(r"(\d+)-(\d+)").unwrap());
    let spawn = |n: usize| {
        let re = re.clone();
        std::thread::spawn(move || re.replace(&format!("<{n}-7>"), "$2-$1").into_owned())
    };
    assert_eq!([0, 1, 2].map(spawn).map(|thread| thread.join().unwrap()), ["<7-0>", "<7-1>", "<7-2>"]);
}

#[test]
fn a_bad_pattern_is_an_error_that_points_at_the_fault() {
    let error: Box<dyn std::error::Error + Send + Sync> = Regex::new("é(b").unwrap_err().into();
    let message = error.to_string();
    let column = |mark| message.lines().find_map(|line| line.chars().position(|c| c == mark));
    assert!(column('^').is_some() && column('^') == column('('), "{message}");
    for pattern in
        [r"(a)\1", "(?<=a*)", "[b-a]", r"\p{Nope}", "(?<a>x)(?<a>y)", "a{2,1}", r"(?-u:\xFF)", "(?&piece)", "\\"]
    {
        assert!(Regex::new(pattern).is_err(), "{pattern}");
    }
    assert!(RegexBuilder::new("a*?").posix(true).build().is_err());
}

#[test]
fn a_size_limit_steps_down_and_then_refuses() {
    let build = |limit| RegexBuilder::new("([ab]*)a([ab]{9})").size_limit(limit).build();
    let held = |limit| {
        let mut kept = None;
        let usage = measure(|| kept = build(limit).ok());
        assert_eq!(&kept.unwrap().captures("babbbbbbbbba").unwrap()[1], "b");
        usage.held
    };
    assert!(held(8 << 10) <= 8 << 10 && held(16 << 20) > 8 << 10);
    assert!(build(16).unwrap_err().to_string().contains("limit"));
}

#[test]
fn an_oversized_pattern_is_refused_by_name_in_bounded_memory() {
    let cases = [
        ("long", "a".repeat(50 << 20)),
        ("nest", "(".repeat(50_000) + &")".repeat(50_000)),
        ("nest", "[".repeat(50_000) + "a" + &"]".repeat(50_000)),
        ("nest", "a".to_owned() + &"*".repeat(50_000)),
        ("repetition", "a{4000000000}".to_owned()),
        ("classes", format!("[{}]", r"\w".repeat(200_000))),
        ("classes", format!("(?i)[{}]", r"[\w]".repeat(100_000))),
        ("groups", "()".repeat(100_000)),
        ("states", "((a{1000}){1000}){1000}".to_owned()),
        ("states", "(((((){1000}){1000}){1000}){1000}){1000}a{1000}{1000}{1000}".to_owned()),
    ];
    for (limit, pattern) in cases {
        let usage = measure(|| {
            let message = Regex::new(&pattern).unwrap_err().to_string();
            assert!(message.len() < 1000, "a message of {} bytes", message.len());
            assert!(message.contains("limit") && message.contains(limit), "{message}");
        });
        assert!(usage.peak < 1 << 30, "{limit}: {usage:?}");
    }
}

#[test]
fn the_deepest_patterns_compile_on_an_ordinary_thread() {
    for (open, close, depth) in [("(", ")", 249), ("(?:a|", ")", 124), ("(a", ")*", 83), ("(?:", ")+", 124)] {
        let pattern = open.repeat(depth) + "a" + &close.repeat(depth);
        let expected = regex::Regex::new(&pattern).unwrap().find("aaa").map(|m| m.range());
        assert_eq!(Regex::new(&pattern).unwrap().find("aaa").map(|m| m.range()), expected);
    }
}

#[test]
fn the_first_bytes_rule_out_only_what_the_whole_text_does() {
    for pattern in [r"^(\w+)\b", r"^(a*)$", r"^(a{9})(?=a{9})", r"^(a{12})(?!.{0,9}$)", r"^(.{13})\B", r"^(a+)(?=.*;)"]
    {
        let re = tdfa::dynamic::Regex::new(pattern).unwrap();
        for (length, tail) in (0..24).flat_map(|length| ["", "é;", " and a longer tail;"].map(|tail| (length, tail))) {
            let text = "a".repeat(length) + tail;
            assert_eq!(re.captures(&text).is_some(), re.is_match(&text), "{pattern} on {text}");
        }
    }
}

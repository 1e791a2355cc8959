//! `regex!` against `PikeVM` and the POSIX oracle.

use harness::interpreted::check_regex;
use harness::reference::RegexOracle;
use harness::verdict::{Verdict, assert_all};
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::{DIALECTS, Shape, WORDS};
use tdfa_oracle::inputs::Sampler;
use tdfa_oracle::records::{FAST_PATHS, LATE_FAILURES, RAW_FAST_PATHS};

use crate::for_seeds;

fn check(pattern: &str, bytes: bool, haystacks: &[Vec<u8>]) -> Verdict {
    check_regex(pattern, bytes, &RegexOracle::pike(pattern, bytes), haystacks)
}

fn check_documents(pattern: &str, bytes: bool) -> Verdict {
    let mut sampler = Sampler::new(pattern, bytes, 0);
    check(pattern, bytes, &[20, 40, 70, 150].map(|length| sampler.document(length)))
}

#[test]
fn the_whole_syntax_leftmost_first() {
    for_seeds(240, |rng| {
        let dialect = rng.pick(&DIALECTS);
        let flags = if rng.one_in(6) { rng.pick(&["(?U)", "(?i)", "(?m)", "(?s)", "(?mR)"]) } else { "" };
        let expr = Shape { dialect, notation: Notation::Regex, lazy: true, size: 7 }.whole(rng);
        check(&format!("{flags}{}", expr.print(Notation::Regex)), dialect.bytes, &dialect.short_inputs())
    });
}

#[test]
fn the_whole_syntax_posix() {
    for_seeds(100, |rng| {
        let dialect = rng.pick(&DIALECTS);
        let expr = Shape { dialect, notation: Notation::Regex, lazy: false, size: 6 }.whole(rng);
        let oracle = RegexOracle::posix(&expr, dialect.bytes);
        check_regex(&expr.print(Notation::Regex), dialect.bytes, &oracle, &dialect.short_inputs())
    });
}

#[test]
fn literals_in_long_haystacks() {
    for_seeds(150, |rng| {
        let dialect = if rng.one_in(4) { rng.pick(&DIALECTS) } else { &WORDS };
        let shape = Shape { dialect, notation: Notation::Regex, lazy: true, size: 3 };
        let [before, after] = [(); 2].map(|()| match rng.below(4) {
            0 => String::new(),
            _ => format!("(?:{})", shape.expr(rng).print(Notation::Regex)),
        });
        let literal = rng.pick(&["@", ";", "foo", "oof", "a", "я", "(?:foo|bar)", "(?i:bar)", "[@;]", "(fo|oof)"]);
        check_documents(&format!("{before}{literal}{after}"), dialect.bytes)
    });
}

/// Points in each branch, after a count, before a line's end and in runs, in haystacks longer than any line.
#[test]
fn inner_points_in_haystacks_of_many_lines() {
    for_seeds(30, |rng| {
        let part = |rng: &mut tdfa_oracle::rng::Rng| {
            let before = rng.pick(&["", r"\w+", r"(\S+\s+){0,3}", "(?s).{0,40}", r"[^;]*?", r"\b", "(a|foo)*", "я?"]);
            let point =
                rng.pick(&["foo", "@", "яя;", "(?i:bar)", r"\d(?m:$)", r"\w{6,}", r"\pL{5}", "[a-z]{7,9}", "aaaaab"]);
            format!("{before}({point}){}", rng.pick(&["", "", r"\b", r"\w*@", ".*;;", r".*?\pL{9}", "o+"]))
        };
        let branches: Vec<_> = (0..rng.pick(&[1, 1, 2, 3])).map(|_| part(rng)).collect();
        let (pattern, bytes) = (branches.join("|"), rng.one_in(5));
        let words =
            ["foo", "o", "aaaa", "b", "BAR", "я", "яяя", "語", "1", "@", ";", " ", " ", " - ", "\n", "        "];
        let mut text = |count| {
            let common: Vec<_> = (0..5).map(|_| rng.pick(&words)).collect();
            let word = |_| if rng.one_in(30) { rng.pick(&words) } else { rng.pick(&common) };
            (0..count).map(word).collect::<String>().into_bytes()
        };
        let haystacks = [text(30), text(900)];
        check(&pattern, bytes, &haystacks)
    });
}

/// These become tries, which must keep the order of preference.
#[test]
fn long_lists_of_words() {
    for_seeds(40, |rng| {
        let symbols = ["a", "b", "c", "d", "я", "a", "b", "c", "[ab]", "(?i:a)", ".", "b+", "c??", r"\b"];
        let symbols = &symbols[..rng.pick(&[5, 10, 14])];
        let words = (0..rng.between(32, 150)).map(|_| (0..rng.between(1, 6)).map(|_| rng.pick(symbols)).collect());
        let pattern = format!("({})(b*){}", words.collect::<Vec<String>>().join("|"), rng.pick(&["", "", "d", "$"]));
        let text = |length| (0..length).map(|_| rng.pick(&["a", "b", "c", "d", "я", "A", " "])).collect::<String>();
        check(&pattern, false, &[6, 9, 12, 300].map(text).map(String::into_bytes))
    });
}

/// These are searched backwards, or pass over runs that are too short.
#[test]
fn end_anchors_and_leading_loops() {
    for_seeds(110, |rng| {
        let dialect = rng.pick(&DIALECTS);
        let middle = Shape { dialect, notation: Notation::Regex, lazy: true, size: 4 }.expr(rng).print(Notation::Regex);
        let start = rng.pick(&["", "a+", r"\b\w*", "[ab]{3}", "([ab]{3,5}?)", "(?:a+b){2}", r"(?:\w{4}b?)+"]);
        let pattern = format!("{start}(?:{middle}){}", rng.pick(&["$", "b*$", r"\b\z", ""]));
        check(&pattern, dialect.bytes, &dialect.short_inputs()).and_then(|()| check_documents(&pattern, dialect.bytes))
    });
}

/// Many paths are inside one count at once, and all but the best of them may be dropped.
#[test]
fn overlapping_counts() {
    for_seeds(130, |rng| {
        let part = |rng: &mut tdfa_oracle::rng::Rng| {
            let body = rng.pick(&["a", "[ab]", ".", "(a|ab)", "(a?b?)", "(b|a{0,3})", r"(\b|.)", "(a{1,3}?b)"]);
            format!("({body}{})", rng.pick(&["", "*", "{0,4}", "{1,5}", "{2,6}", "{0,4}?", "{1,3}?", "+?"]))
        };
        let pattern = [part(rng), part(rng), part(rng), rng.pick(&["", "b", "$"]).to_owned()].concat();
        let words = (0..40).map(|_| (0..rng.below(14)).map(|_| rng.pick(b"aaabb ")).collect());
        check(&pattern, false, &words.collect::<Vec<_>>())
    });
}

#[test]
fn posix_in_long_haystacks() {
    for_seeds(40, |rng| {
        let expr = Shape { dialect: &WORDS, notation: Notation::Regex, lazy: false, size: 4 }.expr(rng);
        let pattern = expr.print(Notation::Regex);
        let pieces =
            std::iter::repeat_with(|| rng.pick(&["foo", "bar", "o", "@", ";", " ", "я", "------------------"]));
        let haystack = pieces.take(16).collect::<String>().into_bytes();
        check_regex(&pattern, false, &RegexOracle::posix(&expr, false), &[haystack])
    });
}

#[test]
fn records_in_long_haystacks() {
    let text = FAST_PATHS.iter().map(|pattern| check_documents(pattern, false));
    assert_all(text.chain(RAW_FAST_PATHS.iter().map(|pattern| check_documents(pattern, true))));
}

/// After many attempts that fail late, the search changes to a method that is linear.
#[test]
fn matches_after_many_late_failures() {
    for_seeds(40, |rng| {
        let (start, filler) = rng.pick(LATE_FAILURES);
        let tail = Shape { dialect: &WORDS, notation: Notation::Regex, lazy: true, size: 3 }.expr(rng);
        let pattern = format!("(?:{start})(?:{})", tail.print(Notation::Regex));
        check(&pattern, false, &Sampler::new(&pattern, false, 0).after_late_failures(filler))
    });
}

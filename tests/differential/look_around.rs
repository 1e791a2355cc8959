//! Look-around in every notation and policy, and beside the prefilters.

use harness::interpreted::{check_lexer, check_regex, check_tags};
use harness::reference::RegexOracle;
use tdfa_oracle::expanded::RuleSet;
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::{DIALECTS, LOOKING_AROUND, Shape};
use tdfa_oracle::inputs::Sampler;
use tdfa_oracle::records::LATE_FAILURES;

use crate::for_seeds;

#[test]
fn every_notation_and_policy() {
    for_seeds(250, |rng| {
        let dialect = LOOKING_AROUND[rng.pick(&[0, 0, 0, 1, 2, 3])];
        let notation = rng.pick(&[Notation::Regex, Notation::Tags, Notation::Lexer]);
        let (bytes, posix) = (dialect.bytes, notation != Notation::Lexer && rng.one_in(2));
        let (shape, haystacks) = (Shape { dialect, notation, lazy: !posix, size: 6 }, dialect.short_inputs());
        if notation == Notation::Lexer {
            let set = RuleSet::random(shape, rng);
            return check_lexer(&set.patterns(), bytes, &set.sources(2));
        }
        let expr = shape.whole(rng);
        let pattern = expr.print(Notation::Regex);
        match (notation, posix) {
            (Notation::Tags, _) => check_tags(&expr, bytes, posix, &haystacks),
            (_, true) => check_regex(&pattern, bytes, &RegexOracle::posix(&expr, bytes), &haystacks),
            (_, false) => check_regex(&pattern, bytes, &RegexOracle::pike(&pattern, bytes), &haystacks),
        }
    });
}

#[test]
fn beside_literals_in_long_haystacks() {
    for_seeds(120, |rng| {
        let looks = [
            "",
            "(?<=@)",
            "(?=@)",
            "(?<=я|;)",
            r"(?<!\w)",
            "(?![0-9])",
            "(?=я;?|oo)",
            r"(?<!^|fo)",
            r"(?<=\b.{2,9})",
            "(?<=foo@)",
            r"(?<=o@\s*)",
            "(?<=(?:foo|яя).*)",
            "(?=.*foo)",
            r"(?=\w*@;)",
            "(?![^;]*я)",
        ];
        let parts = ["", "foo", r"\w+", "[^;]*?", "[a-z]{6,}", "(?:fo|я)", "@", r"\s*"];
        let start: String = (0..3).map(|_| format!("{}({})", rng.pick(&looks), rng.pick(&parts))).collect();
        let (pattern, bytes) =
            (start + rng.pick(&["", "$", "(?=;)", "(?=.*@)", r"(?=\s*;)", "(?<!o)$"]), rng.one_in(5));
        let mut sampler = Sampler::new(&pattern, bytes, 0);
        let haystacks = [20, 70, 150].map(|length| sampler.document(length));
        check_regex(&pattern, bytes, &RegexOracle::pike(&pattern, bytes), &haystacks)
    });
}

/// The locator's automata have forks too, in both directions.
#[test]
fn after_many_late_failures() {
    for_seeds(12, |rng| {
        let (middle, filler) = rng.pick(&LATE_FAILURES[..4]);
        let [before, after] =
            [["(?<!b)", "(?=a.)", "(?<!ab)"], ["(?!a)", "(?<!bc|ac)", "(?=.*[ab])"]].map(|looks| rng.pick(&looks));
        let pattern = format!("{before}(?:{middle}){after}");
        let haystacks = Sampler::new(&pattern, false, 0).after_late_failures(filler);
        check_regex(&pattern, false, &RegexOracle::pike(&pattern, false), &haystacks[..1])
    });
}

/// Each of these is asked at nearly every byte, and reads far, so the call comes to sweep the haystack.
#[test]
fn on_text_that_is_hard_for_a_test() {
    for_seeds(12, |rng| {
        let around = rng.pick(&[
            "(?=.*z)",
            "(?!.*z)",
            "(?<=z.*)",
            r"(?<!\bz[^;]*)",
            r"(?=[^;]*é\b)",
            "(?=.*(?<=z.*)b;)",
            "(?=.*a.{12}z)",
            "(?<=^[^z]*)",
            "(?=.*$)",
        ]);
        let (pattern, bytes) = (format!("{}{around}(b;|z)", rng.pick(&["", "a", "(?:é|a)"])), rng.one_in(3));
        let pattern = format!("{around}(?:{pattern})");
        let mut text: Vec<&str> = (0..450).map(|_| rng.pick(&["a", "b", "a", "b", "é", "a "])).collect();
        [("z", 450), ("ab;", 450), ("z", 20), ("\n", 450)]
            .into_iter()
            .for_each(|(mark, last)| text[449 - rng.below(last)] = mark);
        text.push(rng.pick(&["az", "ab;", "ab;z"]));
        check_regex(&pattern, bytes, &RegexOracle::pike(&pattern, bytes), &[text.concat().into_bytes()])
    });
}

/// A partial call fills the cache, and asks one look-around twice at a character that is cut.
#[test]
fn a_test_in_doubt_leaves_the_cache_sound() {
    let pattern = r"(((((?:){1,2}?(?:(?:é?)+){2})))\z*(?:[a-zà-ÿ]|(?![^a]))){2,3}?(?=(?:[^a]|(?=[^a])(?:[a-zà-ÿ]\S)(?: |[a-zà-ÿ])+)+(?:.))";
    let oracle = RegexOracle::pike(pattern, true);
    let dialects = DIALECTS.iter().filter(|dialect| dialect.bytes);
    harness::verdict::assert_all(dialects.map(|dialect| check_regex(pattern, true, &oracle, &dialect.short_inputs())));
}

//! Patterns too large for inlined code still compile, and give the same results.

use harness::expanded::searcher::offsets;
use harness::reference::trimmed;
use tdfa::{Engine, Pattern, regex};
use tdfa_oracle::inputs::Sampler;

include!(concat!(env!("OUT_DIR"), "/large_patterns.rs"));

/// Compares every match with that of `regex`, and gives their number.
fn compare(re: &impl Pattern, text: &str) -> usize {
    let oracle = regex::Regex::new(re.as_str()).unwrap();
    let read =
        |c: regex::Captures| trimmed(c.iter().flat_map(|m| [m.map(|m| m.start()), m.map(|m| m.end())]).collect());
    let expected: Vec<_> = oracle.captures_iter(text).map(read).collect();
    assert_eq!(re.captures_iter(text).map(|c| offsets(&c).offsets).collect::<Vec<_>>(), expected);
    assert!(re.find_iter(text).map(|m| m.range()).eq(oracle.find_iter(text).map(|m| m.range())));
    assert_eq!(re.is_match(text), !expected.is_empty());
    expected.len()
}

pub fn assert_same_on(re: &impl Pattern, text: &str) {
    compare(re, text);
}

fn assert_same_as_regex(re: &impl Pattern) {
    assert!(compare(re, &String::from_utf8(Sampler::new(re.as_str(), false, 0).document(3000)).unwrap()) > 0);
}

fn assert_same_at_both_times(re: &impl Pattern) {
    assert_same_as_regex(re);
    assert_same_as_regex(&tdfa::dynamic::Regex::new(re.as_str()).unwrap());
}

#[test]
fn a_counted_gap() {
    assert_same_at_both_times(&regex!(r"(\w+).{0,200}(v\d+)"));
}

#[test]
fn greedy_counts_after_a_choice_stay_deterministic() {
    regex!(struct Gap = r"(\w+).{0,200}(v\d+)", engine = registers);
    regex!(struct Lengths = "(?m)^(.{1,16})-(.{1,16})$");
    assert_eq!((Gap::ENGINE, Lengths::ENGINE), (Engine::Tables, Engine::Registers));
    assert_same_at_both_times(&Lengths);
}

#[test]
fn an_exponential_automaton() {
    regex!(struct Exponential = "[ab]*a[ab]{30}");
    assert_eq!(Exponential::ENGINE, Engine::Backtracking);
    assert_same_at_both_times(&Exponential);
    assert_same_at_both_times(&regex!("([ab]*)a([ab]{30})"));
}

#[test]
fn two_thousand_words() {
    assert_eq!(ManyWords::PATTERN.split('|').count(), 2000);
    assert_ne!(ManyWords::ENGINE, Engine::Nfa);
    assert_same_at_both_times(&ManyWords);
}

#[test]
fn counted_unicode_classes() {
    assert_same_at_both_times(&regex!(r"(\w{20})"));
    assert_same_at_both_times(&regex!(r"(?i)\b(\pL{2,30})\s(\p{Greek}{1,10})"));
}

#[test]
fn many_registers() {
    assert_same_at_both_times(&regex!("(a|b)*(a{100})(a)?"));
}

#[test]
fn deep_nesting_and_many_groups() {
    assert_same_at_both_times(&Deep);
    assert_same_at_both_times(&Wide);
}

#[test]
fn hundreds_of_states_are_still_code() {
    regex!(struct Periods = "^(a{29})*(a{19})*$");
    assert_eq!(Periods::ENGINE, Engine::Registers);
    assert_same_on(&Periods, &"a".repeat(2 * 29 + 3 * 19));
}

#[test]
fn a_long_count_in_a_row_of_fields_is_not_written_out() {
    tdfa::regex!(struct Banner = r"^([^ ]{1,512}) running (\d[\d.]*)$");
    assert_eq!(Banner::ENGINE, Engine::Backtracking);
    let [longest, too_long] = [512, 513].map(|length| "é".repeat(length) + " running 1.2");
    let usage = crate::allocations::measure(|| {
        assert_eq!(Banner.captures(&longest).unwrap().get(1).unwrap().len(), 1024);
        assert!(!Banner.is_match(&too_long));
    });
    assert_eq!(usage.calls, 0);
}

//! However the reads cut a text, a stream gives the matches of the whole, and gives them as early as it can.

use harness::expanded::Text;
use harness::partial::{Matches, Parts, groups, streamed};
use harness::verdict::{Verdict, about, agree, located};
use tdfa::{Haystack, Partial, Pattern, Regex};
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::{DIALECTS, LETTERS, Shape, WORDS};
use tdfa_oracle::inputs::{Sampler, all_strings};
use tdfa_oracle::pike::Pike;
use tdfa_oracle::records::{FAST_PATHS, LATE_FAILURES};
use tdfa_oracle::syntax::unrolled_size;

use crate::for_seeds;

/// Each text is cut in the ways that `cuttings` gives for its length. The other tests check `captures_iter`.
fn check(pattern: &str, bytes: bool, texts: &[Vec<u8>], cuttings: impl Fn(usize) -> Vec<Vec<usize>>) -> Verdict {
    fn with<H: Haystack + Text + ?Sized>(regex: &impl Pattern<H>, text: &[u8], cuttings: Vec<Vec<usize>>) -> Verdict {
        let whole: Matches = regex.captures_iter(H::from_bytes(text)).map(|captures| groups(&captures, 0)).collect();
        let check =
            |lengths: Vec<usize>| agree(&format!("{lengths:?}"), &streamed(regex, Parts::new(text, lengths)), &whole);
        located(cuttings.into_iter().try_for_each(check), text, 0)
    }
    let run = || match bytes {
        true => {
            let regex = tdfa::bytes::Regex::new(pattern).unwrap();
            texts.iter().try_for_each(|text| with(&regex, text, cuttings(text.len())))
        }
        false => {
            let regex = Regex::new(pattern).unwrap();
            texts.iter().try_for_each(|text| with(&regex, text, cuttings(text.len())))
        }
    };
    about(|| format!("{pattern}\n  bytes {bytes}"), run)
}

/// Every list of lengths that adds up to `total`.
fn compositions(total: usize) -> Vec<Vec<usize>> {
    let after = |first| compositions(total - first).into_iter().map(move |rest| [vec![first], rest].concat());
    if total == 0 { vec![vec![1]] } else { (1..=total).flat_map(after).collect() }
}

#[test]
fn every_way_of_cutting_a_short_text() {
    for_seeds(250, |rng| {
        let dialect = rng.pick(&DIALECTS);
        let pattern =
            Shape { dialect, notation: Notation::Regex, lazy: true, size: 6 }.whole(rng).print(Notation::Regex);
        let text = |_| (0..rng.below(7)).flat_map(|_| rng.pick(dialect.symbols)).copied().collect();
        let texts: Vec<Vec<u8>> = (0..16).map(text).filter(|text: &Vec<u8>| text.len() <= 7).collect();
        check(&pattern, dialect.bytes, &texts, compositions)
    });
}

fn some_cuttings(_: usize) -> Vec<Vec<usize>> {
    vec![vec![1], vec![3, 0, 50], vec![97], vec![700, 1, 0, 0, 2], vec![5000]]
}

#[test]
fn long_texts_with_reads_that_fail() {
    for_seeds(120, |rng| {
        let dialect = if rng.one_in(2) { &WORDS } else { rng.pick(&DIALECTS) };
        let random =
            Shape { dialect, notation: Notation::Regex, lazy: true, size: 6 }.whole(rng).print(Notation::Regex);
        let pattern = if rng.one_in(5) { rng.pick(FAST_PATHS) } else { &random };
        check(pattern, dialect.bytes, &[Sampler::new(pattern, dialect.bytes, 0).document(1200)], some_cuttings)
    });
}

#[test]
fn with_the_locator() {
    for_seeds(20, |rng| {
        let (start, filler) = rng.pick(LATE_FAILURES);
        let pattern =
            format!("{}(?:{start}){}", rng.pick(&["", "", "(?<!b)"]), rng.pick(&["", r"\b", "(?s:.*?);", "(?=.*a)"]));
        let text = Sampler::new(&pattern, false, 0).after_late_failures(filler).concat();
        check(&pattern, false, &[text], some_cuttings)
    });
}

#[test]
fn more_is_asked_for_only_if_it_could_change_the_answer() {
    let (texts, endings) = (all_strings(LETTERS.symbols, 3), all_strings(LETTERS.symbols, 6));
    for_seeds(150, |rng| {
        let expr = Shape { dialect: &LETTERS, notation: Notation::Regex, lazy: true, size: 3 }.expr(rng);
        let pattern =
            format!("{}(?:{}){}", rng.pick(&["", "^"]), expr.print(Notation::Regex), rng.pick(&["", "", "$", "(?!a)"]));
        let (regex, pike) = (Regex::new(&pattern).unwrap(), Pike::new(&pattern, false).unwrap());
        let check = |text: &Vec<u8>| {
            let asks = matches!(regex.captures_partial_at(str::from_bytes(text), 0), Partial::NeedMore { .. });
            let now = pike.captures(text, 0, false);
            let could_change =
                || endings.iter().any(|ending| pike.captures(&[&text[..], ending].concat(), 0, false) != now);
            located(agree("asks in vain", asks && !could_change(), false), text, 0)
        };
        // The endings are long enough for these.
        about(|| pattern.clone(), || texts.iter().filter(|_| unrolled_size(&pattern) <= 6).try_for_each(check))
    });
}

//! Iterators in long texts, where a search keeps its hits from match to match and steps down from one method to the next.

use harness::partial::{Parts, streamed};
use harness::verdict::{Verdict, about, agree};
use tdfa_oracle::rng::Rng;

use crate::for_seeds;

const WORDS: &[&str] = &[
    "a",
    ";",
    "\n",
    "ab",
    "@;",
    "you",
    "Zab",
    "etet",
    "я",
    "да",
    "нет",
    "我们",
    "abababab",
    "q0123456789abcdefgh",
    "\0",
];

/// Stretches in which the words are absent, rare or dense, whole or cut short. Its length is as likely to be that of a line.
fn text(rng: &mut Rng) -> String {
    let (length, mut text) = (rng.pick(&[3, 20, 70, 300, 3000, 9000]), String::new());
    while text.len() < length {
        let (gap, filler) = (rng.pick(&[0, 0, 2, 30, 700]), rng.pick(&[" ", "x", "b", "ю"]));
        let words = [(); 3].map(|()| rng.pick(WORDS));
        for _ in 0..rng.between(1, 1 + length / 100) {
            text += &filler.repeat(rng.between(0, gap.min(length)));
            let word = rng.pick(&words);
            text.extend(word.chars().take(word.chars().count() - usize::from(rng.one_in(2))));
        }
    }
    text
}

fn check(pattern: &str, rng: &mut Rng) -> Verdict {
    let (ours, theirs) = (tdfa::Regex::new(pattern).unwrap(), regex::Regex::new(pattern).unwrap());
    // Asking for the engine builds it.
    assert_ne!(ours.engine(), tdfa::Engine::Nfa);
    let check = |_| {
        let text = text(rng);
        let expected: Vec<_> = theirs.find_iter(&text).map(|m| (m.start(), m.end())).collect();
        let what = |method| format!("{method} in {text:?}");
        agree(&what("find_iter"), &ours.find_iter(&text).map(|m| (m.start(), m.end())).collect(), &expected)?;
        agree(&what("is_match"), ours.is_match(&text), !expected.is_empty())?;
        agree(&what("replace_all"), ours.replace_all(&text, "<$0|$1>"), theirs.replace_all(&text, "<$0|$1>"))?;
        let matches = streamed(&ours, Parts::new(text.as_bytes(), vec![2500, 40]));
        agree(&what("stream"), matches.iter().map(|groups| groups[0].unwrap()).collect(), expected)
    };
    about(|| pattern.to_owned(), || (0..8).try_for_each(check))
}

fn plain(rng: &mut Rng) -> String {
    match rng.below(6) {
        0 => rng
            .pick(&["[;@]", "[aq]", r"[\n\x00]", "[0-9]", "[^x ]", "[ab]{5}", r"[\x00-\x09]", "[a-b][a-b]"])
            .to_owned(),
        1 => format!("(?i:{})", rng.pick(WORDS)),
        2 => format!("(?:{})", (0..rng.between(2, 9)).map(|_| rng.pick(WORDS)).collect::<Vec<_>>().join("|")),
        _ => rng.pick(WORDS).to_owned(),
    }
}

#[test]
fn plain_patterns() {
    for_seeds(200, |rng| {
        let pattern = if rng.one_in(4) { format!("({})", plain(rng)) } else { plain(rng) };
        check(&pattern, rng)
    });
}

#[test]
fn patterns_with_several_points() {
    for_seeds(300, |rng| {
        let gaps =
            ["", "", r"\b", ".*", "(?s:.*?)", r"\w+", r"\s*", ".{0,20}", "(?m:^)", "(?m:$)", r"(\S+\s+){0,3}", "x?"];
        let mut pattern: String = (0..rng.between(1, 3)).map(|_| rng.pick(&gaps).to_owned() + &plain(rng)).collect();
        pattern += rng.pick(&["", "", "", "$", ".*$", "(?m:$)", r"\b"]);
        check(&(rng.pick(&["", "", "", "", "^"]).to_owned() + &pattern), rng)
    });
}

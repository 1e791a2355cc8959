//! Patterns with look-around, for which the peers are engines that backtrack.

use super::entry::Entry;
use super::model::{Answer, Runner};
use super::race::speeds;
use super::{haystack, peers};
use crate::fail;

/// PCRE2's JIT in the first mode that gives the `expected` answer.
fn agreeing_pcre2(entry: &Entry, texts: &[&str], expected: Answer) -> Option<Runner> {
    peers::pcre2(entry).find_map(|mut run| (run(texts) == expected).then_some(run))
}

/// The speeds of `exact`, which runs `entry`, of `plain`, which lacks its look-around, and of PCRE2's JIT: on all lines,
/// and on those that match, if any do.
pub fn beside_plain(entry: &Entry, mut exact: Runner, mut plain: Runner, rounds: usize) -> [[Option<f64>; 3]; 2] {
    let text = haystack::load(entry);
    // PCRE2 has no classes inside classes.
    let entry = &Entry { pattern: entry.pattern.replace("[[[:alnum:]]", "[[:alnum:]").leak(), ..*entry };
    // On some lines it runs into its limit on backtracking.
    let oracle = pcre2::bytes::RegexBuilder::new().jit(true).build(entry.pattern).expect("the pattern is valid");
    let mut modes: Vec<Runner> = peers::pcre2(entry).collect();
    for line in text.lines().filter(|line| oracle.is_match(line.as_bytes()).is_ok()) {
        let answer = exact(&[line]);
        if !modes.iter_mut().any(|run| run(&[line]) == answer) {
            fail(format!("{}: tdfa disagrees with PCRE2 on {line:?}", entry.name));
        }
    }
    let matching = text.lines().filter(|line| exact(&[line]).count > 0).collect();
    [text.lines().collect(), matching].map(|texts: Vec<&str>| {
        if texts.is_empty() {
            return [None; 3];
        }
        let mut pcre2 = agreeing_pcre2(entry, &texts, exact(&texts));
        speeds([Some(&mut exact), Some(&mut plain), pcre2.as_mut()], &texts, rounds)
    })
}

/// The speeds at finding all matches of `compiled`, `dynamic`, PCRE2's JIT and fancy-regex.
pub fn beside_backtrackers(
    entry: &Entry,
    mut compiled: Runner,
    mut dynamic: Runner,
    rounds: usize,
) -> [Option<f64>; 4] {
    let text = haystack::load(entry);
    let (texts, fancy) = ([&text[..]], fancy_regex::Regex::new(entry.pattern).expect("the pattern is valid"));
    let mut fancy: Runner = Box::new(move |texts| {
        let mut answer = Answer::default();
        fancy.find_iter(texts[0]).flatten().for_each(|found| answer.add(1, found.start(), found.end()));
        answer
    });
    let expected = compiled(&texts);
    // Its `$` would also match before a last line feed.
    let entry = &Entry { pattern: entry.pattern.replace("+$", r"+\z").leak(), ..*entry };
    let pcre2 =
        agreeing_pcre2(entry, &texts, expected).filter(|_| fancy(&texts) == expected && dynamic(&texts) == expected);
    let mut pcre2 = pcre2.unwrap_or_else(|| fail(format!("{}: tdfa disagrees with a peer", entry.name)));
    speeds([&mut compiled, &mut dynamic, &mut pcre2, &mut fancy].map(Some), &texts, rounds)
}

/// The speeds of `compiled`, which runs `entry`, and of PCRE2's JIT.
pub fn beside_pcre2(entry: &Entry, mut compiled: Runner, rounds: usize) -> [f64; 2] {
    let text = haystack::load(entry);
    let texts: Vec<&str> = if entry.model.is_by_line() { text.lines().collect() } else { vec![&text] };
    let pcre2 = agreeing_pcre2(entry, &texts, compiled(&texts));
    let mut pcre2 = pcre2.unwrap_or_else(|| fail(format!("{}: tdfa disagrees with PCRE2", entry.name)));
    speeds([&mut compiled, &mut pcre2].map(Some), &texts, rounds).map(|speed| speed.expect("it ran"))
}

/// The offsets of each group.
pub type Groups = Vec<Option<(usize, usize)>>;

/// The offsets of each group in PCRE2's first match in each haystack, unless it refuses the pattern.
pub fn pcre2_groups(pattern: &str, haystacks: &[Vec<u8>]) -> Option<Vec<Option<Groups>>> {
    // Its optimisations have faults of their own around empty groups.
    let regex = pcre2::bytes::Regex::new(&format!("(*NO_AUTO_POSSESS)(*NO_START_OPT){pattern}")).ok()?;
    let groups = |haystack: &Vec<u8>| {
        let captures = regex.captures(haystack).expect("the haystack is short")?;
        Some((0..captures.len()).map(|group| captures.get(group).map(|m| (m.start(), m.end()))).collect())
    };
    Some(haystacks.iter().map(groups).collect())
}

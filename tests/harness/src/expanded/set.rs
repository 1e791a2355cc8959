//! `regex_set!` structs, and their members as erased patterns.

use std::ops::Range;

use tdfa::{Haystack, Pattern};
use tdfa_oracle::sets::haystacks;

use super::Text;
use super::searcher::{Groups, expected_groups, offsets};
use crate::reference::RegexOracle;
use crate::verdict::{Verdict, about, agree, located};

/// What `is_match_at`, `find_at`, `captures_at` and `captures_anchored_at` give.
pub type Answers = (bool, Option<Range<usize>>, Option<Groups>, Option<Groups>);

/// The methods of a `regex_set!` struct.
pub struct Set {
    pub len: usize,
    pub is_match: fn(&[u8]) -> bool,
    pub matches: fn(&[u8]) -> Vec<usize>,
    pub first: fn(&[u8]) -> Option<(usize, Groups)>,
    /// Asks the member at an index about a haystack and an offset.
    pub member: fn(usize, &[u8], usize) -> Answers,
}

/// Wraps a `regex_set!` struct.
#[macro_export]
macro_rules! set {
    ($set:ident, $text:ty) => {{
        use $crate::expanded::{Text, searcher::offsets, set};
        set::Set {
            len: $set.len(),
            is_match: |text| $set.is_match(<$text>::from_bytes(text)),
            matches: |text| $set.matches(<$text>::from_bytes(text)).collect(),
            first: |text| $set.first(<$text>::from_bytes(text)).map(|(index, captures)| (index, offsets(&captures))),
            member: |index, text, at| set::answers::<$text>(&$set.get(index).unwrap(), text, at),
        }
    }};
}

/// Calls each method that takes an offset.
pub fn answers<H: Haystack + Text + ?Sized>(re: &impl Pattern<H>, text: &[u8], at: usize) -> Answers {
    let text = H::from_bytes(text);
    let [first, anchored] =
        [re.captures_at(text, at), re.captures_anchored_at(text, at)].map(|found| Some(offsets(&found?)));
    (re.is_match_at(text, at), re.find_at(text, at).map(|found| found.range()), first, anchored)
}

impl Set {
    /// Checks the set against a loop over the oracles of its patterns.
    pub fn check(&self, patterns: &[String], bytes: bool) -> Verdict {
        assert_eq!(self.len, patterns.len());
        let oracles: Vec<_> = patterns.iter().map(|pattern| RegexOracle::pike(pattern, bytes)).collect();
        let groups = |path| expected_groups(&path, false, false);
        let check = |(i, haystack): (usize, &Vec<u8>)| {
            let found = oracles
                .iter()
                .enumerate()
                .filter_map(|(index, oracle)| Some((index, oracle.find(haystack, 0, false)?)));
            let found: Vec<_> = found.collect();
            agree("is_match", (self.is_match)(haystack), !found.is_empty())?;
            agree("matches", (self.matches)(haystack), found.iter().map(|(index, _)| *index).collect())?;
            for (index, _) in found.iter().skip(i % 3).step_by(3) {
                let at = i % (haystack.len() + 2) / 2 * (i % 2);
                let [first, anchored] = [false, true].map(|anchored| oracles[*index].find(haystack, at, anchored));
                let range = first.as_ref().map(|path| path.start..path.end);
                let expected = (first.is_some(), range, first.map(groups), anchored.map(groups));
                located(agree(&patterns[*index], (self.member)(*index, haystack, at), expected), haystack, at)?;
            }
            agree("first", (self.first)(haystack), found.into_iter().next().map(|(index, path)| (index, groups(path))))
        };
        let all = haystacks(patterns, bytes);
        about(|| patterns.join("   "), || all.iter().enumerate().try_for_each(|pair| located(check(pair), pair.1, 0)))
    }
}

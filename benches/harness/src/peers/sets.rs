//! The ways to find the first of many patterns that matches, with `regex`.

use regex::{CaptureLocations, Regex, RegexSet};

/// The index of the first pattern that matches a line, and the [`digest`] of its groups.
pub type First = Box<dyn FnMut(&str) -> Option<(usize, usize)>>;

/// A number that depends on every offset.
#[inline]
pub fn digest(groups: impl Iterator<Item = Option<(usize, usize)>>) -> usize {
    groups.fold(0, |sum, group| sum.rotate_left(9) ^ group.map_or(1, |(start, end)| start << 16 | end << 1))
}

/// Each pattern, with memory for its groups.
struct Readers(Vec<(Regex, CaptureLocations)>);

impl Readers {
    fn new(patterns: &[&str]) -> Self {
        let regexes = patterns.iter().map(|pattern| Regex::new(pattern).expect("the pattern is valid"));
        Self(regexes.map(|regex| (regex.clone(), regex.capture_locations())).collect())
    }

    fn first(&mut self, mut candidates: impl Iterator<Item = usize>, line: &str) -> Option<(usize, usize)> {
        candidates.find_map(|index| {
            let (regex, groups) = &mut self.0[index];
            regex.captures_read(groups, line)?;
            Some((index, digest((0..groups.len()).map(|group| groups.get(group)))))
        })
    }
}

/// The set of regex-filtered.
pub fn filtered(patterns: &[&str]) -> regex_filtered::Regexes {
    let builder = regex_filtered::Builder::new().push_all(patterns).expect("the patterns are valid");
    builder.build().expect("the filter builds")
}

/// The first match that regex-filtered leads to.
pub fn after_filter(patterns: &[&str]) -> First {
    let (mut readers, filtered) = (Readers::new(patterns), filtered(patterns));
    Box::new(move |line| readers.first(filtered.matching(line).map(|(index, _)| index), line))
}

/// Each way, with its name.
pub fn all(patterns: &[&str]) -> [(&'static str, First); 3] {
    let [mut looped, mut after_set] = [(); 2].map(|()| Readers::new(patterns));
    let count = patterns.len();
    let set = RegexSet::new(patterns).expect("the patterns are valid");
    [
        ("a loop over regex", Box::new(move |line| looped.first(0..count, line))),
        ("RegexSet", Box::new(move |line| after_set.first(set.matches(line).into_iter(), line))),
        ("regex-filtered", after_filter(patterns)),
    ]
}

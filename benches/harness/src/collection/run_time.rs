//! One entry as a pattern that is compiled at run time: each method of a line, and building it.

use super::entry::Entry;
use super::model::{Model, Runner};
use super::race::{heats, speeds};
use super::{haystack, peers};
use crate::fail;

/// Our speed over each peer's, on one entry.
pub struct Outcome {
    /// The collection, and which of its lines were searched.
    pub group: String,
    /// The entry's name.
    pub name: &'static str,
    /// `is_match` on each line, over `regex`.
    pub is_match: f64,
    /// `captures` on each line, over `captures_read` of `regex`.
    pub captures: f64,
    /// The same over PCRE2's JIT, unless that refuses the pattern or gives another answer.
    pub over_pcre2: Option<f64>,
}

/// Runs what `ours` gives for each method on the lines of an entry, whatever its own model is.
pub fn run(entry: &Entry, ours: impl Fn(Model) -> Runner, rounds: usize) -> Vec<Outcome> {
    let text = haystack::load(entry);
    let outcome = |(group, lines): (String, Vec<&str>)| {
        let [(is_match, _), (captures, over_pcre2)] = [Model::Grep, Model::Captures].map(|model| {
            let (mut ours, mut regex) = (ours(model), peers::regex(entry.pattern, model));
            let expected = regex(&lines);
            if ours(&lines) != expected {
                fail(format!("{}: tdfa disagrees with regex", entry.name));
            }
            let wants_pcre2 = model == Model::Captures && group.ends_with("matching");
            let agreeing = |mut run: Runner| (run(&lines) == expected).then_some(run);
            let mut pcre2 = wants_pcre2.then(|| peers::pcre2(&Entry { model, ..*entry }).find_map(agreeing)).flatten();
            let [ours, regex, pcre2] = speeds([Some(&mut ours), Some(&mut regex), pcre2.as_mut()], &lines, rounds);
            let over = |peer: Option<f64>| Some(ours? / peer?);
            (over(regex).expect("both ran"), over(pcre2))
        });
        Outcome { group, name: entry.name, is_match, captures, over_pcre2 }
    };
    heats(entry, text.lines().collect()).into_iter().map(outcome).collect()
}

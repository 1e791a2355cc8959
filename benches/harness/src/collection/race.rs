//! Every engine on one entry, checked and then timed.

use super::entry::Entry;
use super::model::{Model, Runner};
use super::{haystack, peers};
use crate::fail;
use crate::timing::{Job, best_times};
use std::hint::black_box;
use std::time::{Duration, Instant};

/// A job that is over sooner is done several times in a row. Otherwise reading the clock would take much of its time.
const LEAST_TIME: Duration = Duration::from_micros(50);
/// Each engine reads about so much before it is timed, since some build states as they go.
const WARMING_BYTES: usize = 64 << 10;
/// The collections of log formats, which are meant for lines that they match.
const LOG_FORMATS: [&str; 2] = ["grok", "lnav"];

/// The engines that are timed.
#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    /// `regex!`.
    Alone,
    /// `regex!` and `regex`.
    WithRegex,
    /// Every engine that takes the pattern.
    All,
}

/// The speeds of one entry, in MB/s.
pub struct Outcome {
    /// The collection, and which of its lines were searched.
    pub group: String,
    /// The entry's name.
    pub name: &'static str,
    /// The engine that `regex!` chose.
    pub engine: String,
    /// The size of the text of one pass.
    pub bytes: usize,
    /// `regex!`.
    pub ours: f64,
    /// `tdfa::dynamic`.
    pub dynamic: Option<f64>,
    /// The `regex` crate.
    pub regex: Option<f64>,
    /// PCRE2's JIT, unless it refuses the pattern or gives another answer.
    pub pcre2: Option<f64>,
    /// resharp, on the same terms, where no captures are wanted.
    pub resharp: Option<f64>,
}

/// Our engines for one entry.
pub struct Ours {
    /// The engine that `regex!` chose.
    pub engine: String,
    /// `regex!`.
    pub compiled: Runner,
    /// `tdfa::dynamic`, if it takes the pattern.
    pub dynamic: Option<Runner>,
}

/// Runs an entry.
pub fn run(entry: &Entry, mut ours: Ours, field: Field, rounds: usize) -> Vec<Outcome> {
    let text = haystack::load(entry);
    let all: Vec<&str> = if entry.model.is_by_line() { text.lines().collect() } else { vec![&text] };
    let mut regex = peers::regex(entry.pattern, entry.model);
    if entry.count.is_some_and(|count| count != regex(&all).count) {
        fail(format!("{}: the answer of regex is not the published one", entry.name));
    }
    let outcome = |(group, texts): (String, Vec<&str>)| {
        let expected = regex(&texts);
        if (ours.compiled)(&texts) != expected || ours.dynamic.as_mut().is_some_and(|run| run(&texts) != expected) {
            fail(format!("{}: tdfa disagrees with regex", entry.name));
        }
        let agreeing = |runs: &mut dyn Iterator<Item = Runner>| {
            // The peers compile their patterns as they are drawn, so none is drawn unless it is wanted.
            let wanted = if field == Field::All { usize::MAX } else { 0 };
            runs.take(wanted).find_map(|mut run| (run(&texts) == expected).then_some(run))
        };
        let (mut pcre2, mut resharp) = (agreeing(&mut peers::pcre2(entry)), agreeing(&mut peers::resharp(entry)));
        let runners = [
            Some(&mut ours.compiled),
            ours.dynamic.as_mut(),
            (field != Field::Alone).then_some(&mut regex),
            pcre2.as_mut(),
            resharp.as_mut(),
        ];
        let [compiled, dynamic, regex, pcre2, resharp] = speeds(runners, &texts, rounds);
        Outcome {
            group,
            name: entry.name,
            engine: ours.engine.clone(),
            bytes: size(&texts),
            ours: compiled.expect("it ran"),
            dynamic,
            regex,
            pcre2,
            resharp,
        }
    };
    heats(entry, all).into_iter().map(outcome).collect()
}

/// The name and the texts of each run of an entry: `all`, and for a log format also just the lines that it matches.
pub(super) fn heats<'t>(entry: &Entry, all: Vec<&'t str>) -> Vec<(String, Vec<&'t str>)> {
    let mut heats = vec![(entry.collection.to_owned(), all.clone())];
    if LOG_FORMATS.contains(&entry.collection) {
        let mut regex = peers::regex(entry.pattern, Model::Grep);
        let matching = all.into_iter().filter(|line| regex(&[line]).count > 0).collect();
        heats.push((format!("{}, matching", entry.collection), matching));
    }
    heats.retain(|(_, texts)| !texts.is_empty());
    heats
}

/// An empty line counts as a byte, since it takes a call.
fn size(texts: &[&str]) -> usize {
    texts.iter().map(|text| text.len().max(1)).sum()
}

pub(crate) fn speeds<const N: usize>(
    runners: [Option<&mut Runner>; N],
    texts: &[&str],
    rounds: usize,
) -> [Option<f64>; N] {
    let present = runners.each_ref().map(Option::is_some);
    let repeated = |run: &mut Runner, passes: usize| (0..passes).map(|_| black_box(run(black_box(texts))).count).sum();
    let (mut jobs, mut bytes) = (Vec::<Job<'_>>::new(), Vec::new());
    for run in runners.into_iter().flatten() {
        repeated(run, WARMING_BYTES / size(texts));
        let takes_long = |&passes: &usize| {
            let start = Instant::now();
            repeated(run, passes);
            start.elapsed() >= LEAST_TIME
        };
        let passes = (0..).map(|power| 1 << power).find(takes_long).expect("time passes");
        bytes.push(passes * size(texts));
        jobs.push(Box::new(move || repeated(run, passes)));
    }
    let times = best_times(&mut jobs, rounds);
    let mut speeds = bytes.into_iter().zip(times).map(|(bytes, seconds)| bytes as f64 / seconds / 1e6);
    present.map(|present| present.then(|| speeds.next()).flatten())
}

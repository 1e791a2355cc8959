//! Several parsers for the same texts, checked against each other and then timed.

use std::fmt::Debug;
use std::hint::black_box;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::generate::Random;
use tdfa_bench_harness::timing::{Job, best_times};

/// So many that the branch predictor cannot learn them, and so few that they stay in the cache.
pub const TEXTS: usize = 8000;

/// The first parser is ours.
pub struct Contest {
    pub name: &'static str,
    texts: &'static [&'static str],
    parsers: Vec<(&'static str, Job<'static>)>,
    /// What the first makes of each text.
    expected: Vec<String>,
}

impl Contest {
    pub fn new(name: &'static str, text: impl Fn(&Random) -> String) -> Self {
        let random = Random::default();
        let texts: Vec<&str> = (0..TEXTS).map(|_| &*text(&random).leak()).collect();
        Self { name, texts: texts.leak(), parsers: Vec::new(), expected: Vec::new() }
    }

    /// Adds a parser. `view` is not timed, and gives its values in the form that all share.
    pub fn with<T, V: Debug>(
        self,
        name: &'static str,
        parse: impl Fn(&'static str) -> Option<T> + Copy + 'static,
        view: impl Fn(T) -> V,
    ) -> Self {
        self.with_apart(name, move |text| black_box(&parse(text)).is_some(), |text| parse(text).map(&view))
    }

    /// The same for one whose values cannot leave it without a copy. Only `timed` is timed.
    pub fn with_apart<V: Debug>(
        mut self,
        name: &'static str,
        timed: impl Fn(&'static str) -> bool + 'static,
        checked: impl Fn(&'static str) -> Option<V>,
    ) -> Self {
        let described = |&text| match checked(text) {
            Some(value) => format!("{value:?}"),
            None => fail(format!("{}: {name} refuses {text:?}", self.name)),
        };
        let values: Vec<String> = self.texts.iter().map(described).collect();
        if self.expected.is_empty() {
            self.expected = values;
        } else if let Some((ours, theirs)) = self.expected.iter().zip(&values).find(|(ours, theirs)| ours != theirs) {
            fail(format!("{}: tdfa gives {ours}, and {name} {theirs}", self.name));
        }
        let texts = self.texts;
        let job = move || texts.iter().filter(|text| timed(black_box(text))).count();
        self.parsers.push((name, Box::new(job)));
        self
    }

    pub fn into_jobs(self) -> Vec<Job<'static>> {
        self.parsers.into_iter().map(|(_, job)| job).collect()
    }

    /// Our nanoseconds for a value, and the name and the nanoseconds of the fastest peer.
    pub fn run(self, rounds: usize) -> (f64, &'static str, f64) {
        let names: Vec<_> = self.parsers.iter().map(|(name, _)| *name).collect();
        let times = nanoseconds(&mut self.into_jobs(), rounds);
        let fastest = (1..times.len()).min_by(|&a, &b| times[a].total_cmp(&times[b])).expect("there is a peer");
        (times[0], names[fastest], times[fastest])
    }
}

pub fn nanoseconds(jobs: &mut [Job<'_>], rounds: usize) -> Vec<f64> {
    best_times(jobs, rounds).into_iter().map(|seconds| seconds * 1e9 / TEXTS as f64).collect()
}

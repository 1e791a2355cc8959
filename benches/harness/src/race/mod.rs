//! The race: every engine on one workload, checked and then timed.

mod agreement;
pub mod chart;
pub mod report;

pub use agreement::Reference;

use crate::input::Input;
use crate::peers::generated::{self, Recipe};
use crate::timing::{Job, best_speeds};
use crate::workload::{Matcher, Workload};
use crate::{fail, peers};
use std::fmt;

/// The name of our own engine in reports.
pub const OURS: &str = "tdfa";
/// The name of the `regex` crate in reports.
pub const REGEX: &str = "regex";

/// Which engine runs, and which build of it where there are several.
#[derive(Clone)]
pub struct Entrant {
    /// The column of the report.
    pub engine: &'static str,
    /// Empty for an engine that is built in one way.
    pub variant: String,
}

impl fmt::Display for Entrant {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &*self.variant {
            "" => f.write_str(self.engine),
            variant => write!(f, "{} ({variant})", self.engine),
        }
    }
}

/// The engines that agree on one workload, ready to be timed.
pub struct Heat {
    /// What they run.
    pub workload: Workload,
    /// The size of the haystack.
    pub bytes: usize,
    /// One for each job.
    pub entrants: Vec<Entrant>,
    /// One pass over the haystack by each entrant.
    pub jobs: Vec<Job<'static>>,
    /// The engines that cannot run, and why.
    pub skipped: Vec<(&'static str, String)>,
    reference: Reference,
}

impl Heat {
    /// A heat with no entrants, on `scale` times the usual haystack.
    pub fn new(workload: &Workload, scale: usize) -> Self {
        let input = Input::load(workload.haystack, scale)
            .unwrap_or_else(|| fail(format!("the haystack {} is missing", workload.haystack)));
        Self {
            workload: *workload,
            bytes: input.text().len(),
            entrants: Vec::new(),
            jobs: Vec::new(),
            skipped: Vec::new(),
            reference: Reference::new(workload, input),
        }
    }

    /// Adds an engine. The benchmark fails if any of its offsets is not that of `regex`.
    pub fn enter(&mut self, engine: &'static str, matcher: Matcher) {
        self.enter_variant(Entrant { engine, variant: String::new() }, Ok(matcher));
    }

    /// Adds `regex`, PCRE2 and the scanners of `recipes`.
    pub fn enter_peers(&mut self, recipes: &[Recipe]) {
        let workload = self.workload;
        self.enter(REGEX, peers::regex(&workload));
        let pcre2 = Entrant { engine: "PCRE2 JIT", variant: String::new() };
        self.enter_variant(pcre2, peers::pcre2(&workload));
        for recipe in recipes {
            let entrant = Entrant { engine: recipe.engine, variant: recipe.variant() };
            self.enter_variant(entrant, recipe.matcher(&workload));
        }
    }

    fn enter_variant(&mut self, entrant: Entrant, matcher: Result<Matcher, String>) {
        let engine = entrant.engine;
        match matcher.map(|matcher| self.reference.checked_job(matcher)) {
            Ok(Ok(job)) => {
                self.jobs.push(job);
                self.entrants.push(entrant);
            }
            Ok(Err(_)) if engine == generated::RAGEL => {
                self.skipped.push((engine, "its actions give wrong offsets".to_owned()));
            }
            Ok(Err(how)) => fail(format!("{}: {entrant} {how}", self.workload.name)),
            Err(reason) => self.skipped.push((engine, reason)),
        }
    }

    /// Times the entrants in interleaved rounds.
    pub fn run(mut self, rounds: usize) -> Outcome {
        let speeds = best_speeds(&mut self.jobs, self.bytes, rounds);
        let speeds = self.entrants.into_iter().zip(speeds).collect();
        Outcome { workload: self.workload, speeds, skipped: self.skipped }
    }
}

/// What a [`Heat`] measured.
pub struct Outcome {
    /// What was run.
    pub workload: Workload,
    /// In megabytes a second.
    pub speeds: Vec<(Entrant, f64)>,
    /// The engines that could not run, and why.
    pub skipped: Vec<(&'static str, String)>,
}

impl Outcome {
    /// The speed of an engine's fastest variant.
    pub fn speed(&self, engine: &str) -> Option<f64> {
        self.fastest(|name| name == engine).map(|(_, speed)| *speed)
    }

    /// The speed of `engine` over that of `other`.
    pub fn ratio(&self, engine: &str, other: &str) -> Option<f64> {
        Some(self.speed(engine)? / self.speed(other)?)
    }

    /// The fastest entrant that is not ours.
    pub fn fastest_peer(&self) -> Option<&(Entrant, f64)> {
        self.fastest(|engine| engine != OURS)
    }

    /// Our speed over that of the fastest peer.
    pub fn lead(&self) -> Option<f64> {
        Some(self.speed(OURS)? / self.fastest_peer()?.1)
    }

    fn fastest(&self, admits: impl Fn(&str) -> bool) -> Option<&(Entrant, f64)> {
        let speeds = self.speeds.iter().filter(|(entrant, _)| admits(entrant.engine));
        speeds.max_by(|a, b| a.1.total_cmp(&b.1))
    }
}

/// The engines of some outcomes, in the order of their first appearance.
pub fn engines(outcomes: &[Outcome]) -> Vec<&'static str> {
    let mut engines = Vec::new();
    for (entrant, _) in outcomes.iter().flat_map(|outcome| &outcome.speeds) {
        if !engines.contains(&entrant.engine) {
            engines.push(entrant.engine);
        }
    }
    engines
}

/// Consecutive outcomes of one group.
pub fn groups(outcomes: &[Outcome]) -> impl Iterator<Item = &[Outcome]> {
    outcomes.chunk_by(|a, b| a.workload.group == b.workload.group)
}

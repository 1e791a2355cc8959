//! Each pattern on each text, checked and then timed beside `regex`.

use super::pattern::{Method, Pattern, method_name};
use super::selection::Selection;
use super::{own_text, texts};
use crate::collection::model::Runner;
use crate::collection::peers;
use crate::collection::race::speeds;
use crate::fail;

/// A case under this share of the speed of `regex` is timed again, so that noise does not fill the list of the worst.
const SUSPECT: f64 = 0.8;

/// One method of one pattern on one text.
pub struct Case<'a> {
    /// What is searched for.
    pub pattern: &'a Pattern,
    /// The name of the text.
    pub text: &'static str,
    /// The name of the method.
    pub method: &'static str,
    /// The MB/s of `regex!`.
    pub ours: f64,
    /// The MB/s of `regex`, unless ours ran alone.
    pub regex: Option<f64>,
}

impl Case<'_> {
    /// The argument that runs only this case.
    pub fn id(&self) -> String {
        format!("{}/{}/{}", self.pattern.number, self.text, self.method)
    }

    /// Our speed over that of `regex`.
    pub fn ratio(&self) -> Option<f64> {
        Some(self.ours / self.regex?)
    }
}

/// Runs the selected cases. A wrong answer ends the program.
pub fn run<'a>(patterns: &'a [Pattern], selection: &Selection, alone: bool, rounds: usize) -> Vec<Case<'a>> {
    let names = texts::NAMES.into_iter().filter(|name| selection.admits_text(name));
    let common: Vec<_> = names.map(|name| (name, texts::load(name))).collect();
    let mut cases = Vec::new();
    for pattern in patterns.iter().filter(|pattern| selection.admits_pattern(pattern)) {
        let mut own = own_text::of(pattern);
        own.retain(|(name, _)| selection.admits_text(name));
        for method in pattern.methods.iter().filter(|method| selection.admits_model(method.model)) {
            let mut regex = peers::regex(pattern.source, method.model);
            for (name, text) in common.iter().chain(&own) {
                if method.model.is_by_line() || *name != texts::VALUES {
                    cases.push(race(pattern, method, &mut regex, (name, text), alone, rounds));
                }
            }
        }
    }
    cases
}

fn race<'a>(
    pattern: &'a Pattern,
    method: &Method,
    regex: &mut Runner,
    (name, text): (&'static str, &str),
    alone: bool,
    rounds: usize,
) -> Case<'a> {
    let texts: Vec<&str> = if method.model.is_by_line() { text.lines().collect() } else { vec![text] };
    let mut compiled: Runner = Box::new(method.run);
    let agrees = compiled(&texts) == regex(&texts);
    let mut case = Case { pattern, text: name, method: method_name(method.model), ours: 0.0, regex: None };
    if !agrees {
        fail(format!("{}: tdfa disagrees with regex on {}", case.id(), pattern.source));
    }
    // Each engine keeps its best speed over both timings.
    let mut time = |case: &mut Case| {
        let [ours, theirs] = speeds([Some(&mut compiled), (!alone).then_some(&mut *regex)], &texts, rounds);
        case.ours = case.ours.max(ours.expect("it ran"));
        case.regex = theirs.map(|speed| speed.max(case.regex.unwrap_or(0.0)));
    };
    time(&mut case);
    if case.ratio().is_some_and(|ratio| ratio < SUSPECT) {
        time(&mut case);
    }
    case
}

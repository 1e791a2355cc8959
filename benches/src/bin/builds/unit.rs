//! U, the CPU time of a cold release build of the `regex` crate, which makes machines comparable.

use crate::programs;
use crate::scratch::{Dependency, Profile, Scratch};
use std::cell::OnceCell;
use tdfa_bench_harness::table::figure;

/// U, timed when it is first needed unless it was given.
pub struct Unit {
    given: Option<f64>,
    seconds: OnceCell<f64>,
}

impl Unit {
    pub fn new(given: Option<f64>) -> Self {
        Self { given, seconds: OnceCell::new() }
    }

    pub fn seconds(&self) -> f64 {
        let measure = || {
            Scratch::new("unit", Dependency::Regex, &programs::with_regex(programs::DATE)).cold_build(Profile::Release)
        };
        *self.seconds.get_or_init(|| self.given.unwrap_or_else(measure))
    }

    /// The end of a caption, which is empty until U has been used.
    pub fn note(&self) -> String {
        let origin = if self.given.is_some() { "as given" } else { "in this run" };
        let note = |&seconds| format!(", where U is {} s of CPU {origin}", figure(seconds));
        self.seconds.get().map(note).unwrap_or_default()
    }
}

//! One pattern of the survey.

use crate::collection::model::{Answer, Model};

/// A generated pattern, compiled by `regex!`.
pub struct Pattern {
    /// With the seed, this determines the pattern.
    pub number: u32,
    /// The kind of pattern.
    pub shape: &'static str,
    /// In the syntax of the `regex` crate.
    pub source: &'static str,
    /// The words and marks in it.
    pub literals: &'static [&'static str],
    /// Chooses the texts that are made of the literals.
    pub text_seed: u64,
    /// The engine that `regex!` chose.
    pub engine: &'static dyn std::fmt::Debug,
    /// One for a whole text, and one for each line.
    pub methods: [Method; 2],
}

/// A way to use a pattern.
pub struct Method {
    /// The job, for the peer.
    pub model: Model,
    /// The same job by `regex!`.
    pub run: fn(&[&str]) -> Answer,
}

/// The name of the method of a regex that does a model's job.
pub fn method_name(model: Model) -> &'static str {
    match model {
        Model::Count | Model::CountSpans => "find_iter",
        Model::CountCaptures | Model::GrepCaptures => "captures_iter",
        Model::Grep => "is_match",
        Model::Captures => "captures",
    }
}

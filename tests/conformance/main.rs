//! The public suites and the workloads of the shared folder, through macro-expanded code.

mod known_faults;
mod posix_suite;
mod regex_suite;
mod workloads;

use harness::expanded::lexer::Tokenizer;
use harness::expanded::searcher::Searcher;
use tdfa_oracle::expanded::{self, Invocation};
use tdfa_oracle::shared::Shared;

static REGEXES: &[Searcher] = &include!(concat!(env!("OUT_DIR"), "/shared_regexes.rs"));
static POSIX: &[Searcher] = &include!(concat!(env!("OUT_DIR"), "/shared_posix.rs"));
static LEXERS: &[Tokenizer] = &include!(concat!(env!("OUT_DIR"), "/shared_lexers.rs"));

const STALE: &str = "the shared folder changed after the build: run `cargo clean -p tdfa-tests`";

/// The expanded code for the patterns of the shared folder.
struct Expansions {
    invocations: Vec<Invocation>,
    searchers: &'static [Searcher],
}

impl Expansions {
    fn leftmost_first(shared: &Shared) -> Self {
        Self::new(expanded::shared_regexes(shared), REGEXES)
    }

    fn posix(shared: &Shared) -> Self {
        Self::new(expanded::shared_posix(shared), POSIX)
    }

    fn new(invocations: Vec<Invocation>, searchers: &'static [Searcher]) -> Self {
        assert!(
            invocations.iter().map(|one| one.pattern.as_str()).eq(searchers.iter().map(|one| one.pattern)),
            "{STALE}"
        );
        Self { invocations, searchers }
    }

    fn get(&self, pattern: &str, bytes: bool) -> (&Searcher, &Invocation) {
        let mut pairs = self.searchers.iter().zip(&self.invocations);
        pairs.find(|(_, invocation)| invocation.pattern == pattern && invocation.bytes == bytes).expect(STALE)
    }
}

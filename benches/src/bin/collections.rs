//! Races `regex!` and `dynamic` on collections of patterns that people run in production.

use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::collection::entry::Entry;
use tdfa_bench_harness::collection::model::{Answer, Model, Runner};
use tdfa_bench_harness::collection::race::{self, Ours};
use tdfa_bench_harness::collection::report;
use tdfa_bench_harness::{fail, run_model};
use tdfa_benches::ENTRIES;

const USAGE: &str = "\
usage: collections [OPTION]... [COLLECTION or part of a workload's name]...

  --rounds N   take the best of N interleaved rounds (default 15)
  --alone      run only regex!, for a profiler";

/// The engine and the loop of one entry.
type Compiled = (tdfa::Engine, fn(&[&str]) -> Answer);

macro_rules! compiled {
    ($(($module:ident, $model:ident, $view:path, $($pattern_and_options:tt)*))*) => {
        $(mod $module {
            tdfa::regex!(pub struct Regex = $($pattern_and_options)*);

            #[inline(never)]
            pub fn run(texts: &[&str]) -> super::Answer {
                super::run_model!($model, Regex, texts, $view)
            }
        })*

        const COMPILED: &[Compiled] = &[$(($module::Regex::ENGINE, $module::run)),*];
    };
}

tdfa_benches::with_entries!(compiled);

/// `dynamic` matches only `str`, so it refuses some patterns for bytes.
fn dynamic(entry: &Entry) -> Option<Runner> {
    let (regex, model) = (tdfa::dynamic::Regex::new(entry.pattern).ok()?, entry.model);
    Some(Box::new(move |texts| match model {
        Model::Count => run_model!(Count, regex, texts, std::convert::identity),
        Model::CountSpans => run_model!(CountSpans, regex, texts, std::convert::identity),
        Model::Grep => run_model!(Grep, regex, texts, std::convert::identity),
        Model::Captures => run_model!(Captures, regex, texts, std::convert::identity),
        Model::CountCaptures | Model::GrepCaptures => run_model!(CountCaptures, regex, texts, std::convert::identity),
    }))
}

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(15);
    let alone = arguments.flag("--alone");
    let filter = arguments.filter();

    let mut outcomes = Vec::new();
    for (entry, &(engine, run)) in
        ENTRIES.iter().zip(COMPILED).filter(|(entry, _)| filter.admits(entry.collection, entry.name))
    {
        let dynamic = if alone { None } else { dynamic(entry) };
        outcomes.extend(race::run(
            entry,
            Ours { engine: format!("{engine:?}"), compiled: Box::new(run), dynamic },
            alone,
            rounds,
        ));
    }
    if outcomes.is_empty() {
        fail("no workload matches; the collections are in the shared folder, as docs/benchmarks.md says");
    }
    report::print(outcomes);
}

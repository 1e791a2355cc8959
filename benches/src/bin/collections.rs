//! Races `regex!` and `dynamic` on collections of patterns that people run in production.

use std::path::PathBuf;
use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::collection::entry::Entry;
use tdfa_bench_harness::collection::model::{Answer, Model, Runner};
use tdfa_bench_harness::collection::race::{self, Field, Ours};
use tdfa_bench_harness::collection::report;
use tdfa_bench_harness::tsv::Tsv;
use tdfa_bench_harness::{fail, run_model};
use tdfa_benches::ENTRIES;

const USAGE: &str = "\
usage: collections [OPTION]... [COLLECTION or part of a workload's name]...

  --rounds N   take the best of N interleaved rounds (default 15)
  --quick      run only regex! and regex
  --alone      run only regex!, for a profiler
  --tsv FILE   also write group, name, engine, our MB/s and regex's to FILE";

/// The engine and the loop of one entry.
type Compiled = (tdfa::Engine, fn(&[&str]) -> Answer);

macro_rules! compiled {
    ($(($module:ident, $model:ident, $view:path, $($pattern_and_options:tt)*))*) => {
        // lnav writes `++`, which the macros warn about.
        $(#[allow(deprecated)] mod $module {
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
    let field = match (arguments.flag("--alone"), arguments.flag("--quick")) {
        (true, _) => Field::Alone,
        (false, true) => Field::WithRegex,
        (false, false) => Field::All,
    };
    let tsv = arguments.value::<PathBuf>("--tsv").map(|path| Tsv::create(&path));
    let filter = arguments.filter();

    let mut outcomes = Vec::new();
    for (entry, &(engine, run)) in
        ENTRIES.iter().zip(COMPILED).filter(|(entry, _)| filter.admits(entry.collection, entry.name))
    {
        let dynamic = if field == Field::All { dynamic(entry) } else { None };
        outcomes.extend(race::run(
            entry,
            Ours { engine: format!("{engine:?}"), compiled: Box::new(run), dynamic },
            field,
            rounds,
        ));
    }
    if outcomes.is_empty() {
        fail("no workload matches; the collections are in the shared folder, as docs/benchmarks.md says");
    }
    if let Some(mut tsv) = tsv {
        for outcome in &outcomes {
            tsv.row([&outcome.group, outcome.name, &outcome.engine], outcome.ours, outcome.regex);
        }
    }
    report::print(outcomes);
}

//! The collections as patterns and sets that are known only at run time.

use std::hint::black_box;
use tdfa::bytes;
use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::collection::entry::Entry;
use tdfa_bench_harness::collection::haystack;
use tdfa_bench_harness::collection::model::{Model, Runner};
use tdfa_bench_harness::collection::run_time::{self, Outcome};
use tdfa_bench_harness::peers::sets::{self, First, digest};
use tdfa_bench_harness::table::{Table, figure, spread};
use tdfa_bench_harness::timing::{Job, best_times};
use tdfa_bench_harness::{fail, run_model};
use tdfa_benches::ENTRIES;

const USAGE: &str = "\
usage: run_time [OPTION]... [COLLECTION or part of a workload's name]...

  --rounds N    take the best of N interleaved rounds (default 10)
  --only PART   run only `matching`, `building` or `sets`";

/// The collections that are meant to be tried as a whole on each line.
const SETS: [&str; 2] = ["agents", "recog"];

const WARMING_PASSES: usize = 100;

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let (rounds, only) = (arguments.rounds(10), arguments.value::<String>("--only"));
    let filter = arguments.filter();
    let entries: Vec<&Entry> = ENTRIES.iter().filter(|entry| filter.admits(entry.collection, entry.name)).collect();
    if entries.is_empty() {
        fail("no workload matches; the collections are in the shared folder, as docs/benchmarks.md says");
    }
    for (part, report) in [("matching", matching as fn(&[&Entry], usize)), ("building", building), ("sets", sets)] {
        if only.as_ref().is_none_or(|only| only == part) {
            report(&entries, rounds);
        }
    }
}

/// A pattern that is not valid for `str` runs on bytes.
fn ours(entry: &Entry, model: Model) -> Runner {
    macro_rules! runner {
        ($regex:ident, $view:path) => {
            match model {
                Model::Grep => Box::new(move |lines| run_model!(Grep, $regex, lines, $view)),
                _ => Box::new(move |lines| run_model!(Captures, $regex, lines, $view)),
            }
        };
    }
    if let Ok(regex) = tdfa::Regex::new(entry.pattern) {
        return runner!(regex, std::convert::identity);
    }
    let regex = bytes::Regex::new(entry.pattern).unwrap_or_else(|error| fail(format!("{}: {error}", entry.name)));
    runner!(regex, str::as_bytes)
}

fn matching(entries: &[&Entry], rounds: usize) {
    let mut outcomes: Vec<Outcome> =
        entries.iter().flat_map(|entry| run_time::run(entry, |model| ours(entry, model), rounds)).collect();
    outcomes.sort_by(|a, b| a.group.cmp(&b.group));
    let ratios = |outcome: &Outcome| [Some(outcome.is_match), Some(outcome.captures), outcome.over_pcre2];
    let headings = ["", "is_match, over regex", "captures, over regex", "captures, over PCRE2 JIT"];
    let mut summary = Table::new(headings);
    for group in outcomes.chunk_by(|a, b| a.group == b.group) {
        let mut table = Table::new(headings);
        group.iter().for_each(|outcome| table.row(outcome.name, ratios(outcome).map(figure)));
        table.print(&format!("{}, line by line:", group[0].group));
        let spreads = [0, 1, 2].map(|column| spread(group.iter().filter_map(|outcome| ratios(outcome)[column])));
        summary.row(&group[0].group, spreads);
    }
    summary.print("The ratios, as geometric mean, median (worst):");
}

fn building(entries: &[&Entry], rounds: usize) {
    let mut table = Table::new(["", "regex, ms", "Built", "Built, and one line searched", "Built in full"]);
    for group in entries.chunk_by(|a, b| a.collection == b.collection) {
        let text = haystack::load(group[0]);
        let line = text.lines().next().unwrap_or_default().as_bytes();
        let ours = |entry: &&Entry| bytes::Regex::new(entry.pattern).expect("it is valid");
        let theirs = |entry: &&Entry| {
            regex::bytes::RegexBuilder::new(entry.pattern).size_limit(1 << 30).build().expect("it is valid")
        };
        let mut jobs: [Job<'_>; 5] = [
            Box::new(|| group.iter().map(theirs).map(black_box).count()),
            Box::new(|| group.iter().map(ours).map(black_box).count()),
            Box::new(|| group.iter().map(theirs).filter(|regex| regex.is_match(line)).count()),
            Box::new(|| group.iter().map(ours).filter(|regex| regex.is_match(line)).count()),
            Box::new(|| group.iter().map(ours).filter(|regex| regex.engine() == tdfa::Engine::Nfa).count()),
        ];
        let times = best_times(&mut jobs, rounds);
        let figures = [1e3 * times[0], times[1] / times[0], times[3] / times[2], times[4] / times[0]];
        table.row(group[0].collection, figures.map(figure));
    }
    table.print("The time for all patterns of a collection, over that of regex:");
}

fn sets(entries: &[&Entry], rounds: usize) {
    let mut table = Table::new(["", "Patterns", "Speed", "Time to build"]);
    for group in
        entries.chunk_by(|a, b| a.collection == b.collection).filter(|group| SETS.contains(&group[0].collection))
    {
        let (patterns, text) = (group.iter().map(|entry| entry.pattern).collect::<Vec<_>>(), haystack::load(group[0]));
        let lines: Vec<&str> = text.lines().collect();
        let set = tdfa::RegexSet::new(&patterns).unwrap_or_else(|error| fail(error.to_string()));
        let mut ours: First = Box::new(move |line| {
            let (index, captures) = set.first(line)?;
            Some((index, digest(captures.iter().map(|group| group.map(|m| (m.start(), m.end()))))))
        });
        let mut theirs = sets::after_filter(&patterns);
        if let Some(line) = lines.iter().find(|line| ours(line) != theirs(line)) {
            fail(format!("regex-filtered and tdfa disagree on {line:?}"));
        }
        let pass = |first: &mut First| lines.iter().filter_map(|line| black_box(first(line))).count();
        // A member that is seldom tried is compiled in full only after many passes.
        (0..WARMING_PASSES).for_each(|_| _ = pass(&mut ours));
        let mut jobs: [Job<'_>; 4] = [
            Box::new(|| pass(&mut ours)),
            Box::new(|| pass(&mut theirs)),
            Box::new(|| tdfa::RegexSet::new(&patterns).map_or(0, |set| set.len())),
            Box::new(|| sets::filtered(&patterns).regexes().len()),
        ];
        let times = best_times(&mut jobs, rounds);
        let ratios = [times[1] / times[0], times[2] / times[3]].map(figure);
        table.row(group[0].collection, [patterns.len().to_string()].into_iter().chain(ratios));
    }
    table.print("The first pattern that matches each line, with its groups, over regex-filtered:");
}

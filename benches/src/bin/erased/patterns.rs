//! Each workload as a `tdfa::Regex`, beside its own type.

use std::hint::black_box;
use tdfa::Regex;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::race::{self, Heat, OURS};
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::geometric_mean;
use tdfa_bench_harness::workload::{Matcher, Workload};

const ERASED: &str = "erased";

macro_rules! entries {
    ($(($module:ident, $name:tt, $mode:ident, $groups:tt, $pattern:tt))*) => {
        $(tdfa_benches::workload_module!($module, $mode, $groups, $pattern);)*

        /// The same loop over the pattern's own type, and over a `Regex` that the optimiser knows nothing of.
        fn matchers(workload: &Workload) -> [Matcher; 2] {
            match workload.name {
                $($name => [Box::new($module::run), Box::new(|input, cells| {
                    static PATTERN: Regex = $module::Regex.erase();
                    let (regex, mut rows) = (black_box(&PATTERN), tdfa_bench_harness::workload::Rows::new(cells, $groups));
                    tdfa_benches::workload_module!(@$mode regex, input, |captures| {
                        rows.push(|group| captures.get(group).map(|m| (m.start(), m.end())));
                    });
                    rows.count
                })],)*
                name => unreachable!("{name} is not a workload"),
            }
        }
    };
}

tdfa_benches::with_workloads!(entries);

pub fn report(filter: &Filter, rounds: usize) {
    let race = |workload| {
        let (mut heat, [own, erased]) = (Heat::new(workload, 1), matchers(workload));
        heat.enter(OURS, own);
        heat.enter(ERASED, erased);
        heat.run(rounds)
    };
    let chosen = tdfa_benches::WORKLOADS.iter().filter(|workload| filter.admits(workload.group, workload.name));
    let outcomes: Vec<_> = chosen.map(race).collect();
    let mut table = Table::new(["Workload", "Own type", "Erased", "Ratio"]);
    for group in race::groups(&outcomes) {
        for outcome in group {
            let figures = [outcome.speed(OURS), outcome.speed(ERASED), outcome.ratio(ERASED, OURS)];
            table.row(outcome.workload.name, figures.map(figure));
        }
        let mean = geometric_mean(group.iter().filter_map(|outcome| outcome.ratio(ERASED, OURS)));
        table.row(format!("**{}**", group[0].workload.group), [None, None, mean].map(figure));
    }
    table.print("Throughput in MB/s:");
}

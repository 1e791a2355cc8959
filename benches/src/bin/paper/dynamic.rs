//! Patterns known only at run time: `tdfa::dynamic` beside `regex`, in construction and matching.

use tdfa::dynamic::Regex;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::peers;
use tdfa_bench_harness::race::{Heat, OURS, REGEX};
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{Job, best_times};
use tdfa_bench_harness::workload::{Matcher, Mode, Rows, Workload};
use tdfa_benches::WORKLOADS;

pub fn report(filter: &Filter, rounds: usize) {
    let mut table = Table::new(["Workload", "dynamic, ms", "regex, ms", "dynamic, MB/s", "regex, MB/s", "Over regex"]);
    for workload in WORKLOADS.iter().filter(|workload| filter.admits("dynamic", workload.name)) {
        let mut constructions: [Job<'_>; 2] = [
            Box::new(|| usize::from(Regex::new(workload.pattern).is_ok())),
            Box::new(|| usize::from(regex::Regex::new(workload.pattern).is_ok())),
        ];
        let times = best_times(&mut constructions, rounds).into_iter().map(|time| Some(time * 1e3));
        let mut heat = Heat::new(workload, 1);
        heat.enter(OURS, matcher(workload));
        heat.enter(REGEX, peers::regex(workload));
        let outcome = heat.run(rounds);
        let speeds = [outcome.speed(OURS), outcome.speed(REGEX), outcome.lead()];
        table.row(workload.name, times.chain(speeds).map(figure));
    }
    table.print("Construction at run time, and matching:");
}

fn matcher(workload: &Workload) -> Matcher {
    let Workload { mode, groups, pattern, .. } = *workload;
    let regex = Regex::new(pattern).expect("a workload's pattern is valid");
    Box::new(move |input, cells| {
        let mut rows = Rows::new(cells, groups);
        let mut push = |captures: &tdfa::Captures<'_>| {
            rows.push(|group| captures.get(group).map(|m| (m.start(), m.end())));
        };
        match mode {
            Mode::Lines => {
                input.lines().iter().filter_map(|line| regex.captures(line)).for_each(|captures| push(&captures))
            }
            Mode::Search => regex.captures_iter(input.text()).for_each(|captures| push(&captures)),
        }
        rows.count
    })
}

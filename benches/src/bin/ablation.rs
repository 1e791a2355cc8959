//! What each optimisation buys: the workloads again, with one switch off at a time.

use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::input;
use tdfa_bench_harness::race::{self, Heat, OURS, Outcome};
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::geometric_mean;
use tdfa_bench_harness::workload::{Matcher, Workload};
use tdfa_core::{Optimizations, Options};

const USAGE: &str = "usage: ablation [--rounds N] [GROUP or part of a workload's name]...";

macro_rules! entries {
    ($(($module:ident, $name:tt, $mode:ident, $groups:tt, $pattern:tt))*) => {
        $(mod $module {
            use super::{Matcher, OURS};
            variants!($mode, $groups, $pattern:
                fixed_tags deterministic_points dominance compaction dead_code allocation normalization
                minimization determinization inline vectors chains prefilter);
        })*

        /// A workload with every switch on, and then without each.
        fn variants(workload: &Workload) -> Vec<(&'static str, Matcher)> {
            match workload.name {
                $($name => $module::variants(),)*
                name => unreachable!("{name} is not a workload"),
            }
        }
    };
}

macro_rules! variants {
    ($mode:ident, $groups:tt, $pattern:tt: $($switch:ident)*) => {
        tdfa_benches::workload_module!(all, $mode, $groups, $pattern);
        $(tdfa_benches::workload_module!($switch, $mode, $groups, $pattern, __without($switch));)*

        pub fn variants() -> Vec<(&'static str, Matcher)> {
            vec![(OURS, Box::new(all::run)), $((stringify!($switch), Box::new($switch::run))),*]
        }
    };
}

tdfa_benches::with_workloads!(entries);

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(15);
    let workloads = tdfa_benches::chosen_workloads(&arguments.filter());
    input::note_absent_shared_files();

    let mut outcomes = Vec::new();
    for workload in &workloads {
        let mut heat = Heat::new(workload, 1);
        for (switch, matcher) in variants(workload) {
            heat.enter(switch, matcher);
        }
        outcomes.push(heat.run(rounds));
    }
    print_speeds(&outcomes);
    print_sizes(&workloads);
}

fn print_speeds(outcomes: &[Outcome]) {
    let switches = &race::engines(outcomes)[1..];
    for name in Optimizations::NAMES.iter().filter(|name| !switches.contains(name)) {
        println!("The switch `{name}` is skipped: it is not in this program's list.\n");
    }
    let mut table = Table::new([&["Workload", "MB/s"], switches].concat());
    for group in race::groups(outcomes) {
        for outcome in group {
            let ratios = switches.iter().map(|switch| outcome.ratio(switch, OURS));
            table.row(outcome.workload.name, [outcome.speed(OURS)].into_iter().chain(ratios).map(figure));
        }
        let means = switches
            .iter()
            .map(|switch| geometric_mean(group.iter().filter_map(|outcome| outcome.ratio(switch, OURS))));
        let name = format!("**{}**", group[0].workload.group);
        table.row(name, [None].into_iter().chain(means).map(figure));
    }
    table.print("Throughput with every optimisation, and the share that is left without each:");
}

/// Some passes shrink the automaton without changing the speed, as LLVM repeats their work.
fn print_sizes(workloads: &[&Workload]) {
    let switches = Optimizations::NAMES.iter().take_while(|&&name| name != "determinization");
    let mut table = Table::new(["Workload", "All"].iter().chain(switches.clone()));
    for workload in workloads {
        let size = |optimizations| {
            let options = Options { optimizations, ..Options::default() };
            let stats = tdfa_core::compile(&[workload.pattern], &options).expect("it expanded").stats;
            format!("{}/{}/{}", stats.states, stats.registers, stats.operations)
        };
        let without = switches.clone().filter_map(|switch| Optimizations::ALL.without(switch));
        table.row(workload.name, [Optimizations::ALL].into_iter().chain(without).map(size));
    }
    table.print("States/registers/operations with every optimisation, and without each:");
}

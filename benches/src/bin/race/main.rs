//! Races `regex!` against its peers, and prints the tables.

mod ours;

use std::num::NonZero;
use tdfa_bench_harness::arguments::Arguments;
use tdfa_bench_harness::peers::generated::{self, Recipe};
use tdfa_bench_harness::race::{Heat, OURS, chart, report};
use tdfa_bench_harness::workload::Mode;
use tdfa_bench_harness::{fail, input};

const USAGE: &str = "\
usage: race [OPTION]... [GROUP or part of a workload's name]...

  --rounds N     take the best of N interleaved rounds (default 15)
  --scale N      use N times the input
  --baselines    add TDFA(0), staDFA and Ragel, and run only the anchored workloads
  --alone        run no peer, for a profiler
  --chart FILE   also draw the results as SVG";

fn main() {
    let mut arguments = Arguments::new(USAGE);
    let rounds = arguments.rounds(15);
    let scale = arguments.value("--scale").map_or(1, NonZero::<usize>::get);
    let (baselines, alone) = (arguments.flag("--baselines"), arguments.flag("--alone"));
    let chart_file: Option<String> = arguments.value("--chart");
    let mut workloads = tdfa_benches::chosen_workloads(&arguments.filter());
    input::note_absent_shared_files();

    let mut recipes = Recipe::peers();
    if baselines {
        recipes.extend(Recipe::baselines());
        workloads.retain(|workload| workload.mode == Mode::Lines);
    }
    if !alone {
        generated::build_all(&workloads, &recipes);
    }
    let mut outcomes = Vec::new();
    for workload in workloads {
        let mut heat = Heat::new(workload, scale);
        heat.enter(OURS, ours::matcher(workload));
        if !alone {
            heat.enter_peers(&recipes);
        }
        outcomes.push(heat.run(rounds));
    }

    report::print(&outcomes);
    report::print_machine();
    if let Some(file) = chart_file {
        std::fs::write(&file, chart::draw(&outcomes))
            .unwrap_or_else(|error| fail(format!("cannot write {file}: {error}")));
    }
}

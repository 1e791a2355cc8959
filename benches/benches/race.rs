//! The race, under criterion: a group for each workload, and a function for each engine.

#[path = "../src/bin/race/ours.rs"]
mod ours;
mod support;

use criterion::{Criterion, criterion_group, criterion_main};
use tdfa_bench_harness::input;
use tdfa_bench_harness::peers::generated::{self, Recipe};
use tdfa_bench_harness::race::{Heat, OURS};
use tdfa_benches::WORKLOADS;

fn race(criterion: &mut Criterion) {
    input::note_absent_shared_files();
    let recipes = Recipe::peers();
    generated::build_all(&Vec::from_iter(WORKLOADS), &recipes);
    for workload in WORKLOADS {
        let mut heat = Heat::new(workload, 1);
        heat.enter(OURS, ours::matcher(workload));
        heat.enter_peers(&recipes);
        let name = format!("{}/{}", workload.group, workload.name);
        for (engine, reason) in &heat.skipped {
            println!("{name}/{engine}: skipped: {reason}");
        }
        let labels = heat.entrants.iter().map(ToString::to_string);
        support::measure(criterion, &name, heat.bytes, labels.zip(heat.jobs));
    }
}

criterion_group! { name = benches; config = support::configuration(); targets = race }
criterion_main!(benches);

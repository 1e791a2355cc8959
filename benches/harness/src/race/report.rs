//! The tables of a race.

use super::{OURS, Outcome, REGEX, engines, groups};
use crate::peers::generated;
use crate::table::{Table, figure};
use crate::timing::geometric_mean;
use std::collections::BTreeMap;

/// Prints each workload's speeds, each group's means, and what was skipped.
pub fn print(outcomes: &[Outcome]) {
    print_workloads(outcomes);
    print_groups(outcomes);
    print_skipped(outcomes);
}

fn print_workloads(outcomes: &[Outcome]) {
    let engines = engines(outcomes);
    let ratios = ["Fastest peer", "Over fastest", "Over regex"];
    let mut table = Table::new([&["Workload", "Group"], &engines[..], &ratios].concat());
    for outcome in outcomes {
        let mut cells = vec![outcome.workload.group.to_owned()];
        cells.extend(engines.iter().map(|engine| figure(outcome.speed(engine))));
        let fastest = outcome.fastest_peer().map(|(peer, _)| peer.to_string());
        cells.push(fastest.unwrap_or_default());
        cells.extend([figure(outcome.lead()), figure(outcome.ratio(OURS, REGEX))]);
        table.row(outcome.workload.name, cells);
    }
    table.print("Throughput in MB/s, and that of tdfa over its peers':");
}

fn print_groups(outcomes: &[Outcome]) {
    let peers: Vec<_> = engines(outcomes).into_iter().filter(|engine| *engine != OURS).collect();
    let headings = ["Group", "Over fastest", "Worst workload"].map(String::from);
    let mut table = Table::new(headings.into_iter().chain(peers.iter().map(|peer| format!("Over {peer}"))));
    for group in groups(outcomes) {
        let leads = || group.iter().filter_map(|outcome| Some((outcome.lead()?, outcome.workload.name)));
        let worst = leads().min_by(|a, b| a.0.total_cmp(&b.0));
        let mut cells = vec![
            figure(geometric_mean(leads().map(|(lead, _)| lead))),
            worst.map(|(lead, name)| format!("{name} {}", figure(lead))).unwrap_or_default(),
        ];
        cells.extend(
            peers
                .iter()
                .map(|peer| figure(geometric_mean(group.iter().filter_map(|outcome| outcome.ratio(OURS, peer))))),
        );
        table.row(group[0].workload.group, cells);
    }
    table.print("Geometric means of those ratios, each over the workloads that the peer ran:");
}

fn print_skipped(outcomes: &[Outcome]) {
    let mut skipped: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for outcome in outcomes {
        for cause in &outcome.skipped {
            skipped.entry(cause).or_default().push(outcome.workload.name);
        }
    }
    for ((engine, reason), names) in &mut skipped {
        names.dedup();
        let names = if names.len() == outcomes.len() { "all workloads".into() } else { names.join(", ") };
        println!("- Skipped {engine} on {names}: {reason}.");
    }
}

/// Prints the processor and the versions of the tools.
pub fn print_machine() {
    let processors = std::fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors.lines().find_map(|line| line.strip_prefix("model name")?.split_once(':'));
    let processor = model.map_or(std::env::consts::ARCH, |(_, name)| name.trim());
    let (major, minor) = pcre2::version();
    println!("- {processor}; PCRE2 {major}.{minor}; {}.", generated::versions().join("; "));
}

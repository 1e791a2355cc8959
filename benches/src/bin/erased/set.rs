//! The first of ua-parser's patterns that matches each line, with its groups.

use std::hint::black_box;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::input::Input;
use tdfa_bench_harness::peers::sets::{self, First, digest};
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{Job, best_speeds};

fn ours(line: &str) -> Option<(usize, usize)> {
    let (index, captures) = tdfa_benches::agents_set!().first(line)?;
    Some((index, digest(captures.iter().map(|group| group.map(|m| (m.start(), m.end()))))))
}

pub fn report(rounds: usize) {
    let agents = tdfa_benches::ENTRIES.iter().filter(|entry| entry.collection == "agents");
    let patterns: Vec<&str> = agents.map(|entry| entry.pattern).collect();
    let Some(input) = Input::load("user-agents.txt", 1).filter(|_| !patterns.is_empty()) else {
        return println!("The set is skipped: its patterns are a shared collection.\n");
    };
    let mut engines: Vec<(&str, First)> = vec![("tdfa", Box::new(ours))];
    engines.extend(sets::all(&patterns));
    for line in input.lines() {
        if let Some(name) = engines.iter_mut().find_map(|(name, first)| (first(line) != ours(line)).then_some(name)) {
            fail(format!("{name} and tdfa disagree on {line:?}"));
        }
    }
    let (names, mut jobs): (Vec<_>, Vec<_>) = engines
        .into_iter()
        .map(|(name, mut first)| {
            (name, Box::new(move || input.lines().iter().filter_map(|line| black_box(first(line))).count()) as Job<'_>)
        })
        .unzip();
    let speeds = best_speeds(&mut jobs, input.text().len(), rounds);
    let mut table = Table::new(["Engine", "MB/s", "tdfa over it"]);
    names.iter().zip(&speeds).for_each(|(name, &speed)| table.row(name, [speed, speeds[0] / speed].map(figure)));
    table.print(&format!("The first of {} patterns that matches each line:", patterns.len()));
}

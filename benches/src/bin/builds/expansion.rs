//! How long the macro takes for each of the hundred patterns, unoptimised as Cargo builds it.

use crate::programs;
use crate::scratch::{Dependency, Scratch, run, write};
use std::process::Command;
use tdfa_bench_harness::table::{Table, figure};

/// The best of this many runs is a pattern's time.
const RUNS: usize = 2;
const SLOWEST_SHOWN: usize = 8;

pub fn report() {
    let scratch = Scratch::new("expansion", Dependency::Tdfa, &programs::without_patterns());
    let libraries = scratch.tdfa_library_folder();
    let milliseconds = |source: &str, runs: usize| {
        write(&scratch.folder().join("pattern.rs"), source);
        // Asked for nothing but a list of its sources, rustc stops once macros are expanded.
        let mut rustc = Command::new("rustc");
        rustc.args(["--edition=2024", "--crate-type=lib", "--emit=dep-info", "pattern.rs"]);
        rustc.arg(format!("--extern=tdfa={}", libraries.join("libtdfa.rlib").display()));
        rustc.arg("-L").arg(libraries.join("deps")).current_dir(scratch.folder());
        (0..runs).map(|_| run(&mut rustc).0 * 1e3).fold(f64::INFINITY, f64::min)
    };
    let start_up = milliseconds("pub use tdfa::regex;", 5 * RUNS);
    let expand = |pattern| {
        let source = format!("tdfa::regex!(pub struct Pattern = {pattern:?});");
        (milliseconds(&source, RUNS) - start_up, pattern)
    };
    let mut times: Vec<_> = programs::hundred_patterns().into_iter().map(expand).collect();
    times.sort_by(|a, b| a.0.total_cmp(&b.0));

    let mut table = Table::new(["Pattern", "Milliseconds"]);
    table.row("median", [figure(times[times.len() / 2].0)]);
    table.row("90th percentile", [figure(times[times.len() * 9 / 10].0)]);
    for (time, pattern) in &times[times.len() - SLOWEST_SHOWN..] {
        let shown: String = pattern.chars().take(70).collect();
        let cut = if shown.len() < pattern.len() { "…" } else { "" };
        table.row(format!("`{shown}`{cut}"), [figure(*time)]);
    }
    let quick = times.iter().filter(|(time, _)| *time < 50.0).count();
    table.print(&format!("Expansion of {} patterns ({quick} under 50 ms), and the slowest:", times.len()));
}

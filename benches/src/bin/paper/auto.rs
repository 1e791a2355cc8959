//! The choice that `engine = auto` makes: generated code against multi-pass, as registers multiply.

use crate::just_in_time::runs;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::race::Reference;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::best_speeds;
use tdfa_bench_harness::workload::{Matcher, Mode, Workload};
use tdfa_benches::workload_module;

/// A pattern, its count, and its matchers with the engine that each got.
type Case = (&'static str, usize, [(tdfa::Engine, Matcher); 3]);

macro_rules! case {
    ($pattern:tt, $count:literal) => {{
        workload_module!(registers, lines, 2, $pattern, engine = registers, __without(deterministic_points));
        workload_module!(multipass, lines, 2, $pattern, engine = multipass);
        workload_module!(auto, lines, 2, $pattern);
        let matchers: [(_, Matcher); 3] = [
            (registers::Regex::ENGINE, Box::new(registers::run)),
            (multipass::Regex::ENGINE, Box::new(multipass::run)),
            (auto::Regex::ENGINE, Box::new(auto::run)),
        ];
        ($pattern, $count, matchers)
    }};
}

pub fn report(filter: &Filter, rounds: usize) {
    let cases: [Case; 10] = [
        case!("^(a)*a{3}$", 3),
        case!("^(a)*a{10}$", 10),
        case!("^(a)*a{30}$", 30),
        case!("^(a)*a{100}$", 100),
        // Above, every register is at a fixed distance from the position. Here they depend on the text.
        case!(r"^(\w)*\w{30}$", 30),
        case!(r"^(\w)*\w{100}$", 100),
        case!("^(?:(a)|b)*[ab]{2}$", 2),
        case!("^(?:(a)|b)*[ab]{4}$", 4),
        case!("^(?:(a)|b)*[ab]{6}$", 6),
        case!("^(?:(a)|b)*[ab]{8}$", 8),
    ];
    let mut table = Table::new(["Pattern", "Registers, without points", "Multi-pass", "`auto`"]);
    for (pattern, count, matchers) in cases.into_iter().filter(|case| filter.admits("auto", case.0)) {
        let workload = Workload { name: pattern, group: "auto", mode: Mode::Lines, haystack: "", pattern, groups: 2 };
        let input = runs(if pattern.contains('b') { &['a', 'b'] } else { &['a'] }, count);
        let reference = Reference::new(&workload, input);
        let engines = matchers.each_ref().map(|(engine, _)| *engine);
        let mut jobs = matchers.map(|(engine, matcher)| {
            reference.checked_job(matcher).unwrap_or_else(|how| fail(format!("{pattern}: {engine:?} {how}")))
        });
        let speeds = best_speeds(&mut jobs, input.text().len(), rounds);
        let cells = speeds.into_iter().zip(engines).map(|(speed, engine)| format!("{} ({engine:?})", figure(speed)));
        table.row(format!("`{pattern}`"), cells);
    }
    table.print("Matching by `regex!` in MB/s, and the engine that it got:");
}

//! The second experiment: construction and matching, on real patterns and on `(a)*a{k}`.

use crate::executors::{self, Output};
use tdfa::__private::Interpreter;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::generate;
use tdfa_bench_harness::input::Input;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::timing::{Job, best_times};
use tdfa_bench_harness::workload::Mode;
use tdfa_benches::WORKLOADS;
use tdfa_core::{EngineChoice, Options};

/// The slowest engines here copy a thousand registers for each byte, so the haystacks are short.
const BYTES: usize = 200_000;

/// Lines of `count` random `letters`, and up to a thousand more.
pub fn runs(letters: &[char], count: usize) -> &'static Input {
    Input::new(generate::lines(BYTES, |random| (0..count + random.below(1000)).map(|_| random.pick(letters)).collect()))
}

pub fn report(filter: &Filter, rounds: usize) {
    let mut cases = Vec::new();
    for workload in WORKLOADS.iter().filter(|workload| workload.mode == Mode::Lines) {
        if filter.admits("jit", workload.name) {
            let input = Input::load(workload.haystack, 1).expect("a workload has a haystack");
            let lines = &input.lines()[..input.lines().len() * BYTES / input.text().len()];
            cases.push((workload.name.to_owned(), workload.pattern.to_owned(), lines));
        }
    }
    for count in [10, 100, 1000] {
        let name = format!("`(a)*a{{{count}}}`");
        if filter.admits("jit", &name) {
            cases.push((name, format!("^(a)*a{{{count}}}$"), runs(&['a'], count).lines()));
        }
    }

    let headings = ["Pattern", "Registers", "With points", "Multi-pass", "Registers, lists", "Multi-pass, lists"];
    let (mut construction, mut matching) = (Table::new(headings), Table::new(headings));
    let choices = choices();
    for (name, pattern, lines) in &cases {
        let speeds = executors::speeds(pattern, &choices, lines, rounds);
        let build = |options| Box::new(move || usize::from(Interpreter::new(&[pattern], options).is_ok())) as Job<'_>;
        let times = best_times(&mut choices.each_ref().map(build), rounds);
        construction.row(name, speeds.iter().zip(times).map(|(speed, time)| figure(speed.map(|_| time * 1e3))));
        matching.row(name, speeds.into_iter().map(figure));
    }
    construction.print("Construction in ms (a dash: past the engine's limits; points: deterministic points):");
    matching.print("Matching from tables, in MB/s:");
}

fn choices() -> [Options; 5] {
    let as_in_the_paper = |output| {
        let mut options = executors::options(EngineChoice::Registers, output);
        options.optimizations.deterministic_points = false;
        options
    };
    [
        as_in_the_paper(Output::Offsets),
        executors::options(EngineChoice::Registers, Output::Offsets),
        executors::options(EngineChoice::Multipass, Output::Offsets),
        as_in_the_paper(Output::OffsetLists),
        executors::options(EngineChoice::Multipass, Output::OffsetLists),
    ]
}

//! Compiles a pattern at run time under several sets of options, and times the runtime's executors.

use harness::interpreter::Interpreter;
use std::hint::black_box;
use tdfa_bench_harness::fail;
use tdfa_bench_harness::timing::{Job, best_speeds};
use tdfa_core::{EngineChoice, History, Optimizations, Options};

/// What a match reports, in the paper's words.
#[derive(Clone, Copy, PartialEq)]
pub enum Output {
    Offsets,
    OffsetLists,
    TaggedString,
}

/// Options that build an automaton and nothing else: no plan for code, and no prefilter.
pub fn options(engine: EngineChoice, output: Output) -> Options {
    Options {
        engine,
        history: if output == Output::OffsetLists { History::All } else { History::None },
        derivation: output == Output::TaggedString,
        optimizations: Optimizations { inline: false, prefilter: false, ..Optimizations::ALL },
        ..Options::default()
    }
}

/// The speed in MB/s of an anchored match of each line under each set of options, or `None` where
/// the engine is past its limits. The benchmark fails unless all agree on offsets and histories.
pub fn speeds(pattern: &str, choices: &[Options], lines: &[&str], rounds: usize) -> Vec<Option<f64>> {
    let built: Vec<_> = choices.iter().map(|options| Interpreter::new(&[pattern], options).ok()).collect();
    let engines: Vec<_> =
        built.iter().zip(choices).filter_map(|(built, options)| Some((built.as_ref()?, options))).collect();
    if let Some(line) = lines.iter().find(|line| !agree(&engines, line)) {
        fail(format!("the engines disagree on {pattern} for {line:?}"));
    }
    let mut jobs: Vec<_> = engines.iter().map(|(engine, _)| job(engine, lines)).collect();
    let bytes = lines.iter().map(|line| line.len() + 1).sum();
    let mut speeds = best_speeds(&mut jobs, bytes, rounds).into_iter();
    built.iter().map(|engine| engine.as_ref().and_then(|_| speeds.next())).collect()
}

fn job<'a>(engine: &'a Interpreter, lines: &'a [&str]) -> Job<'a> {
    Box::new(|| lines.iter().filter_map(|line| black_box(engine.anchored(line.as_bytes(), 0))).count())
}

fn agree(engines: &[(&Interpreter, &Options)], line: &str) -> bool {
    let (mut offsets, mut histories) = (Vec::new(), Vec::new());
    for (engine, options) in engines {
        let found = engine.anchored(line.as_bytes(), 0);
        offsets.push(found.as_ref().map(|found| found.offsets()));
        if let Some(found) = found.filter(|_| options.history == History::All) {
            let slots = 2..found.offsets().len();
            histories.push(slots.map(|slot| found.history(slot)).collect::<Vec<_>>());
        }
    }
    offsets.is_sorted_by(|a, b| a == b) && histories.is_sorted_by(|a, b| a == b)
}

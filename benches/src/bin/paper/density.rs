//! The third experiment: sparse tags against full parsing, as the pattern grows.
//!
//! The pattern is a list of settings, with one alternative for each of its keys. Disambiguation is
//! POSIX, as in the paper, so each iteration sets the groups of all the other keys to nil.

use crate::executors::{self, Output};
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::generate;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_core::{EngineChoice, Options};

const BYTES: usize = 100_000;

pub fn report(filter: &Filter, rounds: usize) {
    let choices = [
        (EngineChoice::Registers, Output::Offsets),
        (EngineChoice::Multipass, Output::Offsets),
        (EngineChoice::Registers, Output::OffsetLists),
        (EngineChoice::Multipass, Output::OffsetLists),
        (EngineChoice::Multipass, Output::TaggedString),
    ]
    .map(|(engine, output)| Options { posix: true, ..executors::options(engine, output) });
    let mut table = Table::new([
        "Tags",
        "Keys",
        "Groups",
        "Registers",
        "Multi-pass",
        "Registers, lists",
        "Multi-pass, lists",
        "Tagged string",
    ]);
    for name in ["sparse", "full"].into_iter().filter(|name| filter.admits("density", name)) {
        for keys in [1, 2, 4, 8, 16, 32, 64] {
            let (pattern, text) = (pattern(keys, name == "full"), settings(keys));
            let groups = pattern.matches('(').count() - pattern.matches("(?:").count();
            let speeds = executors::speeds(&pattern, &choices, &Vec::from_iter(text.lines()), rounds);
            let sizes = [keys.to_string(), groups.to_string()];
            table.row(name, sizes.into_iter().chain(speeds.into_iter().map(figure)));
        }
    }
    table.print("Matching from tables as the pattern grows, in MB/s (a dash: past the engine's limits):");
}

/// With `full`, every subexpression is a group; otherwise only the whole setting is.
fn pattern(keys: usize, full: bool) -> String {
    let open = if full { "(" } else { "(?:" };
    let setting = |key| format!("{open}{open}key{key})={open}{open}[a-z]+)|{open}[0-9]+)))");
    format!("^(?:({});)*$", (0..keys).map(setting).collect::<Vec<_>>().join("|"))
}

fn settings(keys: usize) -> String {
    generate::lines(BYTES, |random| {
        random.join(10, 50, "", || {
            let value = random.pick(&[random.word(), random.below(100_000).to_string()]);
            format!("key{}={value};", random.below(keys))
        })
    })
}

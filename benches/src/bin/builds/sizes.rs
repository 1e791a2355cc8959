//! What patterns add to a stripped release program.

use crate::programs;
use crate::scratch::{Dependency, Scratch, run};
use std::cell::LazyCell;
use std::process::Command;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::table::{Table, figure};
use tdfa_bench_harness::tool_version;

pub fn report(filter: &Filter) {
    let wanted = |name| filter.admits("sizes", name);
    if !has_tools() {
        return println!("Sizes are skipped: they need `strip` and `size`, of binutils.\n");
    }
    let empty = LazyCell::new(|| kibibytes(&Scratch::new("empty", Dependency::Tdfa, &programs::without_patterns())));
    let mut table = Table::new(["Name", "Program", "Code", "Tables", "Code and tables", "File"]);
    let mut row = |name, what: &str, dependency, source: String| {
        let sizes = kibibytes(&Scratch::new(name, dependency, &source));
        let [code, tables, file] = std::array::from_fn(|index| sizes[index] - empty[index]);
        let figures = [code, tables, code + tables, file].map(figure);
        table.row(name, [what.to_owned()].into_iter().chain(figures));
    };

    if wanted("apache") {
        if let Some(apache) = tdfa_benches::WORKLOADS.iter().find(|w| w.name == "apache") {
            row("apache", "its captures, by tdfa", Dependency::Tdfa, programs::with_tdfa(&[apache.pattern]));
            row("apache", "its captures, by regex", Dependency::Regex, programs::with_regex(apache.pattern));
        } else {
            println!("The size of `apache` is skipped: it is a shared workload.\n");
        }
    }
    if wanted("dynamic") {
        row("dynamic", "a date, by `tdfa::Regex::new`", Dependency::Dynamic, programs::with_dynamic(programs::DATE));
        row("dynamic", "the same by regex", Dependency::Regex, programs::with_regex(programs::DATE));
    }
    if wanted("paper-example") {
        row("paper-example", "`match_full`, by `tdfa!`", Dependency::Tdfa, programs::paper_example());
    }
    if wanted("unicode-tables") {
        // Their alphabets differ, so only the tables of the Unicode classes can be shared.
        let patterns = ["=", ":", "/", "@", "#", "%", "&", ";", "~", "!"]
            .map(|separator| format!(r"(\w+)\s*{separator}\s*(\d+|\p{{Lu}})"));
        let patterns = patterns.each_ref().map(String::as_str);
        for count in [1, patterns.len()] {
            let what = format!(r"{count} with `\w \s \d \p{{Lu}}`");
            row("unicode-tables", &what, Dependency::Tdfa, programs::with_tdfa(&patterns[..count]));
        }
    }
    table.print("KiB added to a stripped release program that has no pattern:");
}

pub fn has_tools() -> bool {
    ["strip", "size"].into_iter().all(|tool| tool_version(tool).is_some())
}

/// The KiB of a program's stripped file.
pub fn stripped_file(scratch: &Scratch) -> f64 {
    let [_, _, file] = kibibytes(scratch);
    file
}

/// The sizes of a program's code, of its constant data, and of its stripped file.
fn kibibytes(scratch: &Scratch) -> [f64; 3] {
    let stripped = scratch.folder().join("stripped");
    run(Command::new("strip").arg("-o").arg(&stripped).arg(scratch.release_program()));
    let (_, sections) = run(Command::new("size").arg("-A").arg(&stripped));
    let section = |name: &str| {
        let line = sections.lines().find(|line| line.split_whitespace().next() == Some(name));
        line.and_then(|line| line.split_whitespace().nth(1)?.parse::<u64>().ok()).unwrap_or(0)
    };
    let file = stripped.metadata().expect("strip wrote it").len();
    let tables = section(".rodata") + section(".data.rel.ro");
    [section(".text"), tables, file].map(|bytes| bytes as f64 / 1024.0)
}

//! The workloads of the race, as constants and as rows for a macro.

use crate::tables::{tables, text};
use std::path::Path;

pub struct Workload {
    pub name: String,
    pub group: String,
    mode: String,
    haystack: String,
    pattern: String,
}

pub fn read(path: &Path) -> Vec<Workload> {
    let workload = |entry: &toml::Value| {
        let [name, group, mode, haystack, pattern] =
            ["name", "group", "mode", "haystack", "regex"].map(|key| text(entry, key).to_owned());
        Workload { name, group, mode, haystack, pattern }
    };
    tables(path).iter().map(workload).collect()
}

pub fn code(workloads: &[Workload]) -> String {
    let constants: String = workloads.iter().map(constant).collect();
    let rows: String = workloads.iter().map(macro_row).collect();
    format!(
        "/// The shared workloads, where they are present, and then the project's own.
         pub const WORKLOADS: &[Workload] = &[{constants}];

         /// Calls a macro with `(module, \"name\", mode, groups, \"pattern\")` for each workload.
         #[macro_export]
         macro_rules! with_workloads {{ ($callback:ident) => {{ $callback! {{ {rows} }} }}; }}\n"
    )
}

fn groups(pattern: &str) -> usize {
    let hir = regex_syntax::parse(pattern).expect("a workload's pattern is valid");
    hir.properties().explicit_captures_len() + 1
}

fn constant(Workload { name, group, mode, haystack, pattern }: &Workload) -> String {
    let (mode, groups) = (mode[..1].to_uppercase() + &mode[1..], groups(pattern));
    format!(
        "Workload {{ name: {name:?}, group: {group:?}, mode: tdfa_bench_harness::workload::Mode::{mode}, \
         haystack: {haystack:?}, pattern: {pattern:?}, groups: {groups} }},\n"
    )
}

fn macro_row(Workload { name, mode, pattern, .. }: &Workload) -> String {
    format!("({}, {name:?}, {mode}, {}, {pattern:?})\n", name.replace('-', "_"), groups(pattern))
}

//! Reads the workloads, and writes them out as Rust: patterns must be literals for the macros.

use std::path::{Path, PathBuf};
use std::{env, fs};

const COLLECTIONS: [&str; 5] = ["grok", "agents", "secrets", "barometer", "cliffs"];

struct Workload {
    name: String,
    group: String,
    mode: String,
    haystack: String,
    pattern: String,
}

fn main() {
    println!("cargo::rerun-if-env-changed=TDFA_SHARED");
    println!("cargo::rerun-if-env-changed=TDFA_WORKLOADS");
    let shared = Path::new("..").join(env::var_os("TDFA_SHARED").unwrap_or("../shared".into()));
    let mut workloads = read(&shared.join("workloads/workloads.toml"));
    workloads.extend(read(Path::new("workloads.toml")));
    let mut entries: Vec<_> = COLLECTIONS.iter().flat_map(|name| collection(&shared, name)).collect();
    if let Ok(only) = env::var("TDFA_WORKLOADS") {
        let is_named = |group: &str, name: &str| only.split(',').any(|word| word == group || name.contains(word));
        workloads.retain(|workload| is_named(&workload.group, &workload.name));
        entries.retain(|(collection, entry)| is_named(collection, text(entry, "name")));
        assert!(!workloads.is_empty() || !entries.is_empty(), "TDFA_WORKLOADS names no workload");
    }

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let constants: String = workloads.iter().map(constant).collect();
    let rows: String = workloads.iter().map(macro_row).collect();
    let entry_constants: String = entries.iter().map(entry_constant).collect();
    let entry_rows: String = entries.iter().enumerate().map(entry_row).collect();
    let agents: Vec<_> =
        entries.iter().filter(|(name, _)| *name == "agents").map(|(_, entry)| text(entry, "regex")).collect();
    // A group inside a look-ahead is refused.
    let is_exact =
        |(_, (_, entry)): &(usize, &Entry)| entry.get("exact").is_some() && !text(entry, "exact").contains("(?=(.");
    let exact_row = |(index, (_, entry)): (usize, &Entry)| {
        format!("({index}, {:?}, {:?})\n", text(entry, "regex"), text(entry, "exact"))
    };
    let exact_rows: String = entries.iter().enumerate().filter(is_exact).map(exact_row).collect();
    let code = format!(
        "/// The shared workloads, where they are present, and then the project's own.
         pub const WORKLOADS: &[Workload] = &[{constants}];

         /// Calls a macro with `(module, \"name\", mode, groups, \"pattern\")` for each workload.
         #[macro_export]
         macro_rules! with_workloads {{ ($callback:ident) => {{ $callback! {{ {rows} }} }}; }}

         /// The entries of the shared collections, where they are present.
         pub const ENTRIES: &[Entry] = &[{entry_constants}];

         /// Calls a macro with `(module, model, conversion of a &str, \"pattern\", options)` for each entry.
         #[macro_export]
         macro_rules! with_entries {{ ($callback:ident) => {{ $callback! {{ {entry_rows} }} }}; }}

         /// Calls a macro with `(index in ENTRIES, \"pattern\", \"the same with its look-around\")` for each entry that has any.
         #[macro_export]
         macro_rules! with_exact {{ ($callback:ident) => {{ $callback! {{ {exact_rows} }} }}; }}

         /// The patterns of the collection `agents`, as one set.
         #[macro_export]
         macro_rules! agents_set {{ () => {{ tdfa::regex_set!({agents:?}) }}; }}"
    );
    fs::write(out.join("workloads.rs"), code).expect("OUT_DIR is writable");
}

/// The array `workload` of a file, if that is present.
fn tables(path: &Path) -> Vec<toml::Value> {
    // Watching an absent file would rebuild the benchmarks on every run.
    let Ok(text) = fs::read_to_string(path) else {
        return Vec::new();
    };
    println!("cargo::rerun-if-changed={}", path.display());
    let file: toml::Table = text.parse().expect("the workloads are TOML");
    file["workload"].as_array().expect("`workload` is an array").clone()
}

/// A string field, or nothing if it is absent.
fn text<'a>(table: &'a toml::Value, key: &str) -> &'a str {
    table.get(key).and_then(toml::Value::as_str).unwrap_or_default()
}

fn read(path: &Path) -> Vec<Workload> {
    let workload = |entry: &toml::Value| {
        let [name, group, mode, haystack, pattern] =
            ["name", "group", "mode", "haystack", "regex"].map(|key| text(entry, key).to_owned());
        Workload { name, group, mode, haystack, pattern }
    };
    tables(path).iter().map(workload).collect()
}

/// The name of a collection, and one of its tables.
type Entry = (&'static str, toml::Value);

fn collection(shared: &Path, name: &'static str) -> impl Iterator<Item = Entry> + use<> {
    tables(&shared.join(format!("workloads/collections/{name}.toml"))).into_iter().map(move |entry| (name, entry))
}

fn model(entry: &toml::Value) -> String {
    text(entry, "model").split('-').map(|word| word[..1].to_uppercase() + &word[1..]).collect()
}

fn entry_constant((collection, entry): &Entry) -> String {
    let number = |table: &toml::Value, key| table.get(key).and_then(toml::Value::as_integer);
    let haystack = match &entry["haystack"] {
        toml::Value::String(name) => format!("Named({name:?})"),
        parts => {
            let texts = ["before", "text", "after"].map(|key| text(parts, key));
            format!("Repeated({texts:?}, {})", number(parts, "repeat").unwrap_or(1))
        }
    };
    let (name, pattern, model) = (text(entry, "name"), text(entry, "regex"), model(entry));
    let (lines, count) = (number(entry, "lines"), number(entry, "count"));
    format!(
        "Entry {{ collection: {collection:?}, name: {name:?}, pattern: {pattern:?}, \
         model: tdfa_bench_harness::collection::model::Model::{model}, \
         haystack: tdfa_bench_harness::collection::entry::Haystack::{haystack}, lines: {lines:?}, count: {count:?} }},\n"
    )
}

fn entry_row((index, (_, entry)): (usize, &Entry)) -> String {
    let name = text(entry, "name").to_lowercase().replace(|c: char| !c.is_ascii_alphanumeric(), "");
    let (view, options) =
        if entry.get("bytes").is_some() { ("str::as_bytes", "bytes") } else { ("std::convert::identity", "") };
    format!("(e{index}_{name}, {}, {view}, {:?}, {options})\n", model(entry), text(entry, "regex"))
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

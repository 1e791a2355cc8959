//! The entries of the shared collections and of `plain.toml`, as constants and as rows for macros.

use crate::tables::{tables, text};
use std::path::Path;

const COLLECTIONS: [&str; 8] = ["grok", "lnav", "agents", "recog", "firewall", "secrets", "barometer", "cliffs"];

/// The name of a collection, and one of its tables.
pub type Entry = (&'static str, toml::Value);

pub fn read(shared: &Path) -> Vec<Entry> {
    let collection = |name| {
        tables(&shared.join(format!("workloads/collections/{name}.toml"))).into_iter().map(move |entry| (name, entry))
    };
    let plain = tables(Path::new("plain.toml")).into_iter().map(|entry| ("plain", entry));
    COLLECTIONS.into_iter().flat_map(collection).chain(plain).collect()
}

pub fn code(entries: &[Entry]) -> String {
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
    format!(
        "/// The entries of the shared collections, where they are present, and then the plain patterns.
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
    )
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
        if entry.get("bytes").is_some() { ("str::as_bytes", "bytes,") } else { ("std::convert::identity", "") };
    let without = std::env::var("TDFA_WITHOUT").map(|switches| format!("__without({switches})")).unwrap_or_default();
    format!("(e{index}_{name}, {}, {view}, {:?}, {options} {without})\n", model(entry), text(entry, "regex"))
}

//! Reads the TOML files that list workloads.

use std::fs;
use std::path::Path;

/// The array `workload` of a file, if that is present.
pub fn tables(path: &Path) -> Vec<toml::Value> {
    // Watching an absent file would rebuild the benchmarks on every run.
    let Ok(text) = fs::read_to_string(path) else {
        return Vec::new();
    };
    println!("cargo::rerun-if-changed={}", path.display());
    let file: toml::Table = text.parse().expect("the workloads are TOML");
    file["workload"].as_array().expect("`workload` is an array").clone()
}

/// A string field, or nothing if it is absent.
pub fn text<'a>(table: &'a toml::Value, key: &str) -> &'a str {
    table.get(key).and_then(toml::Value::as_str).unwrap_or_default()
}

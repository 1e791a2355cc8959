//! Writes the benchmarks' patterns out as Rust, since the macros need literals.

mod entries;
mod survey;
mod tables;
mod workloads;

use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=TDFA_SHARED");
    println!("cargo::rerun-if-env-changed=TDFA_WORKLOADS");
    println!("cargo::rerun-if-env-changed=TDFA_WITHOUT");
    let shared = Path::new("..").join(env::var_os("TDFA_SHARED").unwrap_or("../shared".into()));
    let mut workloads = workloads::read(&shared.join("workloads/workloads.toml"));
    workloads.extend(workloads::read(Path::new("workloads.toml")));
    let mut entries = entries::read(&shared);
    if let Ok(only) = env::var("TDFA_WORKLOADS") {
        let is_named = |group: &str, name: &str| only.split(',').any(|word| word == group || name.contains(word));
        workloads.retain(|workload| is_named(&workload.group, &workload.name));
        entries.retain(|(collection, entry)| is_named(collection, tables::text(entry, "name")));
        assert!(!workloads.is_empty() || !entries.is_empty(), "TDFA_WORKLOADS names no workload");
    }

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let code = workloads::code(&workloads) + &entries::code(&entries);
    fs::write(out.join("workloads.rs"), code).expect("OUT_DIR is writable");
    // Otherwise the survey's variables are not watched, so that setting one for the tests rebuilds nothing here.
    if env::var_os("CARGO_FEATURE_SURVEY").is_some() {
        fs::write(out.join("survey.rs"), survey::code()).expect("OUT_DIR is writable");
    }
}

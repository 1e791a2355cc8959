//! Reads the workloads, and writes them out as Rust: patterns must be literals for the macros.

use std::path::{Path, PathBuf};
use std::{env, fs};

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
    if let Ok(only) = env::var("TDFA_WORKLOADS") {
        workloads.retain(|w| only.split(',').any(|word| word == w.group || w.name.contains(word)));
        assert!(!workloads.is_empty(), "TDFA_WORKLOADS names no workload");
    }

    let out = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    let constants: String = workloads.iter().map(constant).collect();
    let rows: String = workloads.iter().map(macro_row).collect();
    let code = format!(
        "/// The shared workloads, where they are present, and then the project's own.
         pub const WORKLOADS: &[Workload] = &[{constants}];

         /// Calls a macro with `(module, \"name\", mode, groups, \"pattern\")` for each workload.
         #[macro_export]
         macro_rules! with_workloads {{ ($callback:ident) => {{ $callback! {{ {rows} }} }}; }}"
    );
    fs::write(out.join("workloads.rs"), code).expect("OUT_DIR is writable");
}

fn read(path: &Path) -> Vec<Workload> {
    // Watching an absent file would rebuild the benchmarks on every run.
    let Ok(text) = fs::read_to_string(path) else {
        return Vec::new();
    };
    println!("cargo::rerun-if-changed={}", path.display());
    let file: toml::Table = text.parse().expect("the workloads are TOML");
    let entries = file["workload"].as_array().expect("`workload` is an array");
    let workload = |entry: &toml::Value| {
        let field = |key: &str| entry[key].as_str().expect("fields are strings").to_owned();
        Workload {
            name: field("name"),
            group: field("group"),
            mode: field("mode"),
            haystack: field("haystack"),
            pattern: field("regex"),
        }
    };
    entries.iter().map(workload).collect()
}

fn groups(pattern: &str) -> usize {
    let hir = regex_syntax::parse(pattern).expect("a workload's pattern is valid");
    hir.properties().explicit_captures_len() + 1
}

fn constant(Workload { name, group, mode, haystack, pattern }: &Workload) -> String {
    let (mode, groups) = (mode[..1].to_uppercase() + &mode[1..], groups(pattern));
    format!(
        "Workload {{ name: {name:?}, group: {group:?}, mode: Mode::{mode}, \
         haystack: {haystack:?}, pattern: {pattern:?}, groups: {groups} }},\n"
    )
}

fn macro_row(Workload { name, mode, pattern, .. }: &Workload) -> String {
    format!("({}, {name:?}, {mode}, {}, {pattern:?})\n", name.replace('-', "_"), groups(pattern))
}

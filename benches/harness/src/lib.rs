//! What the benchmarks need besides `tdfa`: inputs, peers, timing and reports.

pub mod arguments;
pub mod collection;
pub mod generate;
pub mod input;
pub mod peers;
pub mod race;
pub mod survey;
pub mod table;
pub mod timing;
pub mod tsv;
pub mod workload;

use std::path::{Path, PathBuf};
use std::process::Command;

/// The root of the checkout.
pub fn checkout() -> &'static Path {
    let harness = Path::new(env!("CARGO_MANIFEST_DIR"));
    harness.ancestors().nth(2).expect("the harness is two folders down")
}

/// A folder for a benchmark's own build products, inside Cargo's target directory.
pub fn cache_folder(name: &str) -> PathBuf {
    let program = std::env::current_exe().expect("the program knows its path");
    let target = program.ancestors().find(|folder| folder.join("CACHEDIR.TAG").exists());
    let folder = target.map_or_else(|| checkout().join("target"), Path::to_path_buf).join(name);
    std::fs::create_dir_all(&folder).expect("the target directory is writable");
    folder
}

/// The first line of a tool's `--version`, or `None` where it is not installed.
pub fn tool_version(tool: &str) -> Option<String> {
    let output = Command::new(tool).arg("--version").output().ok()?;
    let text = String::from_utf8(output.stdout).ok()?;
    text.lines().next().filter(|_| output.status.success()).map(str::to_owned)
}

/// Ends the benchmark with a message and a failing status.
pub fn fail(message: impl std::fmt::Display) -> ! {
    eprintln!("error: {message}");
    std::process::exit(1)
}

//! Turns a scanner's source into a shared library, once: results are cached under their inputs' hash.

use super::Recipe;
use super::source::{Language, source};
use crate::workload::Workload;
use crate::{cache_folder, tool_version};
use std::collections::BTreeMap;
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::Mutex;

/// Some automata blow up, so each tool gets this much processor time and memory.
const LIMIT_SECONDS: u32 = 120;
const LIMIT_KIB: u32 = 8 << 20;

/// The library for a workload, or why there is none.
pub fn library(workload: &Workload, recipe: &Recipe) -> Result<PathBuf, String> {
    let commands = commands(recipe);
    let versions = [version(commands[0][0])?, version(commands[1][0])?];
    let source = source(workload, recipe.language).map_err(|what| format!("cannot express {what}"))?;
    let mut hasher = DefaultHasher::new();
    (&source, &commands, versions).hash(&mut hasher);
    let folder = cache_folder("peers").join(format!("{}-{:016x}", workload.name, hasher.finish()));
    let (library, failure) = (folder.join("scanner.so"), folder.join("failure.txt"));
    if library.exists() {
        return Ok(library);
    }
    if let Ok(reason) = fs::read_to_string(&failure) {
        return Err(reason);
    }
    eprintln!("building {} for {}", recipe.label(), workload.name);
    let io = |error: std::io::Error| error.to_string();
    fs::create_dir_all(&folder).map_err(io)?;
    fs::write(folder.join("scanner.in"), source).map_err(io)?;
    if let Err(reason) = commands.iter().try_for_each(|command| run(&folder, command)) {
        fs::write(failure, &reason).map_err(io)?;
        return Err(reason);
    }
    // An interrupted build must not look like a finished one.
    fs::rename(folder.join("partial.so"), &library).map_err(io)?;
    Ok(library)
}

/// The generator's command line, and the compiler's.
fn commands(recipe: &Recipe) -> [Vec<&'static str>; 2] {
    let re2c = ["re2c", "--tags", "--no-debug-info", "--empty-class", "match-none"];
    let (mut generate, output) = match recipe.language {
        Language::Re2cC => (re2c.to_vec(), "scanner.c"),
        Language::Re2cRust => ([&re2c[..], &["--lang", "rust", "--no-unsafe"]].concat(), "scanner.rs"),
        Language::RagelC => (vec!["ragel", "-G2", "-L"], "scanner.c"),
    };
    generate.extend(&recipe.options);
    generate.extend(["-o", output, "scanner.in"]);
    let flags: &[&str] = match recipe.language {
        Language::Re2cRust => &["--edition=2021", "--crate-type=cdylib", "-Copt-level=3", "-Cstrip=symbols"],
        _ => &["-O3", "-w", "-shared", "-fPIC"],
    };
    [generate, [&[recipe.compiler], flags, &["-o", "partial.so", output]].concat()]
}

fn run(folder: &Path, command: &[&str]) -> Result<(), String> {
    let limited = format!("ulimit -c 0; ulimit -t {LIMIT_SECONDS}; ulimit -v {LIMIT_KIB}; exec \"$@\"");
    let output = Command::new("sh")
        .args(["-c", &limited, "sh"])
        .args(command)
        .current_dir(folder)
        .output()
        .map_err(|error| format!("sh: {error}"))?;
    if output.status.success() {
        return Ok(());
    }
    let errors = String::from_utf8_lossy(&output.stderr);
    Err(match errors.lines().find(|line| line.contains("error") && !line.contains("Killed")) {
        Some(error) if output.status.code().is_some() => {
            format!("{} failed: {error}", command[0])
        }
        _ => format!("{} was stopped at its limit of time or memory", command[0]),
    })
}

/// A tool's version, which is asked for once.
pub fn version(tool: &'static str) -> Result<String, String> {
    static VERSIONS: Mutex<BTreeMap<&str, Option<String>>> = Mutex::new(BTreeMap::new());
    let mut versions = VERSIONS.lock().expect("asking for a version does not panic");
    let version = versions.entry(tool).or_insert_with(|| tool_version(tool));
    version.clone().ok_or_else(|| format!("{tool} is not installed"))
}

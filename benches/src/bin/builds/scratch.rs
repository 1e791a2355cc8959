//! Crates outside the workspace, built as a user's would be: with Cargo's default profiles.

use crate::cpu;
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use tdfa_bench_harness::{cache_folder, checkout, fail};

#[derive(Clone, Copy, PartialEq)]
pub enum Profile {
    Check,
    Debug,
    Release,
}

impl Profile {
    /// For a build, this is also the name of its folder in a target directory.
    pub fn name(self) -> &'static str {
        match self {
            Self::Check => "check",
            Self::Debug => "debug",
            Self::Release => "release",
        }
    }

    fn command(self) -> [&'static str; 2] {
        [if self == Self::Check { "check" } else { "build" }, self.flag()]
    }

    fn flag(self) -> &'static str {
        if self == Self::Release { "--profile=release" } else { "--profile=dev" }
    }
}

/// The one dependency of a crate.
#[derive(Clone, Copy, PartialEq)]
pub enum Dependency {
    Tdfa,
    /// With the feature `dynamic`.
    Dynamic,
    Regex,
    RegexLite,
    Logos,
}

impl Dependency {
    pub fn name(self) -> &'static str {
        match self {
            Self::Tdfa => "tdfa",
            Self::Dynamic => "dynamic",
            Self::Regex => "regex",
            Self::RegexLite => "regex-lite",
            Self::Logos => "logos",
        }
    }
}

/// A program with one source file.
pub struct Scratch {
    name: String,
    folder: PathBuf,
}

impl Scratch {
    pub fn new(name: &str, dependency: Dependency, source: &str) -> Self {
        let dependency = match dependency {
            Dependency::Tdfa => format!("tdfa.path = {:?}", checkout()),
            Dependency::Dynamic => format!("tdfa = {{ path = {:?}, features = [\"dynamic\"] }}", checkout()),
            Dependency::Regex => "regex = \"1\"".to_owned(),
            Dependency::RegexLite => "regex-lite = \"0.1\"".to_owned(),
            Dependency::Logos => "logos = \"0.16\"".to_owned(),
        };
        let manifest = format!(
            "[package]\nname = \"{name}\"\nedition = \"2024\"\n\n\
             [workspace]\n\n[dependencies]\n{dependency}\n"
        );
        let folder = cache_folder("builds").join(name);
        write(&folder.join("Cargo.toml"), manifest);
        write(&folder.join("src/main.rs"), source);
        // The workspace's versions of the dependencies are the ones measured.
        if let Ok(lock) = fs::read(checkout().join("Cargo.lock")) {
            write(&folder.join("Cargo.lock"), lock);
        }
        let scratch = Self { name: name.to_owned(), folder };
        scratch.cargo(&warm_target(), &["fetch"]);
        scratch
    }

    /// Seconds for a build from an empty target directory.
    pub fn cold_build(&self, profile: Profile) -> f64 {
        let target = self.folder.join("cold");
        self.cargo(&target, &["clean"]);
        self.cargo(&target, &profile.command())
    }

    /// Seconds to build this crate alone, with no incremental state.
    pub fn rebuild(&self, profile: Profile) -> f64 {
        let main = self.folder.join("src/main.rs");
        let source = read(&main);
        write(&main, "fn main() {}");
        self.cargo(&warm_target(), &profile.command());
        self.cargo(&warm_target(), &["clean", "--package", &self.name, profile.flag()]);
        write(&main, source);
        self.cargo(&warm_target(), &profile.command())
    }

    /// Seconds to build this crate again, after an edit that adds a statement to `main`.
    pub fn build_after_edit(&self, profile: Profile) -> f64 {
        let main = self.folder.join("src/main.rs");
        let mut source = read(&main);
        source.insert_str(source.rfind('}').expect("`main` is the last item"), "std::hint::black_box(0);\n");
        write(&main, source);
        self.cargo(&warm_target(), &profile.command())
    }

    /// Builds the program for release, and returns where it is.
    pub fn release_program(&self) -> PathBuf {
        self.cargo(&warm_target(), &["build", Profile::Release.flag()]);
        warm_target().join("release").join(&self.name)
    }

    /// Builds `tdfa` for debug, and returns the folder that its library is in.
    pub fn tdfa_library_folder(&self) -> PathBuf {
        self.cargo(&warm_target(), &["build", "--package", "tdfa"]);
        warm_target().join(Profile::Debug.name())
    }

    pub fn folder(&self) -> &Path {
        &self.folder
    }

    fn cargo(&self, target: &Path, arguments: &[&str]) -> f64 {
        let mut cargo = Command::new("cargo");
        cargo.args(arguments).current_dir(&self.folder).env("CARGO_TARGET_DIR", target);
        for (name, _) in std::env::vars_os().filter(|(name, _)| changes_a_build(name)) {
            cargo.env_remove(name);
        }
        run(&mut cargo).0
    }
}

/// Runs a command that must succeed, and returns its seconds of CPU and its output.
pub fn run(command: &mut Command) -> (f64, String) {
    let start = cpu::of_children();
    let output = command.output().unwrap_or_else(|error| fail(format!("{command:?}: {error}")));
    let seconds = cpu::of_children() - start;
    if !output.status.success() {
        fail(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)));
    }
    (seconds, String::from_utf8_lossy(&output.stdout).into_owned())
}

pub fn write(path: &Path, contents: impl AsRef<[u8]>) {
    let folder = path.parent().expect("a file is in a folder");
    fs::create_dir_all(folder)
        .and_then(|()| fs::write(path, contents))
        .unwrap_or_else(|error| fail(format!("{}: {error}", path.display())));
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| fail(format!("{}: {error}", path.display())))
}

/// The target directory in which the dependencies stay built.
fn warm_target() -> PathBuf {
    cache_folder("builds").join("target")
}

fn changes_a_build(variable: &OsStr) -> bool {
    let prefixes = ["CARGO_PROFILE_", "CARGO_INCREMENTAL", "RUSTFLAGS", "RUSTC_WRAPPER"];
    prefixes.iter().any(|prefix| variable.to_string_lossy().starts_with(prefix))
}

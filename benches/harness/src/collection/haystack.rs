//! The text of an entry.

use super::entry::{Entry, Haystack};
use crate::input::shared_file;
use crate::{checkout, fail, generate};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const GENERATED_BYTES: usize = 1_000_000;
/// The dependencies whose `src` folders are the program text.
const SOURCE_CRATES: [&str; 3] = ["regex-automata", "proc-macro2", "toml"];

pub(crate) static SOURCE: LazyLock<String> = LazyLock::new(|| {
    let metadata = Command::new("cargo").args(["metadata", "--format-version=1"]).current_dir(checkout()).output();
    let metadata = String::from_utf8(metadata.expect("cargo runs").stdout).expect("the metadata is JSON");
    let manifests = metadata.split("\"manifest_path\":\"").skip(1).filter_map(|rest| rest.split('"').next());
    let is_wanted = |folder: &&Path| {
        let name = folder.file_name().and_then(|name| name.to_str()?.rsplit_once('-'));
        name.is_some_and(|(name, _version)| SOURCE_CRATES.contains(&name))
    };
    let mut text = String::new();
    manifests
        .filter_map(|path| Path::new(path).parent())
        .filter(is_wanted)
        .for_each(|folder| read_all(&folder.join("src"), &mut text));
    text
});

fn read_all(folder: &Path, text: &mut String) {
    let mut paths: Vec<PathBuf> =
        std::fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path()).collect();
    paths.sort();
    for path in paths {
        if path.extension().is_some_and(|extension| extension == "rs") {
            *text += &std::fs::read_to_string(&path).expect("source files are text");
        } else {
            read_all(&path, text);
        }
    }
}

/// The whole text of `entry`.
pub fn load(entry: &Entry) -> String {
    let text = match entry.haystack {
        Haystack::Repeated([before, text, after], count) => [before, &text.repeat(count), after].concat(),
        Haystack::Named("source") => SOURCE.clone(),
        Haystack::Named(name) => shared_file(name)
            .or_else(|| generate::haystack(name, GENERATED_BYTES))
            .unwrap_or_else(|| fail(format!("the haystack {name} is missing"))),
    };
    text.split_inclusive('\n').take(entry.lines.unwrap_or(usize::MAX)).collect()
}

//! Compile errors, word for word. `TRYBUILD=overwrite` rewrites the `.stderr` files.

use std::path::Path;
use std::process::Command;

/// `--no-default-features` selects the errors of a user who has no allocator.
fn folders() -> Vec<&'static str> {
    if cfg!(feature = "alloc") {
        return vec!["cases"];
    }
    // An error that is raised in a constant quotes the standard library, if its source is installed.
    let sysroot = Command::new("rustc").args(["--print", "sysroot"]).output().unwrap().stdout;
    let has_source = Path::new(str::from_utf8(&sysroot).unwrap().trim()).join("lib/rustlib/src/rust/library").exists();
    vec!["without_alloc", if has_source { "in_std/with_source" } else { "in_std/without_source" }]
}

#[test]
fn each_mistake_gives_exactly_one_error() {
    let cases = trybuild::TestCases::new();
    folders().iter().for_each(|folder| cases.compile_fail(format!("{folder}/*.rs")));
    drop(cases);
    // Every case also uses what it declares, which is where a cascade would show.
    for entry in folders().iter().flat_map(|folder| std::fs::read_dir(folder).unwrap()) {
        let path = entry.unwrap().path().with_extension("stderr");
        let messages = std::fs::read_to_string(&path).unwrap();
        let count = |kind| messages.lines().filter(|line| line.starts_with(kind)).count();
        assert_eq!((count("error"), count("warning")), (1, 0), "{}", path.display());
    }
}

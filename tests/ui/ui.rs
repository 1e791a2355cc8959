//! Compile errors. Each case gives exactly one, though it also uses what it declares, which is where a cascade would show.
//!
//! An error that is all in our words is in a `.stderr` file, which `TRYBUILD=overwrite` rewrites. rustc's words change with
//! its version, so a case whose error has any of them has comments instead, under the line at fault:
//!
//! ```text
//! //~ a part of some line of the error, in which … stands for anything
//! ```
//!
//! They are at the top of the file if the error points into a library.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// `--no-default-features` selects the errors of a user who has no allocator.
const FOLDER: &str = if cfg!(feature = "alloc") { "cases" } else { "without_alloc" };
const MARK: &str = "//~ ";

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

fn compile(cases: &[PathBuf]) {
    let runner = trybuild::TestCases::new();
    cases.iter().for_each(|case| runner.compile_fail(case));
}

/// The one error of a case that has been compiled.
fn error_of(case: &Path) -> String {
    let error = read(&case.with_extension("stderr"));
    let count = |kind| error.lines().filter(|line| line.starts_with(kind)).count();
    assert_eq!((count("error"), count("warning")), (1, 0), "{}:\n{error}", case.display());
    error
}

fn check_word_for_word(cases: &[PathBuf]) {
    compile(cases);
    for case in cases {
        let error = error_of(case);
        let is_rustc = |line: &str| ["error[", "note:", "= "].iter().any(|start| line.trim_start().starts_with(start));
        let is_ours = error.contains(" help: ") && !error.lines().any(is_rustc);
        assert!(is_ours, "{} quotes rustc: replace its `.stderr` with `{MARK}` comments", case.display());
    }
}

fn check_marked(cases: &[PathBuf]) {
    // trybuild gives an error only by writing it beside its case.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(FOLDER);
    fs::create_dir_all(&folder).unwrap();
    let copy = |case: &PathBuf| {
        let copy = folder.join(case.file_name().unwrap());
        // rustc quotes the source, where a comment would be found in itself.
        let code: String = read(case).split_inclusive('\n').filter(|line| !line.contains(MARK)).collect();
        fs::write(&copy, code).unwrap();
        copy
    };
    let copies: Vec<PathBuf> = cases.iter().map(copy).collect();
    // SAFETY: this program has one test, so no other thread uses the environment.
    unsafe { env::set_var("TRYBUILD", "overwrite") };
    compile(&copies);
    for (case, copy) in cases.iter().zip(&copies) {
        let (source, error, name) = (read(case), error_of(copy), case.file_name().unwrap().display());
        let above = source.lines().position(|line| line.contains(MARK)).unwrap();
        let place = error.lines().find(|line| line.contains("--> ")).unwrap();
        assert!(above == 0 || place.contains(&format!("{name}:{above}:")), "{name} fails elsewhere:\n{error}");
        for (_, expected) in source.lines().filter_map(|line| line.split_once(MARK)) {
            let has_it = |line| expected.split('…').try_fold(line, |rest: &str, part| Some(rest.split_once(part)?.1));
            assert!(error.lines().any(|line| has_it(line).is_some()), "{name} lacks {expected:?}:\n{error}");
        }
    }
}

#[test]
fn each_mistake_gives_exactly_one_error() {
    let mut cases: Vec<PathBuf> = fs::read_dir(FOLDER).unwrap().map(|entry| entry.unwrap().path()).collect();
    cases.retain(|path| path.extension().is_some_and(|extension| extension == "rs"));
    cases.sort();
    let (marked, whole): (Vec<_>, Vec<_>) = cases.into_iter().partition(|case| read(case).contains(MARK));
    check_word_for_word(&whole);
    check_marked(&marked);
}

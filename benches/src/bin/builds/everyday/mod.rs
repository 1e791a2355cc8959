//! What an application with thirty real patterns pays for `tdfa`, `regex` and `regex-lite`.

mod program;

use crate::scratch::{Dependency, Profile, Scratch};
use crate::unit::Unit;
use crate::{programs, sizes};
use program::Usage;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::table::{Table, figure};

const LIBRARIES: [Dependency; 3] = [Dependency::Tdfa, Dependency::Regex, Dependency::RegexLite];

/// A name, a description, and the seconds that it takes.
type Build = (&'static str, &'static str, fn(&Scratch) -> f64);

const BUILDS: [Build; 4] = [
    // A release build keeps no incremental state, so any edit builds the whole crate again.
    ("edit-release", "release, after an edit", |scratch| scratch.rebuild(Profile::Release)),
    ("edit-check", "`cargo check`, after an edit", |scratch| {
        scratch.rebuild(Profile::Check);
        scratch.build_after_edit(Profile::Check)
    }),
    ("clean-debug", "debug, cold", |scratch| scratch.cold_build(Profile::Debug)),
    ("clean-release", "release, cold", |scratch| scratch.cold_build(Profile::Release)),
];

/// With `alone`, only `tdfa` is built.
pub fn report(filter: &Filter, unit: &Unit, alone: bool) {
    let wanted = |name| filter.admits("everyday", name);
    let libraries = if alone { &LIBRARIES[..1] } else { &LIBRARIES };
    let patterns = program::patterns();
    let scratch = |library: Dependency, usage| {
        Scratch::new(&format!("everyday-{}", library.name()), library, &program::source(library, &patterns, usage))
    };
    let each = |measure: &dyn Fn(Dependency) -> f64| libraries.iter().copied().map(measure).collect::<Vec<_>>();
    let in_units = |seconds: &f64| format!("{} U ({} s)", figure(seconds / unit.seconds()), figure(*seconds));

    let mut table = Table::new(["Name", "Figure"].into_iter().chain(libraries.iter().map(|library| library.name())));
    let mut row = |name, what: &str, cells: Vec<String>| table.row(name, [what.to_owned()].into_iter().chain(cells));
    for (name, what, measure) in BUILDS.into_iter().filter(|(name, ..)| wanted(name)) {
        row(name, what, each(&|library| measure(&scratch(library, Usage::Two))).iter().map(in_units).collect());
    }
    if wanted("methods") {
        let [one, all] = [Usage::Captures, Usage::All]
            .map(|usage| each(&|library| scratch(library, usage).rebuild(Profile::Release)));
        row("methods", "release, with only `captures`", one.iter().map(in_units).collect());
        row("methods", "release, with all four", all.iter().map(in_units).collect());
        row("methods", "four over one", all.iter().zip(one).map(|(all, one)| figure(all / one)).collect());
    }
    if wanted("binary") && sizes::has_tools() {
        let added = each(&|library| {
            let empty = Scratch::new("empty", library, &programs::without_patterns());
            sizes::stripped_file(&scratch(library, Usage::Two)) - sizes::stripped_file(&empty)
        });
        row("binary", "KiB added to the stripped file", added.iter().map(|&size| figure(size)).collect());
        let shares = added.iter().map(|size| figure(size / patterns.len() as f64));
        row("binary", "the same, for each pattern", shares.collect());
    }
    table.print(&format!("An application with {} patterns{}:", patterns.len(), unit.note()));
}

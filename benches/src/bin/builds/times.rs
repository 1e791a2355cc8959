//! How long builds take, in seconds of CPU and in U.

use crate::programs;
use crate::scratch::{Dependency, Profile, Scratch};
use crate::unit::Unit;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::table::{Table, figure};

pub fn report(filter: &Filter, unit: &Unit) {
    let mut table = Table::new(["Name", "Build", "Seconds", "U"]);
    let mut row = |name: &str, what: &str, seconds: f64| {
        table.row(name, [what.to_owned(), figure(seconds), figure(seconds / unit.seconds())]);
    };
    let wanted = |name: &str| filter.admits("times", name);
    let with_tdfa = |name, patterns: &[&str]| Scratch::new(name, Dependency::Tdfa, &programs::with_tdfa(patterns));

    if wanted("cold") {
        row("cold", "one pattern, cold, release", with_tdfa("cold", &[programs::DATE]).cold_build(Profile::Release));
    }
    if wanted("dynamic") {
        let scratch = Scratch::new("dynamic", Dependency::Dynamic, &programs::with_dynamic(programs::DATE));
        row("dynamic", "the same by `Regex::new`", scratch.cold_build(Profile::Release));
    }
    if wanted("hundred-debug") {
        let scratch = with_tdfa("hundred", &programs::hundred_patterns());
        row("hundred-debug", "100 patterns, debug", scratch.rebuild(Profile::Debug));
        row("hundred-debug", "the same, incremental", scratch.build_after_edit(Profile::Debug));
    }
    if wanted("hundred-release") {
        let scratch = with_tdfa("hundred", &programs::hundred_patterns());
        row("hundred-release", "100 patterns, release", scratch.rebuild(Profile::Release));
    }
    for (name, profile) in [("grok", Profile::Release), ("agents", Profile::Check)] {
        let patterns = programs::collection(name);
        if wanted(name) && !patterns.is_empty() {
            let what = format!("its {} patterns, {}", patterns.len(), profile.name());
            row(name, &what, with_tdfa(name, &patterns).rebuild(profile));
        }
    }
    for (name, pattern) in [("counted-word", r"(\w{20})"), ("blow-up", "([ab]*)a([ab]{30})")] {
        if wanted(name) {
            let seconds = with_tdfa(name, &[pattern]).rebuild(Profile::Release);
            row(name, &format!("`{pattern}`, release"), seconds);
        }
    }
    for (name, what, source) in [
        ("erased", "a table of 30 erased patterns, release", programs::erased_table()),
        ("large-set", "a set of 1,000 patterns, release", programs::large_set()),
    ] {
        if wanted(name) {
            row(name, what, Scratch::new(name, Dependency::Tdfa, &source).rebuild(Profile::Release));
        }
    }
    for (lexer, source) in programs::PORTS {
        for (dependency, import) in [(Dependency::Tdfa, "use tdfa::like_logos as logos;"), (Dependency::Logos, "")] {
            let name = format!("lexer-{lexer}-{}", dependency.name());
            let Some(scratch) =
                wanted(&name).then(|| Scratch::new(&name, dependency, &programs::lexer(import, source)))
            else {
                continue;
            };
            for profile in [Profile::Debug, Profile::Release] {
                row(&name, profile.name(), scratch.rebuild(profile));
            }
        }
    }
    table.print(&format!("Build times{}:", unit.note()));
}

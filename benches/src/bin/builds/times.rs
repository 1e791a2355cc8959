//! How long builds take, in seconds and in U: a cold release build of the `regex` crate.

use crate::programs;
use crate::scratch::{Dependency, Profile, Scratch};
use std::cell::LazyCell;
use tdfa_bench_harness::arguments::Filter;
use tdfa_bench_harness::table::{Table, figure};

const DATE: &str = r"(\d{4})-(\d{2})-(\d{2})";

pub fn report(filter: &Filter, known_unit: Option<f64>) {
    let unit = LazyCell::new(|| {
        known_unit.unwrap_or_else(|| Scratch::new("unit", Dependency::Regex, &programs::with_regex(DATE)).cold_build())
    });
    let mut table = Table::new(["Name", "Build", "Seconds", "U"]);
    let mut measured = false;
    let mut row = |name: &str, what: &str, seconds: f64| {
        table.row(name, [what.to_owned(), figure(seconds), figure(seconds / *unit)]);
        measured = true;
    };
    let wanted = |name: &str| filter.admits("times", name);
    let with_tdfa = |name, patterns: &[&str]| Scratch::new(name, Dependency::Tdfa, &programs::with_tdfa(patterns));

    if wanted("cold") {
        row("cold", "one pattern, cold, release", with_tdfa("cold", &[DATE]).cold_build());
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
    let collection =
        |name| tdfa_benches::ENTRIES.iter().filter(move |entry| entry.collection == name).map(|entry| entry.pattern);
    for (name, profile) in [("grok", Profile::Release), ("agents", Profile::Check)] {
        let patterns: Vec<_> = collection(name).collect();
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
    let lexers = [
        ("lexer-tdfa", Dependency::Tdfa, programs::tdfa_lexer()),
        ("lexer-logos", Dependency::Logos, programs::logos_lexer()),
    ];
    for (name, dependency, source) in lexers.into_iter().filter(|(name, ..)| wanted(name)) {
        let scratch = Scratch::new(name, dependency, &source);
        for profile in [Profile::Debug, Profile::Release] {
            row(name, &format!("Unicode identifiers, {}", profile.name()), scratch.rebuild(profile));
        }
    }
    if measured {
        let origin = if known_unit.is_some() { "as given" } else { "in this run" };
        table.print(&format!("Build times, where U is {} s {origin}:", figure(*unit)));
    }
}

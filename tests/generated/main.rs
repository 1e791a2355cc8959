//! Macro-expanded code for random patterns and for the emitter's fast paths, against the oracles.
#![allow(deprecated, reason = "random patterns have `\\<` beside a look-around, which the macros warn of")]

mod guard_pages;

use harness::expanded::haystacks;
use harness::expanded::lexer::Tokenizer;
use harness::expanded::searcher::Searcher;
use harness::expanded::set::Set;
use harness::expanded::tag_matcher::TagMatcher;
use harness::partial::groups;
use harness::verdict::assert_all;
use tdfa::Engine;
use tdfa_oracle::expanded::{self, Invocation};
use tdfa_oracle::inputs::{Sampler, VECTOR};
use tdfa_oracle::records::LATE_FAILURES;
use tdfa_oracle::{atomic, ranked, sets};

mod random_tags {
    pub static ALL: &[super::TagMatcher] = &include!(concat!(env!("OUT_DIR"), "/random_tags.rs"));
}
mod tag_records {
    pub static ALL: &[super::TagMatcher] = &include!(concat!(env!("OUT_DIR"), "/tag_records.rs"));
}
mod random_regexes {
    pub static ALL: &[super::Searcher] = &include!(concat!(env!("OUT_DIR"), "/random_regexes.rs"));
}
mod fast_paths {
    pub static ALL: &[super::Searcher] = &include!(concat!(env!("OUT_DIR"), "/fast_paths.rs"));
}
mod late_failures {
    pub static ALL: &[super::Searcher] = &include!(concat!(env!("OUT_DIR"), "/late_failures.rs"));
}
mod backtrackers {
    pub static ALL: &[super::Searcher] = &include!(concat!(env!("OUT_DIR"), "/backtrackers.rs"));
}
mod intricate_look_arounds {
    pub static ALL: &[super::Searcher] = &include!(concat!(env!("OUT_DIR"), "/intricate_look_arounds.rs"));
}
mod atomic_parts {
    pub static ALL: &[tdfa::Regex] = &include!(concat!(env!("OUT_DIR"), "/atomic.rs"));
}
mod random_lexers {
    pub static ALL: &[super::Tokenizer] = &include!(concat!(env!("OUT_DIR"), "/random_lexers.rs"));
}

mod ranked_lexers {
    pub static ALL: &[fn(&str) -> super::ranked::Lexed] = &include!(concat!(env!("OUT_DIR"), "/ranked_lexers.rs"));
}
mod random_sets {
    pub static ALL: &[super::Set] = &include!(concat!(env!("OUT_DIR"), "/random_sets.rs"));
}

fn check_tag_matchers(matchers: &[TagMatcher], invocations: &[Invocation]) {
    assert_eq!(matchers.len(), invocations.len());
    assert_all(matchers.iter().zip(invocations).map(|(matcher, invocation)| matcher.check(invocation)));
}

fn check_searchers(searchers: &[Searcher], invocations: &[Invocation]) {
    assert_eq!(searchers.len(), invocations.len());
    let pairs = searchers.iter().zip(invocations);
    assert_all(pairs.map(|(searcher, invocation)| searcher.check(invocation, &haystacks(invocation))));
}

#[test]
fn random_tags() {
    check_tag_matchers(random_tags::ALL, &expanded::random_tags());
}

#[test]
fn tag_records() {
    check_tag_matchers(tag_records::ALL, &expanded::tag_records());
}

#[test]
fn random_regexes() {
    check_searchers(random_regexes::ALL, &expanded::random_regexes());
}

#[test]
fn fast_paths() {
    check_searchers(fast_paths::ALL, &expanded::fast_paths());
}

#[test]
fn backtrackers() {
    check_searchers(backtrackers::ALL, &expanded::backtrackers());
    let backtracking = backtrackers::ALL.iter().filter(|searcher| searcher.engine == Engine::Backtracking).count();
    assert!(4 * backtracking >= 3 * backtrackers::ALL.len(), "only {backtracking} patterns backtrack");
}

#[test]
fn intricate_look_arounds() {
    check_searchers(intricate_look_arounds::ALL, &expanded::intricate_look_arounds());
    use Engine::*;
    for engine in [Registers, Backtracking, Tables, Multipass, Lazy, Nfa] {
        assert!(intricate_look_arounds::ALL.iter().any(|searcher| searcher.engine == engine), "{engine:?}");
    }
}

#[test]
fn late_failures() {
    assert_all(late_failures::ALL.iter().zip(&expanded::late_failures()).map(|(searcher, invocation)| {
        let (pattern, filler) = LATE_FAILURES.iter().find(|case| case.0 == searcher.pattern).unwrap();
        searcher.check(invocation, &Sampler::new(pattern, invocation.bytes, 0).after_late_failures(filler))
    }));
}

#[test]
fn atomic_parts() {
    let (patterns, texts) = (atomic::expanded(), atomic::texts());
    assert_eq!(atomic_parts::ALL.len(), patterns.len());
    for (regex, (pattern, options)) in atomic_parts::ALL.iter().zip(&patterns) {
        for text in &texts {
            assert_eq!(
                regex.captures(text).map(|found| groups(&found, 0)),
                pattern.first(text),
                "{regex}, {options} on {text}"
            );
        }
    }
}

#[test]
fn random_lexers() {
    let sets = expanded::random_lexers();
    assert_eq!(random_lexers::ALL.len(), sets.len());
    assert_all(random_lexers::ALL.iter().zip(&sets).map(|(lexer, set)| lexer.check(set, &set.sources(VECTOR / 2 + 4))));
}

#[test]
fn ranked_lexers() {
    let (sets, sources) = (ranked::ranked_lexers(), ranked::sources());
    assert_eq!(ranked_lexers::ALL.len(), sets.len());
    for (lex, rules) in ranked_lexers::ALL.iter().zip(&sets) {
        for (source, expected) in sources.iter().zip(ranked::expected(rules)) {
            assert_eq!(lex(source), expected, "{source:?} with {rules:#?}");
        }
    }
}

#[test]
fn random_sets() {
    let sets = sets::expanded_sets();
    assert_eq!(random_sets::ALL.len(), sets.len());
    assert_all(
        random_sets::ALL.iter().zip(&sets).map(|(set, (patterns, options))| set.check(patterns, *options == "bytes")),
    );
}

/// The comparisons above would pass all the same if every pattern fell back to one engine.
#[test]
fn every_engine_is_exercised() {
    let tags = || random_tags::ALL.iter().chain(tag_records::ALL).map(|matcher| matcher.engine);
    for engine in [Engine::Registers, Engine::Tables, Engine::Multipass, Engine::Lazy, Engine::Nfa] {
        assert!(tags().filter(|&used| used == engine).count() >= 10, "{engine:?}");
        assert!(random_regexes::ALL.iter().filter(|used| used.engine == engine).count() >= 10, "{engine:?}");
    }
    let inlined = fast_paths::ALL.iter().filter(|searcher| searcher.engine == Engine::Registers).count();
    assert!(4 * inlined >= 3 * fast_paths::ALL.len(), "only {inlined} fast-path patterns are inlined");
}

/// `tests/cross/run` names the back end that it means to test.
#[test]
fn the_intended_vectors_are_exercised() {
    let known = "avx2,ssse3,sse2,neon,simd128,portable".to_owned();
    let intended = std::env::var("TDFA_BACK_END").unwrap_or(known);
    assert!(intended.split(',').any(|name| name == tdfa::__private::back_end()), "{}", tdfa::__private::back_end());
}

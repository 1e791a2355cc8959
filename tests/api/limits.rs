//! The limits of a forced TDFA. Each refusal names its limit, and `auto` takes the same pattern.

use tdfa_core::{EngineChoice, Notation, Optimizations, Options};

fn assert_refused(pattern: &str, optimizations: Optimizations, limit: &str) {
    let options = Options { notation: Notation::Tags, optimizations, ..Options::default() };
    let forced = Options { engine: EngineChoice::Registers, ..options.clone() };
    let message = tdfa_core::compile(&[pattern], &forced).map(|_| ()).unwrap_err().to_string();
    assert!(message.contains(limit) && message.contains("remove the option"), "{message}");
    assert!(tdfa_core::compile(&[pattern], &options).is_ok());
}

#[test]
fn states() {
    assert_refused("a{100001}", Optimizations::ALL, "100000 TDFA states");
}

#[test]
fn bytes_of_tables() {
    let letters: String = ('a'..='z').chain('A'..='Z').collect();
    assert_refused(&format!("({letters}){{1000}}"), Optimizations::ALL, "8388608 bytes of tables");
}

#[test]
fn steps_of_construction() {
    assert_refused("(a?){4000}", Optimizations::ALL, "15000000 steps of construction");
}

#[test]
fn registers() {
    let tags: String = (1..=800).map(|tag| format!("{tag}a")).collect();
    assert_refused(&tags, Optimizations::NONE, "2048 registers");
}

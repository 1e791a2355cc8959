//! Patterns that own their tables are built, moved, run and dropped. These are small enough for Miri.

use crate::just_in_time::interpreter::Interpreter;
use crate::{Engine, Regex, RegexSet};
use tdfa_core::{EngineChoice, Options};
use tdfa_runtime::__private::{Call, SearchState};

#[test]
fn each_engine_keeps_its_tables_when_it_is_moved() {
    for engine in [EngineChoice::Registers, EngineChoice::Multipass, EngineChoice::Nfa] {
        let built = Interpreter::new(&["([ab]+)c"], &Options { engine, ..Options::default() }).unwrap();
        let moved = std::boxed::Box::new(built);
        let found = moved.find(b"a abc", 0, &mut Call::for_span(), &mut SearchState::new());
        drop(moved);
        assert_eq!((found.start, found.end), (2, 5));
    }
}

#[test]
fn a_clone_outlives_its_original_on_another_thread() {
    for (pattern, text) in [("([ab]+)c", "a abc"), ("^([ab]+)c", "abc"), ("([ab]+)(?=[ab]*c)c", "a abc")] {
        let original = Regex::new(pattern).unwrap();
        assert_eq!(&original.captures(text).unwrap()[1], "ab");
        assert_eq!(original.engine(), Engine::Backtracking, "{pattern}");
        let clone = original.clone();
        drop(original);
        std::thread::spawn(move || assert_eq!(&clone.captures(text).unwrap()[1], "ab")).join().unwrap();
    }
}

#[test]
fn a_set_keeps_its_filter_when_it_is_moved() {
    let set = std::boxed::Box::new(RegexSet::new(["abc", "bcd", "xyz"]).unwrap());
    assert!(set.matches("abcd").eq([0, 1]));
}

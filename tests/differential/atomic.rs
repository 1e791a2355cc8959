//! Atomic groups and possessive quantifiers, among look-arounds of any length.

use harness::interpreter::Interpreter;
use harness::partial::groups;
use harness::verdict::{about, agree, located};
use std::cell::Cell;
use tdfa::dynamic::RegexBuilder;
use tdfa_core::{Notation, Options};
use tdfa_oracle::atomic::{Pattern, texts};

use crate::for_seeds;

/// The first texts are matched by simulation, and the later ones by what is built then.
#[test]
fn the_first_match() {
    let texts = texts();
    for_seeds(400, |rng| {
        let (pattern, history) = (Pattern::random(rng), rng.one_in(3));
        let re = RegexBuilder::new(&pattern.print()).history(history).build().map_err(|error| error.to_string())?;
        let check = |text: &String| {
            located(
                agree("first", re.captures(text).map(|found| groups(&found, 0)), pattern.first(text)),
                text.as_bytes(),
                0,
            )
        };
        about(|| pattern.print(), || texts.iter().rev().try_for_each(check))
    });
}

#[test]
fn the_longest_match() {
    let (texts, under_posix) = (texts(), Cell::new(0));
    for_seeds(300, |rng| {
        let (pattern, posix) = (Pattern::random(rng), rng.one_in(2));
        let notation = if posix { Notation::Regex } else { rng.pick(&[Notation::Tags, Notation::Lexer]) };
        let text = pattern.print();
        // A lazy rule of a lexer ends where the first match would.
        let notation = if text.contains("}?") && !posix { Notation::Tags } else { notation };
        let interpreter = match Interpreter::new(&[&text], &Options { notation, posix, ..Options::default() }) {
            Err(error) => {
                return agree(&format!("{text}: {error}"), posix && error.to_string().contains("`posix`"), true);
            }
            Ok(interpreter) => interpreter,
        };
        under_posix.set(under_posix.get() + usize::from(posix && text.contains("}+")));
        let check = |text: &String| {
            let longest = pattern.matches_at(text, 0).iter().filter_map(|groups| Some(groups[0]?.1)).max();
            located(
                agree("longest", interpreter.anchored(text.as_bytes(), 0).map(|found| found.end), longest),
                text.as_bytes(),
                0,
            )
        };
        about(|| format!("{text}\n  {notation:?}, posix {posix}"), || texts.iter().try_for_each(check))
    });
    assert!(under_posix.get() > 0);
}

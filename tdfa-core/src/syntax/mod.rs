//! The front end: pattern text to tagged expressions, on the parser of `regex-syntax`.

mod brackets;
mod classes;
mod leaves;
pub mod literals;
mod look_around;
mod lower;
mod parse;
mod rules;
mod slots;
mod trie;

use crate::error::{Error, Origin};
use crate::options::Options;

pub use rules::Group;
pub(crate) use rules::{ParsedRule, Syntax};

pub(crate) fn read(patterns: &[&str], options: &Options) -> Result<Syntax, Error> {
    let pieces = parse::pieces(options)?;
    let mut leaves = leaves::Leaves::new(options.bytes);
    let mut rules = Vec::new();
    for (index, text) in patterns.iter().enumerate() {
        let parsed = parse::parse(Origin::Rule(index), text, options, &pieces)?;
        let lowered = lower::lower(&parsed, &pieces, &mut leaves, options)?;
        rules.push(slots::assign(lowered, options.notation)?);
    }
    slots::select_history(&mut rules, options)?;
    Ok(Syntax {
        rules,
        sets: leaves.sets,
        looks: leaves.looks,
        arounds: leaves.arounds.distinct,
        repetitions: leaves.repetitions,
    })
}

/// Checks what can be checked of a piece before its flags and the other pieces are known.
///
/// # Errors
///
/// If it is malformed.
pub fn check_piece(text: &str) -> Result<(), Error> {
    parse::parse_alone(Origin::Piece(0), text, &Options::default()).map(drop)
}

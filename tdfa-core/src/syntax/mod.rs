//! The front end: pattern text to tagged expressions, on the parser of `regex-syntax`.

mod atomic;
mod brackets;
mod classes;
mod firsts;
mod foreign;
mod leaves;
pub mod literals;
mod look_around;
mod lower;
mod parse;
mod possessive;
mod rules;
mod slots;
mod tidy;
mod trie;
mod warnings;

use crate::error::{Error, Origin};
use crate::options::Options;
use leaves::Leaves;

pub use rules::Group;
pub(crate) use rules::{ParsedRule, Syntax};
pub use warnings::warnings;

pub(crate) fn read(patterns: &[&str], options: &Options) -> Result<Syntax, Error> {
    let pieces = parse::pieces(options)?;
    let mut leaves = Leaves::new(options);
    let (mut rules, mut is_extended) = (Vec::new(), false);
    for (index, text) in patterns.iter().enumerate() {
        let parsed = parse::parse(Origin::Rule(index), text, options, &pieces)?;
        let mut lowered = lower::lower(&parsed, &pieces, &mut leaves, options, options.rules.get(index))?;
        lowered.depth = lowered.depth.max(leaves.classes.depth);
        is_extended |= parsed.is_extended;
        rules.push(slots::assign(lowered, options.notation)?);
    }
    slots::select_history(&mut rules, options)?;
    let Leaves { sets, looks, arounds, quotes, classes, .. } = leaves;
    let work = classes.work + patterns.iter().map(|text| text.len()).sum::<usize>();
    let mut syntax =
        Syntax { rules, sets, looks, arounds: arounds.distinct, body_states: arounds.states, quotes, work };
    if is_extended {
        tidy::tidy(&mut syntax);
    }
    Ok(syntax)
}

/// Checks what can be checked of a piece before its flags and the other pieces are known.
///
/// # Errors
///
/// If it is malformed.
pub fn check_piece(text: &str) -> Result<(), Error> {
    // It may be for a derive, where groups can share a name.
    parse::parse_alone(Origin::Piece(0), text, &Options { whole: true, ..Options::default() }).map(drop)
}

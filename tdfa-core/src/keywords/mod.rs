//! The keywords of a lexer that need no states, since a rule for names matches them too.
//!
//! As states, 600 keywords take rustc most of a minute, and every name takes a branch that goes wrong for each letter that
//! it shares with one. So the automaton matches the name, and the runtime looks that up.

mod perfect_hash;
mod spelling;

use crate::expr::Expr;
use crate::syntax::{ParsedRule, Syntax};
use crate::util::ByteSet;
use spelling::{Spelling, Symbols};
use std::collections::HashMap;
use tdfa_runtime::table::keywords::{Case, FOLDED};

/// With the 40 of a usual language, states are a fifth faster on real programs, and take rustc about a second.
const MIN_KEYWORDS: usize = 64;
/// More would not leave an entry's offset in 16 bits.
const MAX_TEXT: usize = 60_000;
/// A rule that matches nothing longer may be meant for keywords alone, so that they could hide it.
const SHORT_RULE: usize = 32;

/// The keywords of a lexer that its automaton leaves out.
#[derive(Clone, Debug)]
pub struct Keywords {
    /// The runtime's `Keywords`.
    pub table: Vec<u8>,
    /// Their rules, in order.
    pub rules: Vec<usize>,
    /// The rules whose tokens are to be looked up.
    pub hosts: Vec<usize>,
    /// So is text that no rule matches, since it may start with a folded character.
    pub folds: bool,
    /// The most bytes in any spelling.
    pub(crate) reach: usize,
}

/// The keywords among the rules, if there are enough.
pub(crate) fn find(syntax: &Syntax) -> Option<Keywords> {
    let (symbols, rules) = (Symbols::new(&syntax.sets), &syntax.rules);
    let spellings: Vec<Option<Spelling>> = rules.iter().map(|rule| symbols.spelling(rule)).collect();
    let mut sharers = HashMap::new();
    spellings.iter().flatten().for_each(|spelling| *sharers.entry(spelling.key()).or_insert(0) += 1);
    let patterns: Vec<(usize, &ParsedRule)> =
        rules.iter().enumerate().filter(|rule| spellings[rule.0].is_none()).collect();

    let (mut found, mut is_host, mut text) = (Vec::new(), vec![false; rules.len()], 0);
    for (index, spelling) in spellings.iter().enumerate().take(u16::MAX.into()) {
        let Some(spelling) = spelling.as_ref().filter(|spelling| sharers[&spelling.key()] == 1) else { continue };
        let rivals: Vec<_> = patterns.iter().filter(|(_, rule)| symbols.may_match(&rule.expr, spelling)).collect();
        // Where it may lose or may hide a rule, the automaton knows which wins, and the errors need that.
        let is_long = |expr: &Expr| expr.length(&syntax.sets).max.is_none_or(|max| max > SHORT_RULE);
        let surely_wins = rivals.iter().all(|(rival, rule)| *rival > index && is_long(&rule.expr));
        let is_name = rivals.iter().any(|(_, rule)| !rule.lazy && symbols.covers(&rule.expr, spelling));
        if surely_wins && is_name && text < MAX_TEXT {
            rivals.iter().for_each(|(rival, _)| is_host[*rival] = true);
            text += size_of::<u32>() + spelling.text.len();
            found.push((index, spelling));
        }
    }
    if found.len() < MIN_KEYWORDS {
        return None;
    }

    // With a folded character, a keyword may start with the token of any rule that starts alike.
    let folding: Vec<_> = found.iter().filter(|(_, spelling)| spelling.case == Case::Unicode).collect();
    let keywords: Vec<usize> = found.iter().map(|&(index, _)| index).collect();
    if !folding.is_empty() {
        let firsts = folding.iter().fold(ByteSet::EMPTY, |all, (_, spelling)| all | spelling.bytes_at(0));
        for (index, rule) in rules.iter().enumerate().filter(|(index, _)| keywords.binary_search(index).is_err()) {
            is_host[index] |= symbols.may_start_with(&rule.expr, firsts);
        }
    }
    let widest = FOLDED.iter().map(|(wide, _)| wide.len()).max()?;
    Some(Keywords {
        table: perfect_hash::write(&found)?,
        rules: keywords,
        hosts: (0..rules.len()).filter(|&index| is_host[index]).collect(),
        folds: !folding.is_empty(),
        reach: folding.iter().map(|(_, spelling)| widest * spelling.text.len()).max().unwrap_or(0),
    })
}

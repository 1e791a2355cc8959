//! Each stage alone, on cases that are small enough to read.

mod automata;
mod code;
mod front_end;
mod keywords;
mod registers;
mod search;

use crate::analysis::Analysis;
use crate::compile::front_end;
use crate::options::{Notation, Optimizations, Options};

/// The expression of the paper's figures.
const EXAMPLE: &str = "(1a2)*3(a|4b)5b*";

fn analysis(pattern: &str, options: Options) -> Analysis<'static> {
    front_end(&[pattern], Box::leak(Box::new(options))).unwrap()
}

fn tags(pattern: &str, optimizations: Optimizations) -> Analysis<'static> {
    analysis(pattern, Options { notation: Notation::Tags, optimizations, ..Options::default() })
}

fn regex(pattern: &str) -> Analysis<'static> {
    analysis(pattern, Options::default())
}

fn class_of(analysis: &Analysis<'_>, byte: u8) -> usize {
    analysis.alphabet.narrow.iter().position(|set| set.contains(byte)).unwrap()
}

//! Checks macro-expanded code. Each generated struct is wrapped in function pointers, so that the
//! checks are compiled once rather than for every pattern.

pub mod lexer;
pub mod searcher;
pub mod set;
pub mod tag_matcher;

use tdfa_oracle::expanded::Invocation;
use tdfa_oracle::expr::Notation;
use tdfa_oracle::generate::WORDS;
use tdfa_oracle::inputs::{Sampler, VECTOR};

/// `str` or `[u8]`.
pub trait Text: AsRef<[u8]> {
    /// `bytes` as this type, which they must be valid for.
    fn from_bytes(bytes: &[u8]) -> &Self;
}

impl Text for str {
    fn from_bytes(bytes: &[u8]) -> &str {
        str::from_utf8(bytes).expect("the haystack is text")
    }
}

impl Text for [u8] {
    fn from_bytes(bytes: &[u8]) -> &[u8] {
        bytes
    }
}

fn describe(invocation: &Invocation, engine: tdfa::Engine) -> String {
    let bytes = if invocation.bytes { "bytes " } else { "" };
    format!("{}\n  {bytes}{} ({engine:?})", invocation.pattern, invocation.options)
}

/// All short inputs, and long ones that match or nearly match.
pub fn haystacks(invocation: &Invocation) -> Vec<Vec<u8>> {
    let (pattern, short) = match &invocation.origin {
        Some((expr, dialect)) => (expr.print(Notation::Regex), dialect.short_inputs()),
        None => (invocation.pattern.clone(), Vec::new()),
    };
    let mut sampler = Sampler::new(&pattern, invocation.bytes, 0);
    // Records are what has long fields.
    let is_record = invocation.origin.as_ref().is_none_or(|(_, dialect)| dialect.symbols == WORDS.symbols);
    let longest_run = if is_record { 2 * VECTOR + 2 } else { VECTOR / 2 + 2 };
    let mut haystacks = [short, sampler.around_matches(longest_run)].concat();
    haystacks.extend([40, 100, 200].map(|length| sampler.document(length)));
    if invocation.has("posix") {
        // The POSIX oracle takes cubic time.
        haystacks.retain(|haystack| haystack.len() <= 20);
    }
    haystacks
}

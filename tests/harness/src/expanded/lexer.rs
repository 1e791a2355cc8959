//! Derived lexers.

use std::ops::Range;

use tdfa_oracle::expanded::RuleSet;
use tdfa_oracle::lexer::{Lexeme, NaiveLexer};

use crate::verdict::{Verdict, about, agree, located};

/// A token's rule and span with the spans in each of its fields, or an error's span.
pub type Item = Result<(usize, Range<usize>, Vec<Vec<Range<usize>>>), Range<usize>>;

/// Lexes a whole source.
pub struct Tokenizer(pub fn(&[u8]) -> Vec<Item>);

/// Wraps a token type, given how to take a token apart into its rule and the slices of its fields.
#[macro_export]
macro_rules! lexer {
    ($token:ident, $text:ty, |$value:ident| $parts:expr) => {
        $crate::expanded::lexer::Tokenizer(|source| {
            let mut items = Vec::new();
            for item in $token::lex(<$text as $crate::expanded::Text>::from_bytes(source)) {
                items.push(match item {
                    Ok(($value, span)) => $crate::expanded::lexer::token(source, span, $parts),
                    Err(error) => Err(error.span()),
                });
            }
            items
        })
    };
}

/// A token whose fields are slices of `source`.
pub fn token<H: AsRef<[u8]> + ?Sized>(
    source: &[u8],
    span: Range<usize>,
    (rule, fields): (usize, Vec<Vec<&H>>),
) -> Item {
    let locate = |slice: &&H| {
        let Range { start, end } = slice.as_ref().as_ptr_range();
        start.addr() - source.as_ptr().addr()..end.addr() - source.as_ptr().addr()
    };
    Ok((rule, span, fields.iter().map(|field| field.iter().map(locate).collect()).collect()))
}

fn expected_item(lexeme: Lexeme, set: &RuleSet) -> Item {
    let (rule, path) = lexeme?;
    let field = |group| {
        let mut iterations = path.iterations(group);
        iterations.split_off(if set.lists { 0 } else { iterations.len().saturating_sub(1) })
    };
    // A variant with no groups holds the whole token.
    let groups = set.rules[rule].1;
    Ok((rule, path.start..path.end, (groups.min(1)..=groups).map(field).collect()))
}

impl Tokenizer {
    /// Checks the tokens, spans, fields and errors of each source.
    pub fn check(&self, set: &RuleSet, sources: &[Vec<u8>]) -> Verdict {
        let naive = NaiveLexer::new(&set.patterns(), set.bytes);
        let skipped = |lexeme: &Lexeme| set.skips && matches!(lexeme, Ok((rule, _)) if rule + 1 == set.rules.len());
        let check_source = |source: &Vec<u8>| {
            let kept = naive.lex(source).into_iter().filter(|lexeme| !skipped(lexeme));
            let expected = kept.map(|lexeme| expected_item(lexeme, set)).collect();
            located(agree("tokens", self.0(source), expected), source, 0)
        };
        let RuleSet { bytes, skips, lists, .. } = set;
        let subject = || format!("{}\n  bytes {bytes}, skips {skips}, lists {lists}", set.patterns().join("   "));
        about(subject, || sources.iter().try_for_each(check_source))
    }
}

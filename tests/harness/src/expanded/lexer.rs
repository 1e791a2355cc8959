//! Derived lexers.

use std::ops::Range;

use tdfa_oracle::expanded::RuleSet;
use tdfa_oracle::lexer::{Lexeme, NaiveLexer, is_boundary};

use crate::verdict::{Verdict, about, agree, located};

/// A token's rule and span with the spans in each of its fields, or an error's span.
pub type Item = Result<(usize, Range<usize>, Vec<Vec<Range<usize>>>), Range<usize>>;

/// The items and, if more text may follow, the position and the context to keep.
pub type Lexed = (Vec<Item>, usize, usize);

/// Lexes a source from an offset. The last argument tells whether more text may follow.
pub struct Tokenizer(pub fn(&[u8], usize, bool) -> Lexed);

/// Wraps a token type, given how to take a token apart into its rule and the slices of its fields.
#[macro_export]
macro_rules! lexer {
    ($token:ident, $text:ty, |$value:ident| $parts:expr) => {
        $crate::expanded::lexer::Tokenizer(|source, start, is_partial| {
            let (mut items, mut partial) =
                (Vec::new(), $token::lex_partial(<$text as $crate::expanded::Text>::from_bytes(source)));
            partial.bump(start);
            let mut whole = partial.clone().into_inner();
            while let Some(item) = if is_partial { partial.next() } else { whole.next() } {
                items.push(match item {
                    Ok(($value, span)) => $crate::expanded::lexer::token(source, span, $parts),
                    Err(error) => Err(error.span()),
                });
            }
            (items, partial.position(), partial.context_len())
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

fn shifted(item: Item, by: usize) -> Item {
    let shift = |span: Range<usize>| span.start + by..span.end + by;
    let (rule, span, fields) = item.map_err(shift)?;
    Ok((rule, shift(span), fields.into_iter().map(|field| field.into_iter().map(shift).collect()).collect()))
}

impl Tokenizer {
    /// The items of `source` when it arrives in parts of `step` bytes, and only the context is kept.
    fn in_parts(&self, source: &[u8], step: usize, bytes: bool) -> Vec<Item> {
        let is_cut = |&place: &usize| bytes || is_boundary(source, place);
        let (mut all, mut kept, mut position) = (Vec::new(), 0, 0);
        for (end, is_partial) in
            (0..source.len()).step_by(step).filter(is_cut).map(|end| (end, true)).chain([(source.len(), false)])
        {
            let (items, reached, context) = self.0(&source[kept..end], position - kept, is_partial);
            all.extend(items.into_iter().map(|item| shifted(item, kept)));
            position = kept + reached;
            kept = (0..=position.saturating_sub(context)).rfind(is_cut).expect("the start is a boundary");
        }
        all
    }

    /// Checks the tokens, spans, fields and errors of each source.
    pub fn check(&self, set: &RuleSet, sources: &[Vec<u8>]) -> Verdict {
        let naive = NaiveLexer::new(&set.patterns(), set.bytes);
        let skipped = |lexeme: &Lexeme| set.skips && matches!(lexeme, Ok((rule, _)) if rule + 1 == set.rules.len());
        let check_source = |source: &Vec<u8>| {
            let kept = naive.lex(source).into_iter().filter(|lexeme| !skipped(lexeme));
            let expected: Vec<_> = kept.map(|lexeme| expected_item(lexeme, set)).collect();
            located(agree("tokens", &self.0(source, 0, false).0, &expected), source, 0)?;
            let step = if source.len() <= 12 { 1 } else { source.len() / 4 };
            located(
                agree(&format!("tokens in parts of {step}"), self.in_parts(source, step, set.bytes), expected),
                source,
                0,
            )
        };
        let RuleSet { bytes, skips, lists, .. } = set;
        let subject = || format!("{}\n  bytes {bytes}, skips {skips}, lists {lists}", set.patterns().join("   "));
        about(subject, || sources.iter().try_for_each(check_source))
    }
}

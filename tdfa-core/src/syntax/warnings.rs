//! What is valid in a pattern, but may not mean what its author thinks.

use super::parse::{self, Parsed, nodes, offsets};
use super::possessive::before_plus;
use crate::error::{Error, Origin};
use crate::options::Options;
use regex_syntax::ast::{AssertionKind, Ast};

/// At most one warning for each of `patterns`, with the name of its kind.
pub fn warnings(patterns: &[&str], options: &Options) -> Vec<(&'static str, Error)> {
    let is_in_pieces = options.defines.iter().any(|(_, text)| is_suspect(text));
    let mut suspects = patterns.iter().enumerate().filter(|(_, text)| is_in_pieces || is_suspect(text)).peekable();
    let Some(Ok(pieces)) = suspects.peek().map(|_| parse::pieces(options)) else { return Vec::new() };
    let parsed = suspects.filter_map(|(index, text)| parse::parse(Origin::Rule(index), text, options, &pieces).ok());
    parsed.filter_map(|parsed| first(&parsed, &pieces, parsed.is_extended)).collect()
}

/// Whether `text` could get a warning, which is quicker to tell than to parse it.
fn is_suspect(text: &str) -> bool {
    let ends_quantifier = |c: char| "*+?}".contains(c) || c.is_whitespace();
    let has_second_plus = text.match_indices('+').any(|(at, _)| text[..at].ends_with(ends_quantifier));
    has_second_plus || text.contains(r"\<") || text.contains(r"\>")
}

/// The first warning in `parsed` or in its pieces. A pattern that `is_extended` was not written for `regex`.
fn first(parsed: &Parsed<'_>, pieces: &[Parsed<'_>], is_extended: bool) -> Option<(&'static str, Error)> {
    nodes(&parsed.ast).into_iter().find_map(|node| match node {
        Ast::Group(group) => first(&pieces[*parsed.references.get(&group.span.start.offset)?], pieces, is_extended),
        Ast::Repetition(second) if !is_extended => {
            let first = parsed.excerpt(offsets(&before_plus(second)?.span));
            let plus = if second.greedy { "+" } else { "+?" };
            let cause = "this `+` is a second quantifier, as in the `regex` crate, and is not possessive";
            let cure = format!("write `(?:{first}){plus}` to repeat again, or `(?>{first})` to be possessive");
            Some(("SECOND_QUANTIFIER", parsed.error(offsets(&second.op.span), cause, cure)))
        }
        Ast::Assertion(assertion) if is_extended => {
            let (angle, side) = match assertion.kind {
                AssertionKind::WordBoundaryStartAngle => ('<', "start"),
                AssertionKind::WordBoundaryEndAngle => ('>', "end"),
                _ => return None,
            };
            let cause = format!(r"`\{angle}` is the {side} of a word, as in the `regex` crate, and is not a literal");
            let cure = format!(r"write `{angle}` for the character, or `\b{{{side}}}` for the {side} of a word");
            Some(("ESCAPED_ANGLE", parsed.error(offsets(&assertion.span), cause, cure)))
        }
        _ => None,
    })
}

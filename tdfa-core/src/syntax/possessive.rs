//! A `+` straight after a quantifier. It is possessive in a pattern that has a look-around or an atomic group, and
//! otherwise a second quantifier, as in `regex`.

use super::parse::{Parsed, nodes, offsets};
use crate::error::Error;
use regex_syntax::ast::{Ast, Repetition, RepetitionKind};

/// The repetition that the `+` of `ast` comes straight after. As in PCRE2, white space under `x` does not part them.
pub(super) fn before_plus(ast: &Repetition) -> Option<&Repetition> {
    match (&ast.op.kind, &*ast.ast) {
        (RepetitionKind::OneOrMore, Ast::Repetition(first)) => Some(first),
        _ => None,
    }
}

/// Whether `text` could have such a `+`, which is quicker to tell than to parse it.
pub(super) fn may_be_in(text: &str) -> bool {
    text.match_indices('+').any(|(at, _)| text[..at].ends_with(|c: char| "*+?}".contains(c) || c.is_whitespace()))
}

/// The warning for the first such `+` in a pattern where it is not possessive, or in its pieces.
pub(super) fn warning(parsed: &Parsed<'_>, pieces: &[Parsed<'_>]) -> Option<Error> {
    nodes(&parsed.ast).into_iter().find_map(|node| match node {
        Ast::Group(group) => warning(&pieces[*parsed.references.get(&group.span.start.offset)?], pieces),
        Ast::Repetition(second) => {
            let first = parsed.excerpt(offsets(&before_plus(second)?.span));
            let plus = if second.greedy { "+" } else { "+?" };
            let cause = "this `+` is a second quantifier, as in the `regex` crate, and is not possessive";
            let cure = format!("write `(?:{first}){plus}` to repeat again, or `(?>{first})` to be possessive");
            Some(parsed.error(offsets(&second.op.span), cause, cure))
        }
        _ => None,
    })
}

//! A `+` straight after a quantifier. It is possessive in a pattern that has a look-around or an atomic group, and
//! otherwise a second quantifier, as in `regex`.

use regex_syntax::ast::{Ast, Repetition, RepetitionKind};

/// The repetition that the `+` of `ast` comes straight after. As in PCRE2, white space under `x` does not part them.
pub(super) fn before_plus(ast: &Repetition) -> Option<&Repetition> {
    match (&ast.op.kind, &*ast.ast) {
        (RepetitionKind::OneOrMore, Ast::Repetition(first)) => Some(first),
        _ => None,
    }
}

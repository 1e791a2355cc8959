//! A `+` straight after a quantifier. It is possessive in a pattern that has a look-around, and otherwise a second
//! quantifier, as in `regex`.
//!
//! If a body can end at only one place, a repetition of it can give back nothing but whole iterations. So it is
//! possessive if it stops only at its greatest count, or where the body does not match again: `x*+` is `x*(?!x)`.

use super::leaves::Leaves;
use super::look_around::{Opening, Refusal, nearest_bytes};
use super::parse::{Parsed, nodes, offsets};
use crate::error::Error;
use crate::expr::{Expr, SymbolSet, Written};
use crate::limits;
use crate::util::ByteSet;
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

/// The warning for the first such `+` in a pattern that has no look-around, or in its pieces.
pub(super) fn warning(parsed: &Parsed<'_>, pieces: &[Parsed<'_>]) -> Option<Error> {
    nodes(&parsed.ast).into_iter().find_map(|node| match node {
        Ast::Group(group) => warning(&pieces[*parsed.references.get(&group.span.start.offset)?], pieces),
        Ast::Repetition(second) => {
            let first = parsed.excerpt(offsets(&before_plus(second)?.span));
            let plus = if second.greedy { "+" } else { "+?" };
            let cause = "this `+` is a second quantifier, as in the `regex` crate, and is not possessive";
            let cure = format!(
                "write `(?:{first}){plus}` to repeat again, or `{first}+(?=)` to be possessive, as any look-around makes it"
            );
            Some(parsed.error(offsets(&second.op.span), cause, cure))
        }
        _ => None,
    })
}

/// What stands for the possessive repetition of `body`.
pub(super) fn lower(
    body: Expr,
    (min, max): (u32, Option<u32>),
    written: Written,
    leaves: &mut Leaves,
) -> Result<Vec<Expr>, Refusal> {
    let length = body.length(&leaves.sets);
    let is_short = length.max.is_some_and(|max| max <= limits::LOOK_AROUND_BYTES);
    if length.min == 0 || !is_short || !has_one_end(&body, &leaves.sets) {
        let cause = "this possessive quantifier is not supported: its body must be 1 to 64 characters that can end at \
                     only one place";
        let cure = "make the parts of the body possessive instead, or remove the `+`; either lets the repetition give \
                    back text, and so may match more";
        return Err((cause.into(), cure));
    }
    let repeat = |body, min, max, sets: &[SymbolSet]| match (min, max) {
        (0, Some(0)) => Vec::new(),
        (1, Some(1)) => Expr::items(&body).to_vec(),
        _ => vec![Expr::repeat(body, min, max, true, written, sets)],
    };
    if max == Some(min) {
        return Ok(repeat(body, min, max, &leaves.sets));
    }
    // Each tag has one place in an expression, and a count needs the body in two.
    if max.is_some_and(|max| max > 1) && !body.tags().is_empty() {
        let cause = "this possessive quantifier is not supported: with a greatest count, its body cannot capture";
        return Err((cause.into(), "put the group or tag around the repetition, where it marks all iterations as one"));
    }
    let not_ahead = Opening { is_behind: false, is_negated: true };
    let no_more = leaves.arounds.add(not_ahead, without_marks(&body, &leaves.sets), &leaves.sets)?;
    let mut stopped = repeat(body.clone(), min, max.map(|max| max - 1), &leaves.sets);
    stopped.push(no_more);
    let Some(max) = max else { return Ok(stopped) };
    let full = repeat(body, max, Some(max), &leaves.sets);
    Ok(vec![Expr::alt(vec![Expr::concat(full), Expr::concat(stopped)], &leaves.sets)])
}

/// Whether all matches of `expr` from one start are sure to have one end.
fn has_one_end(expr: &Expr, sets: &[SymbolSet]) -> bool {
    let is_character = |expr: &Expr| matches!(expr, Expr::Symbol(set) if !sets[set.index()].raw);
    let start_apart = |branches: &[Expr]| {
        let mut taken = ByteSet::EMPTY;
        branches.iter().all(|branch| {
            let firsts = nearest_bytes(branch, false, sets);
            let is_apart = (taken & firsts).is_empty();
            taken |= firsts;
            is_apart && branch.length(sets).min > 0
        })
    };
    let chooses_once = match expr {
        _ if expr.length(sets).fixed().is_some() => return true,
        Expr::Alt(alt) => alt.branches.iter().all(is_character) || start_apart(&alt.branches),
        Expr::Repeat(repeat) => repeat.max == Some(repeat.min),
        _ => true,
    };
    chooses_once && expr.children().iter().all(|child| has_one_end(child, sets))
}

/// `expr` as the body of a look-around: without its tags and the scopes of POSIX.
fn without_marks(expr: &Expr, sets: &[SymbolSet]) -> Expr {
    let is_mark = |item: &&Expr| matches!(item, Expr::Tag(_) | Expr::Enter | Expr::Leave);
    let bare = |item: &Expr| match item {
        Expr::Alt(alt) => Expr::alt(alt.branches.iter().map(|branch| without_marks(branch, sets)).collect(), sets),
        Expr::Repeat(repeat) => {
            // A tag alone may be repeated without a bound, which a body must have.
            let is_empty = repeat.body.length(sets).max == Some(0);
            let (min, max) = if is_empty { (repeat.min.min(1), Some(1)) } else { (repeat.min, repeat.max) };
            repeat.with(without_marks(&repeat.body, sets), min, max, sets)
        }
        leaf => leaf.clone(),
    };
    Expr::concat(expr.items().iter().filter(|item| !is_mark(item)).map(bare).collect())
}

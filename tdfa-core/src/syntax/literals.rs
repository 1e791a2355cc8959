//! Joins the literals of a pattern, where some have flags of their own: `"a"i "b"` is `(?i:a)b`.

use super::look_around::OPENINGS;
use super::parse::{nodes, offsets, parser};
use crate::options::Dialect;
use regex_syntax::ast::Ast;
use std::ops::Range;

/// One string literal of a pattern.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Its value.
    pub text: String,
    /// The letters of the flags that hold inside it.
    pub flags: String,
}

/// The text of a pattern, and where in it each literal starts.
///
/// # Errors
///
/// The index of a literal whose flags cannot be confined to it, because it holds only a part of a
/// group or a class, sets flags for what follows, or lends its last item to a later quantifier.
pub fn join(literals: &[Literal]) -> Result<(String, Vec<usize>), usize> {
    if let [Literal { text, flags }] = literals
        && !flags.is_empty()
    {
        return Ok((format!("(?{flags}){text}"), vec![0]));
    }
    let mut texts: Vec<String> = literals.iter().map(|literal| wrapped(&literal.flags, &literal.text)).collect();
    if let Some(first_flagged) = literals.iter().position(|literal| !literal.flags.is_empty()) {
        let whole = texts.concat();
        match parse(&whole) {
            Some(ast) => keep_alternatives_open(literals, &mut texts, &whole, &ast)?,
            None if parse(&literals.iter().map(|literal| &*literal.text).collect::<String>()).is_some() => {
                return Err(first_flagged);
            }
            // The mistake has nothing to do with the flags, and the compiler will report it.
            None => {}
        }
    }
    let starts = texts.iter().scan(0, |end, text| Some(std::mem::replace(end, *end + text.len())));
    Ok((texts.concat(), starts.collect()))
}

fn parse(text: &str) -> Option<Ast> {
    // Groups of the same length keep the offsets.
    let as_group =
        |text: String, (opening, _): (&str, _)| text.replace(opening, if opening.len() == 3 { "(?:" } else { "(?i:" });
    parser(&Dialect::default()).parse(&OPENINGS.into_iter().fold(text.replace("(?&", "(?:"), as_group)).ok()
}

fn wrapped(flags: &str, text: &str) -> String {
    let ends_in_comment = flags.contains('x') && text.rsplit('\n').next().is_some_and(|line| line.contains('#'));
    match (flags, ends_in_comment) {
        ("", _) => text.to_owned(),
        (_, true) => format!("(?{flags}:{text}\n)"),
        (_, false) => format!("(?{flags}:{text})"),
    }
}

/// Checks that wrapping changes nothing but the flags, and wraps each alternative of a literal alone.
fn keep_alternatives_open(literals: &[Literal], texts: &mut [String], whole: &str, ast: &Ast) -> Result<(), usize> {
    let (nodes, mut end) = (nodes(ast), 0);
    for (index, (Literal { flags, .. }, text)) in literals.iter().zip(texts).enumerate() {
        let place = end..end + text.len();
        end = place.end;
        if flags.is_empty() {
            continue;
        }
        let body = nodes.iter().find_map(|node| body_of_group_at(node, &place)).ok_or(index)?;
        let branches =
            if let Ast::Alternation(alternation) = body { &alternation.asts } else { std::slice::from_ref(body) };
        let is_repeated = |node: &&Ast| matches!(node, Ast::Repetition(outer) if offsets(outer.ast.span()) == place);
        let sets_flags = branches.iter().flat_map(factors).any(|factor| matches!(factor, Ast::Flags(_)));
        let ends_with_one_item = matches!(branches.last().map(factors), Some([_]));
        if sets_flags || !ends_with_one_item && nodes.iter().any(is_repeated) {
            return Err(index);
        }
        if branches.len() > 1 {
            let wrap = |branch: &Ast| wrapped(flags, &whole[offsets(branch.span())]);
            *text = branches.iter().map(wrap).collect::<Vec<_>>().join("|");
        }
    }
    Ok(())
}

fn body_of_group_at<'a>(node: &'a Ast, place: &Range<usize>) -> Option<&'a Ast> {
    match node {
        Ast::Group(group) if offsets(&group.span) == *place => Some(&group.ast),
        _ => None,
    }
}

fn factors(ast: &Ast) -> &[Ast] {
    if let Ast::Concat(concat) = ast { &concat.asts } else { std::slice::from_ref(ast) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn joined(parts: &[(&str, &str)]) -> Result<String, usize> {
        let literal = |&(text, flags): &(&str, &str)| Literal { text: text.into(), flags: flags.into() };
        join(&parts.iter().map(literal).collect::<Vec<_>>()).map(|(text, _)| text)
    }

    #[test]
    fn flags_stay_inside_their_literal() {
        assert_eq!(joined(&[("^a", "im")]).unwrap(), "(?im)^a");
        assert_eq!(joined(&[("(", ""), ("a", "i"), ("+)b", "")]).unwrap(), "((?i:a)+)b");
        assert_eq!(joined(&[("a # )", "x"), (" b", "")]).unwrap(), "(?x:a # )\n) b");
    }

    #[test]
    fn flags_do_not_group_alternatives() {
        assert_eq!(joined(&[("a|b", "i"), ("c", "")]).unwrap(), "(?i:a)|(?i:b)c");
        assert_eq!(joined(&[("(?<!x)a|b", "i"), ("(?=c)", "")]).unwrap(), "(?i:(?<!x)a)|(?i:b)(?=c)");
    }

    #[test]
    fn a_fragment_cannot_have_flags() {
        assert_eq!(joined(&[("[a", ""), ("b", "i"), ("]", "")]), Err(1));
        assert_eq!(joined(&[("(a", "i"), ("b)", "")]), Err(0));
        assert_eq!(joined(&[("ab", "i"), ("+", "")]), Err(0));
        assert_eq!(joined(&[("(?s)a", "i"), (".", "")]), Err(0));
    }
}

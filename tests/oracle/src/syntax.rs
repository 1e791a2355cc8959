//! Questions about pattern text, answered by `regex-syntax`.

use std::ops::Range;

use regex_syntax::ast::{self, Ast, LiteralKind, RepetitionKind, RepetitionRange};
use regex_syntax::hir::Hir;

use crate::look_around::{as_groups, as_optional_parts, removed};

/// Parses the `regex` crate's syntax, if the pattern is valid. The body of a look-around is an optional part.
pub fn try_parse(pattern: &str, bytes: bool) -> Option<Hir> {
    regex_syntax::ParserBuilder::new().utf8(!bytes).build().parse(&as_optional_parts(pattern)).ok()
}

/// Parses a valid pattern.
pub fn parse(pattern: &str, bytes: bool) -> Hir {
    try_parse(pattern, bytes).unwrap_or_else(|| panic!("{pattern} is invalid"))
}

fn children(ast: &Ast) -> &[Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_ref(&group.ast),
        Ast::Repetition(repetition) => std::slice::from_ref(&repetition.ast),
        Ast::Alternation(alternation) => &alternation.asts,
        Ast::Concat(concat) => &concat.asts,
        _ => &[],
    }
}

/// The number of atoms with counted repetition written out, or 0 for bad syntax.
pub fn unrolled_size(pattern: &str) -> usize {
    fn size(ast: &Ast) -> usize {
        use RepetitionRange::{AtLeast, Bounded, Exactly};
        let copies = match ast {
            Ast::Repetition(repetition) => match repetition.op.kind {
                RepetitionKind::Range(Exactly(n) | AtLeast(n) | Bounded(_, n)) => n.max(1) as usize,
                _ => 1,
            },
            _ => 1,
        };
        children(ast).iter().map(size).fold(0, usize::saturating_add).max(1).saturating_mul(copies)
    }
    ast::parse::Parser::new().parse(&as_optional_parts(pattern)).map_or(0, |ast| size(&ast))
}

/// The name of each group of a valid pattern, from group 0. The automaton forgets those under `{0}`.
pub fn group_names(pattern: &str) -> Vec<Option<String>> {
    fn collect(ast: &Ast, names: &mut Vec<Option<String>>) {
        if let Ast::Group(group) = ast {
            match &group.kind {
                ast::GroupKind::CaptureIndex(_) => names.push(None),
                ast::GroupKind::CaptureName { name, .. } => names.push(Some(name.name.clone())),
                ast::GroupKind::NonCapturing(_) => {}
            }
        }
        children(ast).iter().for_each(|child| collect(child, names));
    }
    let mut names = vec![None];
    collect(&ast::parse::Parser::new().parse(pattern).expect(pattern), &mut names);
    names
}

/// Whether a valid pattern is written with a lazy quantifier.
pub fn is_lazy(pattern: &str) -> bool {
    fn has_lazy(ast: &Ast) -> bool {
        matches!(ast, Ast::Repetition(repetition) if !repetition.greedy) || children(ast).iter().any(has_lazy)
    }
    has_lazy(&ast::parse::Parser::new().parse(&removed(pattern)).expect(pattern))
}

/// Whether a pattern has a possessive quantifier, which the matchers here would read as two quantifiers.
pub fn has_possessive(pattern: &str) -> bool {
    fn has_second_plus(ast: &Ast) -> bool {
        matches!(ast, Ast::Repetition(second)
            if second.op.kind == RepetitionKind::OneOrMore && matches!(*second.ast, Ast::Repetition(_)))
            || children(ast).iter().any(has_second_plus)
    }
    let (plain, look_arounds) = as_groups(pattern);
    !look_arounds.is_empty() && ast::parse::Parser::new().parse(&plain).is_ok_and(|ast| has_second_plus(&ast))
}

/// A `tdfa!` pattern with an empty group in place of each tag, and the tags as they are written.
pub fn without_tags(pattern: &str) -> Option<(String, Vec<String>)> {
    fn find_tags(ast: &Ast, tags: &mut Vec<Range<usize>>) {
        if let Ast::Literal(literal) = ast
            && literal.kind == LiteralKind::Verbatim
            && literal.c.is_ascii_digit()
        {
            let at = literal.span.start.offset;
            let start = tags.pop_if(|last| last.end == at).map_or(at, |last| last.start);
            tags.push(start..at + 1);
        }
        children(ast).iter().for_each(|child| find_tags(child, tags));
    }
    let mut tags = Vec::new();
    find_tags(&ast::parse::Parser::new().parse(&as_groups(pattern).0).ok()?, &mut tags);
    let mut plain = pattern.to_owned();
    tags.iter().rev().for_each(|tag| plain.replace_range(tag.clone(), "(?:)"));
    Some((plain, tags.into_iter().map(|tag| pattern[tag].to_owned()).collect()))
}

/// `pattern` with each reference to a piece pasted in as a group, if the result has valid syntax.
///
/// The parser trips over exactly those `(?&name)` that are outside classes, escapes and comments.
pub fn with_pieces(pattern: &str, pieces: &[(&str, &str)]) -> Option<String> {
    let mut pasted = pattern.to_owned();
    while let Err(error) = ast::parse::Parser::new().parse(&as_groups(&pasted).0) {
        let start = error.span().start.offset.checked_sub("(?".len())?;
        let reference = |name: &str| format!("(?&{name})");
        let (name, piece) =
            pieces.iter().find(|(name, _)| pasted.get(start..).unwrap_or("").starts_with(&reference(name)))?;
        // A piece does not inherit `x`, and may end inside a comment.
        pasted.replace_range(start..start + reference(name).len(), &format!("(?-x:{piece}(?x)\n)"));
    }
    Some(pasted)
}

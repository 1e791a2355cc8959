//! POSIX's `[=a=]` and `[.a.]` inside brackets, which the parser takes for nested classes.

use regex_syntax::ast::{Ast, ClassSet, ClassSetItem};
use std::ops::Range;

/// Each `[=c=]` and `[.c.]` with its character, whether or not it is inside brackets.
pub(super) fn single_characters(text: &str) -> Vec<(Range<usize>, char)> {
    let mut found: Vec<(Range<usize>, char)> = Vec::new();
    for (start, _) in text.match_indices('[') {
        let mut rest = text[start + 1..].chars();
        if let (Some(open @ ('=' | '.')), Some(c), Some(close), Some(']')) =
            (rest.next(), rest.next(), rest.next(), rest.next())
            && open == close
            && found.last().is_none_or(|(last, _)| last.end <= start)
        {
            found.push((start..start + 4 + c.len_utf8(), c));
        }
    }
    found
}

/// Every item inside the brackets of `leaf`, at any depth.
pub(super) fn items(leaf: &Ast) -> Vec<&ClassSetItem> {
    let Ast::ClassBracketed(class) = leaf else { return Vec::new() };
    let (mut sets, mut items) = (vec![&class.kind], Vec::new());
    while let Some(set) = sets.pop() {
        let inner = match set {
            ClassSet::BinaryOp(operation) => {
                sets.extend([&*operation.lhs, &*operation.rhs]);
                continue;
            }
            ClassSet::Item(ClassSetItem::Union(union)) => &union.items[..],
            ClassSet::Item(item) => std::slice::from_ref(item),
        };
        for item in inner {
            items.push(item);
            if let ClassSetItem::Bracketed(class) = item {
                sets.push(&class.kind);
            }
        }
    }
    items
}

/// Where the characters of `item` are written, if it is a character or a range.
pub(super) fn character_offsets(item: &ClassSetItem) -> Vec<usize> {
    match item {
        ClassSetItem::Literal(literal) => vec![literal.span.start.offset],
        ClassSetItem::Range(range) => vec![range.start.span.start.offset, range.end.span.start.offset],
        _ => Vec::new(),
    }
}

/// The cause and the cure, if a nested class with this text means something else to POSIX.
pub(super) fn refusal(nested: &str) -> Option<(&'static str, &'static str)> {
    let one_character = r"write one character between the marks, as in `[[=a=]]` or `[[.-.]]`, or `\[` for a bracket";
    match nested.as_bytes() {
        [_, b'=', ..] => Some(("an equivalence class must be one character", one_character)),
        [_, b'.', ..] => Some(("a collating symbol must be one character", one_character)),
        [_, b':', ..] => Some((
            "this is not a POSIX character class",
            "the classes are alnum, alpha, blank, cntrl, digit, graph, lower, print, punct, space, upper and xdigit",
        )),
        _ => None,
    }
}

//! Questions about a pattern whose answers let a peer run it as an expert would write it.

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, Hir, HirKind, Repetition};

pub fn parse(pattern: &str) -> Hir {
    regex_syntax::parse(pattern).expect("a workload's pattern is valid")
}

pub fn class_of(ranges: impl IntoIterator<Item = (char, char)>) -> ClassUnicode {
    ClassUnicode::new(ranges.into_iter().map(|(start, end)| ClassUnicodeRange::new(start, end)))
}

/// The characters of an expression that is a class.
pub fn as_class(hir: &Hir) -> Option<ClassUnicode> {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => Some(class.clone()),
        HirKind::Class(Class::Bytes(class)) => class.to_unicode_class(),
        _ => None,
    }
}

/// The class of a repetition such as `[^ ]+`, which takes all of non-ASCII and counts nothing, and
/// so can run over bytes without decoding them.
pub fn byte_loop(repetition: &Repetition) -> Option<ClassUnicode> {
    let takes_all = |class: &ClassUnicode| {
        let mut refused = class_of([('\u{80}', char::MAX)]);
        refused.difference(class);
        refused.ranges().is_empty()
    };
    as_class(&repetition.sub).filter(|class| repetition.min <= 1 && repetition.max.is_none() && takes_all(class))
}

/// Whether an engine has to know where characters begin and what they are.
pub fn needs_decoding(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(Class::Unicode(class)) => !class.is_ascii(),
        HirKind::Look(_) => hir.properties().look_set().contains_word_unicode(),
        HirKind::Repetition(repetition) if byte_loop(repetition).is_some() => false,
        kind => kind.subs().iter().any(needs_decoding),
    }
}

/// The characters that a match of the sequence `items` can start with.
pub fn first_characters(items: &[Hir]) -> ClassUnicode {
    let mut first = ClassUnicode::empty();
    for item in items {
        match item.kind() {
            HirKind::Literal(literal) => {
                let text = String::from_utf8_lossy(&literal.0);
                first.union(&class_of(text.chars().take(1).map(|c| (c, c))));
            }
            HirKind::Class(_) => first.union(&as_class(item).expect("patterns are for text")),
            HirKind::Concat(items) => first.union(&first_characters(items)),
            kind => {
                for sub in kind.subs() {
                    first.union(&first_characters(std::slice::from_ref(sub)));
                }
            }
        }
        if item.properties().minimum_len() != Some(0) {
            break;
        }
    }
    first
}

/// The groups that take part in every match of `hir`.
pub fn certain_groups(hir: &Hir) -> Vec<usize> {
    match hir.kind() {
        HirKind::Alternation(_) | HirKind::Repetition(Repetition { min: 0, .. }) => Vec::new(),
        HirKind::Capture(capture) => [vec![capture.index as usize], certain_groups(&capture.sub)].concat(),
        kind => kind.subs().iter().flat_map(certain_groups).collect(),
    }
}

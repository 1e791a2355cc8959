//! A workload as the rules of a scanner. A scanner is anchored, so a search needs rules that skip.

use super::expression::{Dialect, Writer};
use crate::peers::syntax::{as_class, class_of, first_characters, parse};
use regex_syntax::hir::{ClassUnicode, Hir, HirKind, Look, Repetition};

/// The expression for a whole line, up to the line feed that is its sentinel.
pub fn line(pattern: &Hir, dialect: Dialect) -> Result<String, String> {
    match split_assertions(pattern) {
        (Some(Look::Start), body, Some(Look::End)) => Writer { dialect, sentinel: '\n' }.sequence(body),
        _ => Err("a pattern for lines that is not anchored at both ends".to_owned()),
    }
}

/// The re2c rules of a search in text that ends with NUL.
pub struct Search {
    /// The pattern, with its last assertion as trailing context.
    pub matched: String,
    /// Text in which no match starts, and which is never longer than a match at the same place.
    pub skipped: Vec<String>,
    /// What to pass over after a failed attempt, where that is more than a byte.
    pub resume: Option<String>,
    /// Whether to pass over `resume` after a match too.
    pub resume_after_match: bool,
}

pub fn search(pattern: &Hir) -> Result<Search, String> {
    let writer = Writer { dialect: Dialect::Re2c, sentinel: '\0' };
    let (before, body, after) = split_assertions(pattern);
    let word = as_class(&parse(r"\w")).expect("it is a class");
    let context = match after {
        None => String::new(),
        Some(Look::EndLF) => r" / [\x00\n]".to_owned(),
        Some(Look::WordUnicode) => format!(r" / ([\x00] | {})", writer.class(&negated(&word))),
        Some(look) => return Err(format!("a search that ends with {look:?}")),
    };
    let mut search = Search {
        matched: writer.sequence(body)? + &context,
        skipped: Vec::new(),
        resume: None,
        resume_after_match: false,
    };
    let run_of = |class: &ClassUnicode| {
        let sub = Box::new(Hir::class(regex_syntax::hir::Class::Unicode(class.clone())));
        writer.expression(&Hir::repetition(Repetition { min: 1, max: None, greedy: true, sub }))
    };
    match before {
        // Attempts are made only at the starts of lines, or of words, so the assertion holds.
        Some(Look::StartLF) => {
            search.resume = Some(format!(r"{}? [\n]?", run_of(&negated(&class_of([('\n', '\n')])))?));
            search.resume_after_match = true;
        }
        Some(Look::WordUnicode) if after == before => {
            search.skipped = vec![run_of(&word)?, run_of(&negated(&word))?];
        }
        Some(look) => return Err(format!("a search that starts with {look:?}")),
        None => {
            search.skipped.push(run_of(&negated(&first_characters(body)))?);
            // An attempt that fails at the start of a leading `x+` would fail all through the run.
            if let Some(class) = leading_run(&body[0]) {
                let mut overlap = first_characters(&body[1..]);
                overlap.intersect(&class);
                if overlap.ranges().is_empty() {
                    search.skipped.push(run_of(&class)?);
                } else {
                    search.resume = Some(run_of(&class)?);
                }
            }
        }
    }
    Ok(search)
}

/// A pattern's first assertion, its items, and its last assertion.
fn split_assertions(pattern: &Hir) -> (Option<Look>, &[Hir], Option<Look>) {
    let items = match pattern.kind() {
        HirKind::Concat(items) => items,
        _ => std::slice::from_ref(pattern),
    };
    let look = |item: Option<&Hir>| match item?.kind() {
        HirKind::Look(look) => Some(*look),
        _ => None,
    };
    let before = look(items.first());
    let items = &items[usize::from(before.is_some())..];
    let after = look(items.last());
    (before, &items[..items.len() - usize::from(after.is_some())], after)
}

/// The class `x` of an item that is `x+`, captured or not.
fn leading_run(item: &Hir) -> Option<ClassUnicode> {
    match item.kind() {
        HirKind::Capture(capture) => leading_run(&capture.sub),
        HirKind::Repetition(Repetition { min: 1, max: None, sub, .. }) => as_class(sub),
        _ => None,
    }
}

fn negated(class: &ClassUnicode) -> ClassUnicode {
    let mut class = class.clone();
    class.negate();
    class
}

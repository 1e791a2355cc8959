//! Look-arounds in pattern text, which the `regex` crate does not know.

use regex_syntax::ast::parse::Parser;
use regex_syntax::ast::{Ast, ErrorKind, GroupKind};

/// What the name of a group that stands for a look-around starts with. Its index follows.
pub const MARK: &str = "__look";

/// One look-around.
#[derive(Clone, Debug)]
pub struct Written {
    /// Its body ends at the position.
    pub is_behind: bool,
    /// Its body must not match.
    pub is_negated: bool,
    /// The body, under the flags that are in force there.
    pub body: String,
}

/// `pattern` with the text that `stand_in` gives for each outermost look-around, and those look-arounds.
pub fn replaced(pattern: &str, stand_in: impl Fn(usize, &Written) -> String) -> (String, Vec<Written>) {
    let (plain, openings) = as_groups(pattern);
    let Ok(ast) = Parser::new().parse(&plain) else { return (pattern.to_owned(), Vec::new()) };
    let mut found = Vec::new();
    outermost(&ast, &mut String::new(), &openings, &mut found);
    let (mut text, mut copied, mut all) = (String::new(), 0, Vec::new());
    for (opening, end, flags) in found {
        let (kind, body) = (&pattern[opening.clone()], &pattern[opening.end..end - 1]);
        let written = Written { is_behind: kind.contains('<'), is_negated: kind.contains('!'), body: flags + body };
        text = text + &pattern[copied..opening.start] + &stand_in(all.len(), &written);
        all.push(written);
        copied = end;
    }
    (text + &pattern[copied..], all)
}

type Opening = std::ops::Range<usize>;

/// `pattern` with each opening that the parser trips over as that of a plain group of the same length, and those openings.
pub fn as_groups(pattern: &str) -> (String, Vec<Opening>) {
    let (mut plain, mut openings) = (pattern.to_owned(), Vec::new());
    while let Err(error) = Parser::new().parse(&plain)
        && *error.kind() == ErrorKind::UnsupportedLookAround
        && plain[error.span().start.offset..].starts_with("(?")
    {
        let span = error.span().start.offset..error.span().end.offset;
        plain.replace_range(span.clone(), if span.len() == 3 { "(?:" } else { "(?U:" });
        openings.push(span);
    }
    (plain, openings)
}

/// Finds the opening, the end and the `flags` of each look-around.
fn outermost(ast: &Ast, flags: &mut String, openings: &[Opening], found: &mut Vec<(Opening, usize, String)>) {
    let setting = |set: &regex_syntax::ast::Flags| {
        let letters = set.items.iter().map(|item| match item.kind {
            regex_syntax::ast::FlagsItemKind::Negation => '-',
            regex_syntax::ast::FlagsItemKind::Flag(flag) => b"imsUuRx"[flag as usize].into(),
        });
        if set.items.is_empty() { String::new() } else { format!("(?{})", letters.collect::<String>()) }
    };
    match ast {
        Ast::Flags(set) => *flags += &setting(&set.flags),
        Ast::Group(group) => {
            match (openings.iter().find(|opening| opening.start == group.span.start.offset), &group.kind) {
                (Some(opening), _) => found.push((opening.clone(), group.span.end.offset, flags.clone())),
                (_, GroupKind::NonCapturing(set)) => {
                    outermost(&group.ast, &mut (flags.clone() + &setting(set)), openings, found)
                }
                _ => outermost(&group.ast, &mut flags.clone(), openings, found),
            }
        }
        Ast::Repetition(repetition) => outermost(&repetition.ast, flags, openings, found),
        Ast::Alternation(alternation) => alternation.asts.iter().for_each(|ast| outermost(ast, flags, openings, found)),
        Ast::Concat(concat) => concat.asts.iter().for_each(|ast| outermost(ast, flags, openings, found)),
        _ => {}
    }
}

/// `pattern` with each body as an optional part, so that samples of it hold what the look-arounds look for.
pub fn as_optional_parts(pattern: &str) -> String {
    replaced(pattern, |_, written| format!("(?:{})?", as_optional_parts(&written.body))).0
}

/// `pattern` with an empty group in place of each.
pub fn removed(pattern: &str) -> String {
    replaced(pattern, |_, _| "(?:)".to_owned()).0
}

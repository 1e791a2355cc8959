//! Parsing, with references to pieces.

use crate::error::{Error, Origin};
use crate::limits;
use regex_syntax::ast::{self, Ast, ErrorKind};
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// A parsed pattern or piece.
pub(super) struct Source<'a> {
    pub origin: Origin,
    pub text: &'a str,
    pub ast: Ast,
    /// The piece that each `(?&name)` stands for, by its offset. The tree holds a group there.
    pub references: HashMap<usize, usize>,
    /// The length of the text with its pieces written out.
    expanded: usize,
}

impl Source<'_> {
    pub fn error(&self, span: Range<usize>, cause: impl Into<String>, cure: impl Into<String>) -> Error {
        Error::new(self.origin, cause, cure).at(self.text, span)
    }
}

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn pieces(defines: &[(String, String)]) -> Result<Vec<Source<'_>>, Error> {
    let mut pieces = Vec::new();
    for (index, (name, text)) in defines.iter().enumerate() {
        if defines[..index].iter().any(|(earlier, _)| earlier == name) {
            let cause = format!("the piece `{name}` is defined twice");
            return Err(Error::new(Origin::Piece(index), cause, "give each piece its own name"));
        }
        let piece = source(Origin::Piece(index), text, defines, index)?;
        pieces.push(with_pieces_counted(piece, &pieces)?);
    }
    Ok(pieces)
}

/// Refuses a source that its pieces make too long, before any of them is written out.
pub(super) fn with_pieces_counted<'a>(mut source: Source<'a>, pieces: &[Source<'_>]) -> Result<Source<'a>, Error> {
    for &piece in source.references.values() {
        source.expanded = source.expanded.saturating_add(pieces[piece].expanded);
    }
    check_length(source.origin, source.expanded).map(|()| source)
}

fn check_length(origin: Origin, length: usize) -> Result<(), Error> {
    if length <= limits::PATTERN_BYTES {
        return Ok(());
    }
    let limit = limits::PATTERN_BYTES;
    let cause = format!("the pattern, with any pieces written out, is longer than the limit of {limit} bytes");
    Err(Error::new(origin, cause, "split it into several patterns"))
}

/// Parses `text`, which may refer to the first `visible` of `defines`.
///
/// The parser does not know `(?&name)`, so each is disguised as `(?:name)`, of the same length.
/// Where that yields no group, the text was in a class, an escape or a comment, and is put back.
pub(super) fn source<'a>(
    origin: Origin,
    text: &'a str,
    defines: &[(String, String)],
    visible: usize,
) -> Result<Source<'a>, Error> {
    check_length(origin, text.len())?;
    let parse = |references: &[Range<usize>]| {
        let mut disguised = text.to_owned();
        for reference in references {
            disguised.replace_range(reference.start + 2..reference.start + 3, ":");
        }
        // The parser also counts concatenations and alternations, so lowering enforces the limit.
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(3 * limits::NESTING as u32 + 8).build();
        parser.parse(&disguised).map_err(|error| explain(origin, text, &error))
    };
    let mut spans = possible_references(text);
    let mut ast = parse(&spans)?;
    if !spans.is_empty() {
        let (groups, possible) = (group_offsets(&ast), spans.len());
        spans.retain(|span| groups.contains(&span.start));
        if spans.len() < possible {
            ast = parse(&spans)?;
        }
    }

    let mut source = Source { origin, text, ast, references: HashMap::new(), expanded: text.len() };
    for span in spans {
        let name = &text[span.start + 3..span.end - 1];
        let (cause, cure) = match defines.iter().position(|(defined, _)| defined == name) {
            Some(piece) if piece < visible => {
                source.references.insert(span.start, piece);
                continue;
            }
            Some(piece) if piece == visible => {
                ("refers to itself", "a piece cannot be recursive; use repetition".into())
            }
            Some(_) => {
                ("is used before it is defined", "a piece may use only earlier ones, and cannot be recursive".into())
            }
            None => {
                ("is not defined", format!("write it out or, in a macro, add the option `define({name} = \"...\")`"))
            }
        };
        return Err(source.error(span, format!("the piece `{name}` {cause}"), cure));
    }
    Ok(source)
}

fn possible_references(text: &str) -> Vec<Range<usize>> {
    let reference = |(start, opening): (usize, &str)| {
        let rest = &text[start + opening.len()..];
        let name = rest.find(|c: char| !c.is_alphanumeric() && c != '_')?;
        (name > 0 && rest[name..].starts_with(')')).then(|| start..start + opening.len() + name + 1)
    };
    text.match_indices("(?&").filter_map(reference).collect()
}

fn group_offsets(ast: &Ast) -> HashSet<usize> {
    let (mut offsets, mut pending) = (HashSet::new(), vec![ast]);
    while let Some(ast) = pending.pop() {
        match ast {
            Ast::Group(group) => {
                offsets.insert(group.span.start.offset);
                pending.push(&group.ast);
            }
            Ast::Repetition(repetition) => pending.push(&repetition.ast),
            Ast::Alternation(alternation) => pending.extend(&alternation.asts),
            Ast::Concat(concat) => pending.extend(&concat.asts),
            _ => {}
        }
    }
    offsets
}

pub(super) fn too_deep(origin: Origin) -> Error {
    let cause = format!("the pattern is nested deeper than the limit of {} levels", limits::NESTING);
    Error::new(origin, cause, "remove groups that only wrap another group")
}

fn explain(origin: Origin, text: &str, error: &ast::Error) -> Error {
    let span = offsets(error.span());
    let cure = match error.kind() {
        ErrorKind::NestLimitExceeded(_) => return too_deep(origin).at(text, span),
        ErrorKind::UnsupportedBackreference => "capture both parts and compare them in Rust",
        ErrorKind::UnsupportedLookAround => "match the context too, and capture the part that you need",
        ErrorKind::GroupUnclosed => r"add `)`, or write `\(` for a literal parenthesis",
        ErrorKind::GroupUnopened => r"add `(`, or write `\)` for a literal parenthesis",
        ErrorKind::ClassUnclosed => r"add `]`, or write `\[` for a literal bracket",
        ErrorKind::ClassRangeInvalid | ErrorKind::ClassRangeLiteral => {
            r"write a range from a lower character to a higher one, or `\-` for a literal hyphen"
        }
        ErrorKind::RepetitionMissing => "put something to repeat before it, or a backslash for the literal character",
        ErrorKind::RepetitionCountInvalid
        | ErrorKind::RepetitionCountDecimalEmpty
        | ErrorKind::RepetitionCountUnclosed
        | ErrorKind::DecimalEmpty
        | ErrorKind::DecimalInvalid => r"write `{n}`, `{n,}` or `{n,m}` with n <= m, or `\{` for a literal brace",
        ErrorKind::GroupNameDuplicate { .. } => "give each group its own name",
        ErrorKind::GroupNameEmpty | ErrorKind::GroupNameInvalid | ErrorKind::GroupNameUnexpectedEof => {
            "write a named group as `(?<name>...)`, with a name that starts with a letter or `_`"
        }
        ErrorKind::FlagUnrecognized => "the flags are i, m, s, R, U, u and x; a piece is written `(?&name)`",
        ErrorKind::EscapeUnrecognized | ErrorKind::EscapeUnexpectedEof => r"write `\\` for a literal backslash",
        _ => "the syntax is that of the `regex` crate; see its documentation",
    };
    Error::new(origin, error.kind().to_string(), cure).at(text, span)
}

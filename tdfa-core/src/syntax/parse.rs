//! Parsing, with look-around, atomic groups, references to pieces and POSIX's bracket forms.
//!
//! The parser knows none of them, so each is first disguised as something that it does know. Where the
//! tree then shows that the text was in a class, an escape or a comment, it is put back.

use super::look_around::{OPENINGS, Opening};
use super::{brackets, foreign};
use crate::error::{Error, Origin, shortened};
use crate::limits;
use crate::options::{Dialect, Options};
use crate::util::sort_by;
use regex_syntax::ast::{self, Ast, ClassSetItem, ErrorKind};
use regex_syntax::hir;
use std::collections::{HashMap, HashSet};
use std::ops::Range;

/// A parsed pattern or piece.
pub(super) struct Parsed<'a> {
    pub origin: Origin,
    written: &'a str,
    dialect: Dialect,
    /// What the parser read, which the offsets of the tree refer to.
    pub text: String,
    disguises: Vec<Disguise>,
    pub ast: Ast,
    /// The piece that each `(?&name)` stands for, by its offset. The tree holds a group there.
    pub references: HashMap<usize, usize>,
    /// The same for each look-around.
    pub look_arounds: HashMap<usize, Opening>,
    /// The offset of each atomic group.
    pub atomic_groups: HashSet<usize>,
    /// The name of each group that is not the first to have it. The tree holds an unnamed group there.
    pub shared_names: HashMap<usize, &'a str>,
    /// It or one of its pieces has a look-around or an atomic group, which `regex` does not take.
    pub is_extended: bool,
    /// The length of the text with its pieces written out.
    expanded: usize,
}

/// Written text that the parser sees in another form.
struct Disguise {
    written: Range<usize>,
    meaning: Meaning,
    form: String,
    /// Where `form` is in the text that the parser reads.
    offset: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Reference,
    LookAround(Opening),
    Atomic,
    SharedName,
    Character,
}

impl Parsed<'_> {
    pub fn error(&self, span: Range<usize>, cause: impl Into<String>, cure: impl Into<String>) -> Error {
        self.locate(Error::new(self.origin, cause, cure), span)
    }

    /// The written text that `span` of the tree comes from.
    fn written_span(&self, span: Range<usize>) -> Range<usize> {
        let written = |offset: usize| match self.disguises
            [..self.disguises.partition_point(|disguise| disguise.offset < offset)]
        {
            [.., ref disguise] => disguise.written.end + offset.saturating_sub(disguise.offset + disguise.form.len()),
            [] => offset,
        };
        written(span.start)..written(span.end)
    }

    /// Points `error` at `span` of the tree.
    pub fn locate(&self, error: Error, span: Range<usize>) -> Error {
        error.at(self.written, self.written_span(span))
    }

    /// The start of `span` of the tree as it is written.
    pub fn excerpt(&self, span: Range<usize>) -> String {
        shortened(&self.written[self.written_span(span)])
    }

    /// The same, and where that is.
    pub fn quote(&self, span: Range<usize>) -> String {
        let place = if matches!(self.origin, Origin::Piece(_)) { " of a piece" } else { "" };
        format!("{}  (at byte {}{place})", self.excerpt(span.clone()), self.written_span(span).start)
    }

    pub fn translation_error(&self, error: &hir::Error) -> Error {
        let cure = match error.kind() {
            hir::ErrorKind::InvalidUtf8 => {
                "match `&[u8]`, with the option `bytes` or with `bytes::Regex`; or wrap this part in `(?u:...)`, where it \
 matches characters and not bytes"
            }
            hir::ErrorKind::UnicodeNotAllowed => {
                r"wrap this part in `(?u:...)`, where it matches characters, and `\w` and `(?i)` follow Unicode"
            }
            _ => r"name a Unicode category, script or property, as in `\p{Lu}` or `\p{Greek}`",
        };
        self.error(offsets(error.span()), error.kind().to_string(), cure)
    }

    /// Parses the written text under the current disguises.
    fn read(&mut self) -> Result<(), Error> {
        let mut copied = 0;
        self.text.clear();
        for disguise in &mut self.disguises {
            self.text += &self.written[copied..disguise.written.start];
            disguise.offset = self.text.len();
            self.text += &disguise.form;
            copied = disguise.written.end;
        }
        self.text += &self.written[copied..];
        self.ast = parser(&self.dialect).parse(&self.text).map_err(|error| syntax_error(self, &error))?;
        Ok(())
    }

    /// Takes off the disguises that did not become a group or a character of a class.
    fn drop_misplaced_disguises(&mut self) -> Result<(), Error> {
        let mut places = HashSet::new();
        for node in nodes(&self.ast) {
            if let Ast::Group(group) = node {
                places.insert((group.span.start.offset, true));
            }
            let characters = brackets::items(node).into_iter().flat_map(brackets::character_offsets);
            places.extend(characters.map(|offset| (offset, false)));
        }
        let mut has_changed = false;
        self.disguises.retain_mut(|disguise| {
            let is_placed = places.contains(&(disguise.offset, disguise.meaning != Meaning::Character));
            if let Meaning::LookAround(_) | Meaning::Atomic = disguise.meaning {
                disguise.form.pop();
                has_changed = true;
            }
            has_changed |= !is_placed;
            is_placed
        });
        if has_changed { self.read() } else { Ok(()) }
    }

    fn refuse_other_posix_forms(&self) -> Result<(), Error> {
        for item in nodes(&self.ast).into_iter().flat_map(brackets::items) {
            if let ClassSetItem::Bracketed(class) = item
                && let Some((cause, cure)) = brackets::refusal(&self.text[offsets(&class.span)])
            {
                return Err(self.error(offsets(&class.span), cause, cure));
            }
        }
        Ok(())
    }
}

/// The parser also counts concatenations and alternations, so lowering enforces the limit on nesting.
pub(super) fn parser(dialect: &Dialect) -> ast::parse::Parser {
    ast::parse::ParserBuilder::new()
        .nest_limit(dialect.nest_limit.unwrap_or(u32::MAX).min(3 * limits::NESTING as u32 + 8))
        .ignore_whitespace(dialect.ignore_whitespace)
        .octal(dialect.octal)
        .build()
}

pub(super) fn offsets(span: &ast::Span) -> Range<usize> {
    span.start.offset..span.end.offset
}

pub(super) fn pieces(options: &Options) -> Result<Vec<Parsed<'_>>, Error> {
    let mut pieces = Vec::new();
    for (index, (name, text)) in options.defines.iter().enumerate() {
        if options.defines[..index].iter().any(|(earlier, _)| earlier == name) {
            let cause = format!("the piece `{name}` is defined twice");
            return Err(Error::new(Origin::Piece(index), cause, "give each piece its own name"));
        }
        pieces.push(parse(Origin::Piece(index), text, options, &pieces)?);
    }
    Ok(pieces)
}

fn check_length(origin: Origin, length: usize) -> Result<(), Error> {
    if length <= limits::PATTERN_BYTES {
        return Ok(());
    }
    let limit = limits::PATTERN_BYTES;
    let cause = format!("the pattern, with any pieces written out, is longer than the limit of {limit} bytes");
    Err(Error::new(origin, cause, "split it into several patterns"))
}

/// Parses `written`, without looking for the pieces that it refers to.
pub(super) fn parse_alone<'a>(origin: Origin, written: &'a str, options: &Options) -> Result<Parsed<'a>, Error> {
    check_length(origin, written.len())?;
    let mut parsed = Parsed {
        origin,
        written,
        dialect: options.dialect,
        text: String::new(),
        disguises: possible_disguises(written, options),
        ast: Ast::empty(ast::Span::splat(ast::Position::new(0, 1, 1))),
        references: HashMap::new(),
        look_arounds: HashMap::new(),
        atomic_groups: HashSet::new(),
        shared_names: HashMap::new(),
        is_extended: false,
        expanded: written.len(),
    };
    parsed.read()?;
    if !parsed.disguises.is_empty() {
        parsed.drop_misplaced_disguises()?;
    }
    for disguise in &parsed.disguises {
        if let Meaning::LookAround(opening) = disguise.meaning {
            parsed.look_arounds.insert(disguise.offset, opening);
            parsed.is_extended = true;
        } else if disguise.meaning == Meaning::Atomic {
            parsed.atomic_groups.insert(disguise.offset);
            parsed.is_extended = true;
        } else if let (Meaning::SharedName, Some((name, _))) =
            (disguise.meaning, group_name(&written[disguise.written.start..]))
        {
            parsed.shared_names.insert(disguise.offset, name);
        }
    }
    Ok(parsed)
}

/// Parses `written`, which may refer to `pieces`: the first of the options' pieces.
pub(super) fn parse<'a>(
    origin: Origin,
    written: &'a str,
    options: &Options,
    pieces: &[Parsed<'_>],
) -> Result<Parsed<'a>, Error> {
    let mut parsed = parse_alone(origin, written, options)?;
    if options.posix {
        parsed.refuse_other_posix_forms()?;
    }
    for disguise in parsed.disguises.iter().filter(|disguise| disguise.meaning == Meaning::Reference) {
        let piece = resolve(&parsed, disguise, options, pieces.len())?;
        parsed.references.insert(disguise.offset, piece);
        parsed.is_extended |= pieces[piece].is_extended;
        parsed.expanded = parsed.expanded.saturating_add(pieces[piece].expanded);
    }
    // This refuses a pattern that its pieces make too long before any of them is written out.
    check_length(origin, parsed.expanded).map(|()| parsed)
}

/// The index of the piece that a reference names, which must be below `visible`.
fn resolve(parsed: &Parsed<'_>, reference: &Disguise, options: &Options, visible: usize) -> Result<usize, Error> {
    let name = name_at(&parsed.written[reference.written.end..]).expect("a reference has a name");
    let (cause, cure) = match options.defines.iter().position(|(defined, _)| defined == name) {
        Some(piece) if piece < visible => return Ok(piece),
        Some(piece) if piece == visible => (
            "refers to itself",
            "a piece cannot be recursive; write out the levels that you need, which bounds the depth".into(),
        ),
        Some(_) => {
            ("is used before it is defined", "a piece may use only earlier ones, and cannot be recursive".into())
        }
        None => (
            "is not defined",
            format!("write it out or, in a macro, add the option `define({name} = \"...\")` or `use(...)`"),
        ),
    };
    let span = reference.offset..reference.offset + "(?&)".len() + name.len();
    Err(parsed.error(span, format!("the piece `{name}` {cause}"), cure))
}

/// `(?&name)` is disguised as `(?:name)`, `(?=` and `(?>` as `(?:`, a second `(?<name>` as `(`, and `[=a=]` as `\x{61}`.
fn possible_disguises(text: &str, options: &Options) -> Vec<Disguise> {
    let (mut disguises, mut names) = (Vec::new(), HashSet::new());
    let mut add = |written, meaning, form| disguises.push(Disguise { written, meaning, form, offset: 0 });
    for (start, _) in text.match_indices("(?") {
        let rest = &text[start..];
        if rest.strip_prefix("(?&").and_then(name_at).is_some() {
            add(start..start + 3, Meaning::Reference, "(?:".to_owned());
        } else if let Some((written, opening)) = OPENINGS.into_iter().find(|known| rest.starts_with(known.0)) {
            // In a class the last character could start a range, so it stays until the place is known.
            let form = format!("(?:{}", &written[written.len() - 1..]);
            add(start..start + written.len(), Meaning::LookAround(opening), form);
        } else if rest.starts_with("(?>") {
            add(start..start + 3, Meaning::Atomic, "(?:>".to_owned());
        } else if let Some((name, length)) = group_name(rest).filter(|_| options.is_derive())
            && !names.insert(name)
            && !rest[length..].trim_start().starts_with('?')
        {
            add(start..start + length, Meaning::SharedName, "(".to_owned());
        }
    }
    for (span, c) in if options.posix { brackets::single_characters(text) } else { Vec::new() } {
        add(span, Meaning::Character, format!(r"\x{{{:X}}}", u32::from(c)));
    }
    sort_by(&mut disguises, &|a, b| a.written.start.cmp(&b.written.start));
    disguises
}

/// The name of the group that `text` opens, if that could be a field's, and the length of the opening.
fn group_name(text: &str) -> Option<(&str, usize)> {
    let inside = text.strip_prefix("(?<").or_else(|| text.strip_prefix("(?P<"))?;
    let (name, rest) = inside.split_at(inside.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    let rest = rest.strip_prefix('>').filter(|_| name.starts_with(|c: char| !c.is_numeric()))?;
    Some((name, text.len() - rest.len()))
}

/// The name at the start of `text`, if a `)` follows it.
fn name_at(text: &str) -> Option<&str> {
    let (name, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    (!name.is_empty() && rest.starts_with(')')).then_some(name)
}

/// The tree and everything inside it, but for the parts of classes.
pub(super) fn nodes(ast: &Ast) -> Vec<&Ast> {
    let (mut nodes, mut next) = (vec![ast], 0);
    while let Some(&node) = nodes.get(next) {
        match node {
            Ast::Group(group) => nodes.push(&group.ast),
            Ast::Repetition(repetition) => nodes.push(&repetition.ast),
            Ast::Alternation(alternation) => nodes.extend(&alternation.asts),
            Ast::Concat(concat) => nodes.extend(&concat.asts),
            _ => {}
        }
        next += 1;
    }
    nodes
}

pub(super) fn too_deep(origin: Origin) -> Error {
    let cause = format!("the pattern is nested deeper than the limit of {} levels", limits::NESTING);
    Error::new(origin, cause, "remove non-capturing groups that only wrap another group")
}

fn syntax_error(parsed: &Parsed<'_>, error: &ast::Error) -> Error {
    let span = offsets(error.span());
    if let Some((span, cause, cure)) = foreign::refusal(&parsed.text, error.kind(), span.start) {
        return parsed.error(span, cause, cure);
    }
    let cure = match error.kind() {
        ErrorKind::NestLimitExceeded(limit) if Some(*limit) == parsed.dialect.nest_limit => "raise `nest_limit`",
        ErrorKind::NestLimitExceeded(_) => return parsed.locate(too_deep(parsed.origin), span),
        ErrorKind::UnsupportedLookAround => {
            return parsed.error(span, "the opening of a look-around has a gap", "write `(?` with nothing between");
        }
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
        ErrorKind::EscapeUnrecognized => r"remove the backslash for the character alone, or write `\\` for both",
        ErrorKind::EscapeUnexpectedEof => r"write `\\` for a literal backslash",
        _ => "the syntax is that of the `regex` crate; see its documentation",
    };
    parsed.error(span, error.kind().to_string(), cure)
}

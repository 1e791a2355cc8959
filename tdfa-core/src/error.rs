//! Errors that name a cause and a cure, and draw carets under the place.

use std::fmt;
use std::ops::Range;
use unicode_width::UnicodeWidthChar;

/// The part of the input that an error is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The pattern with this index.
    Rule(usize),
    /// The piece with this index.
    Piece(usize),
    /// The entry of the history list with this index.
    History(usize),
    /// The choice of engine.
    Engine,
    /// All patterns together.
    Whole,
}

/// Why a pattern was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    origin: Origin,
    cause: String,
    cure: String,
    place: Option<(String, Range<usize>)>,
}

/// Characters shown on each side of the carets, and above them.
const CONTEXT: usize = 40;

impl Error {
    pub(crate) fn new(origin: Origin, cause: impl Into<String>, cure: impl Into<String>) -> Self {
        Self(Box::new(Details { origin, cause: cause.into(), cure: cure.into(), place: None }))
    }

    pub(crate) fn at(mut self, text: &str, span: Range<usize>) -> Self {
        self.0.place = Some((text.to_owned(), span));
        self
    }

    /// The error of a pattern that was compiled alone, as one about the pattern at `index`.
    #[must_use]
    pub fn of_rule(mut self, index: usize) -> Self {
        if matches!(self.0.origin, Origin::Rule(_) | Origin::Whole) {
            self.0.origin = Origin::Rule(index);
        }
        self
    }

    /// The part of the input at fault.
    pub fn origin(&self) -> Origin {
        self.0.origin
    }

    /// The bytes at fault in the text of the pattern or piece.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.place.as_ref().map(|(_, span)| span.clone())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.cause)?;
        if let Some((text, span)) = &self.0.place {
            draw_carets(f, text, span)?;
        }
        write!(f, "\nhelp: {}", self.0.cure)
    }
}

impl std::error::Error for Error {}

fn draw_carets(f: &mut fmt::Formatter<'_>, text: &str, span: &Range<usize>) -> fmt::Result {
    let line_start = text[..span.start].rfind('\n').map_or(0, |newline| newline + 1);
    let line_end = text[span.start..].find('\n').map_or(text.len(), |newline| span.start + newline);
    let span_end = span.end.min(line_end);

    let earlier = &text[line_start..span.start];
    let mut before = match earlier.char_indices().rev().nth(CONTEXT) {
        Some((cut, _)) => format!("...{}", printable(&earlier[cut..])),
        None => printable(earlier),
    };
    if text.contains('\n') {
        before = format!("line {}: {before}", text[..line_start].matches('\n').count() + 1);
    }
    let (marked, after) = (shortened(&text[span.start..span_end]), shortened(&text[span_end..line_end]));
    let (indent, carets) = (" ".repeat(width(&before)), "^".repeat(width(&marked).max(1)));
    write!(f, "\n    {before}{marked}{after}\n    {indent}{carets}")
}

pub(crate) fn shortened(text: &str) -> String {
    match text.char_indices().nth(CONTEXT) {
        Some((cut, _)) => format!("{}...", printable(&text[..cut])),
        None => printable(text),
    }
}

/// Spells out the characters that would move a terminal's cursor or turn the text around.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

fn width(text: &str) -> usize {
    text.chars().filter_map(UnicodeWidthChar::width).sum()
}

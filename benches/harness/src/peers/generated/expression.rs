//! A pattern's syntax tree, written as an expression over bytes for re2c or Ragel.
//!
//! Group `n` lies between the tags `t{2n}` and `t{2n+1}`. Neither tool has lazy repetition, so it
//! is written as greedy; the check of every offset shows whether that is the same on a haystack.

use crate::peers::syntax::{as_class, byte_loop, certain_groups, class_of};
use regex_syntax::hir::{ClassUnicode, Hir, HirKind, Repetition};
use regex_syntax::utf8::Utf8Sequences;

/// The generator that reads the expression.
#[derive(Clone, Copy, PartialEq)]
pub enum Dialect {
    Re2c,
    Ragel,
}

/// Writes expressions that stop at a sentinel, and so need no bounds checks.
pub struct Writer {
    pub dialect: Dialect,
    pub sentinel: char,
}

impl Writer {
    /// The concatenation of `items`.
    pub fn sequence(&self, items: &[Hir]) -> Result<String, String> {
        let items: Result<Vec<_>, _> = items.iter().map(|item| self.expression(item)).collect();
        Ok(format!("({})", items?.join(" ")))
    }

    pub fn expression(&self, hir: &Hir) -> Result<String, String> {
        Ok(match hir.kind() {
            HirKind::Empty => "\"\"".to_owned(),
            HirKind::Literal(literal) => {
                let bytes: Vec<_> = literal.0.iter().map(|&b| self.bytes(&[(b, b)])).collect();
                format!("({})", bytes.join(" "))
            }
            HirKind::Class(_) => self.class(&as_class(hir).ok_or("a class of raw bytes")?),
            HirKind::Look(look) => return Err(format!("the assertion {look:?} inside a pattern")),
            HirKind::Repetition(repetition) => self.repetition(repetition)?,
            HirKind::Capture(capture) => {
                let (open, body) = (2 * capture.index, self.expression(&capture.sub)?);
                format!("({} {body} {})", self.tag(open), self.tag(open + 1))
            }
            HirKind::Concat(items) => self.sequence(items)?,
            HirKind::Alternation(branches) => {
                let branches: Result<Vec<_>, _> = branches.iter().map(|b| self.branch(b)).collect();
                format!("({})", branches?.join(" | "))
            }
        })
    }

    fn repetition(&self, repetition: &Repetition) -> Result<String, String> {
        let body = match byte_loop(repetition) {
            Some(class) => self.bytes(&[self.ascii_ranges(&class), vec![(0x80, 0xFF)]].concat()),
            None if repetition.min == 0 => self.branch(&repetition.sub)?,
            None => self.expression(&repetition.sub)?,
        };
        Ok(match (repetition.min, repetition.max) {
            (0, None) => format!("({body}*)"),
            (1, None) => format!("({body}+)"),
            (0, Some(1)) => format!("({body}?)"),
            (min, None) => format!("({body}{{{min},}})"),
            (min, Some(max)) if min == max => format!("({body}{{{min}}})"),
            (min, Some(max)) => format!("({body}{{{min},{max}}})"),
        })
    }

    /// An expression that a match may bypass. Ragel runs the actions of paths that fail later, so
    /// there the groups are kept only when the path leaves the branch.
    fn branch(&self, hir: &Hir) -> Result<String, String> {
        let body = self.expression(hir)?;
        let tags = certain_groups(hir).into_iter().flat_map(|group| [2 * group, 2 * group + 1]);
        let keep: String = tags.map(|tag| format!("kept{tag} = t{tag}; ")).collect();
        if self.dialect == Dialect::Re2c || keep.is_empty() {
            return Ok(body);
        }
        Ok(format!("({body} %{{ {keep}}})"))
    }

    fn tag(&self, tag: u32) -> String {
        match self.dialect {
            Dialect::Re2c => format!("@t{tag}"),
            Dialect::Ragel => format!("(zlen %{{ t{tag} = p; }})"),
        }
    }

    /// One character of `class`, in UTF-8.
    pub fn class(&self, class: &ClassUnicode) -> String {
        let ascii = self.ascii_ranges(class);
        let mut choices = Vec::from_iter((!ascii.is_empty()).then(|| self.bytes(&ascii)));
        let mut rest = class_of([('\u{80}', char::MAX)]);
        rest.intersect(class);
        for sequence in rest.iter().flat_map(|range| Utf8Sequences::new(range.start(), range.end())) {
            let bytes = sequence.as_slice().iter().map(|r| self.bytes(&[(r.start, r.end)]));
            choices.push(bytes.collect::<Vec<_>>().join(" "));
        }
        format!("({})", choices.join(" | "))
    }

    fn ascii_ranges(&self, class: &ClassUnicode) -> Vec<(u8, u8)> {
        let mut ascii = class_of([('\0', '\x7F')]);
        ascii.intersect(class);
        ascii.difference(&class_of([(self.sentinel, self.sentinel)]));
        ascii.iter().map(|range| (range.start() as u8, range.end() as u8)).collect()
    }

    /// One byte of `ranges`.
    fn bytes(&self, ranges: &[(u8, u8)]) -> String {
        let ranges = ranges.iter();
        match self.dialect {
            Dialect::Re2c => {
                let ranges = ranges.map(|(low, high)| format!(r"\x{low:02X}-\x{high:02X}"));
                format!("[{}]", ranges.collect::<String>())
            }
            Dialect::Ragel => {
                let ranges = ranges.map(|(low, high)| format!("{low}..{high}"));
                format!("({})", ranges.collect::<Vec<_>>().join(" | "))
            }
        }
    }
}

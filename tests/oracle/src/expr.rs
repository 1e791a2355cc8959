//! Tagged expressions, and how they are written in each notation.

use std::fmt;
use std::rc::Rc;

use regex_automata::util::look::{Look, LookMatcher};
use regex_syntax::hir::{Class, Hir, HirKind};

use crate::pike::Pike;
use crate::syntax::parse;

/// A literal, a class or an assertion.
#[derive(Clone)]
pub struct Atom {
    text: String,
    meaning: Hir,
    /// If it is a look-around, a pattern of that alone.
    look_around: Option<Rc<Pike>>,
}

impl fmt::Debug for Atom {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Atom {
    /// The atom that is written as `text`.
    pub fn new(text: &str) -> Self {
        Self { text: text.to_owned(), meaning: parse(text, true), look_around: None }
    }

    /// The look-around that is written as `text`.
    pub fn look_around(text: String) -> Self {
        Self { look_around: Some(Rc::new(Pike::new(&text, true).expect(&text))), text, meaning: Hir::empty() }
    }

    /// Where the atom ends, if it matches at `at`.
    pub fn step(&self, haystack: &[u8], at: usize) -> Option<usize> {
        if let Some(pattern) = &self.look_around {
            return pattern.preferred_path(haystack, at).map(|_| at);
        }
        let rest = &haystack[at..];
        let length = match self.meaning.kind() {
            HirKind::Literal(literal) => rest.starts_with(&literal.0).then_some(literal.0.len()),
            HirKind::Class(Class::Bytes(class)) => {
                let byte = rest.first()?;
                class.iter().any(|range| (range.start()..=range.end()).contains(byte)).then_some(1)
            }
            HirKind::Class(Class::Unicode(class)) => {
                let next = rest[..rest.len().min(4)].utf8_chunks().next()?.valid().chars().next()?;
                let found = class.iter().any(|range| (range.start()..=range.end()).contains(&next));
                found.then_some(next.len_utf8())
            }
            HirKind::Look(look) => {
                let look = Look::from_repr(look.as_repr()).expect("the two crates number alike");
                LookMatcher::new().matches(look, haystack, at).then_some(0)
            }
            _ => panic!("{} is not an atom", self.text),
        };
        length.map(|length| at + length)
    }
}

/// An expression with numbered slots.
#[derive(Clone, Debug)]
pub enum Expr {
    /// See [`Atom`].
    Atom(Atom),
    /// The tag of this slot, which is written as one more.
    Tag(usize),
    /// A group with its opening slot. The next slot closes it.
    Capture(usize, Box<Expr>),
    /// Each part in turn. With no parts, the empty string.
    Concat(Vec<Expr>),
    /// One of the branches.
    Alt(Vec<Expr>),
    /// A body and how often it occurs.
    Repeat(Box<Expr>, Quantifier),
}

/// How often the body of a repetition occurs.
#[derive(Clone, Copy, Debug)]
pub struct Quantifier {
    /// The least count.
    pub min: usize,
    /// The greatest count, if there is one.
    pub max: Option<usize>,
    /// Fewer iterations are preferred.
    pub lazy: bool,
}

/// How an expression is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    /// For `tdfa!`: bare tags, and named groups.
    Tags,
    /// For `regex!`: numbered groups.
    Regex,
    /// For lexers: the groups are named `g1`, `g2` and so on.
    Lexer,
}

impl Expr {
    /// The expressions directly inside this one.
    pub fn children(&self) -> &[Expr] {
        match self {
            Self::Atom(_) | Self::Tag(_) => &[],
            Self::Capture(_, body) | Self::Repeat(body, _) => std::slice::from_ref(body),
            Self::Concat(parts) | Self::Alt(parts) => parts,
        }
    }

    /// The slots in this expression, in written order. What is repeated zero times is not there.
    pub fn slots(&self) -> Vec<usize> {
        let inner = self.children().iter().flat_map(Self::slots);
        match *self {
            Self::Tag(slot) => vec![slot],
            Self::Capture(open, _) => [open].into_iter().chain(inner).chain([open + 1]).collect(),
            Self::Repeat(_, Quantifier { max: Some(0), .. }) => Vec::new(),
            _ => inner.collect(),
        }
    }

    /// The levels of expressions inside each other.
    pub fn depth(&self) -> usize {
        1 + self.children().iter().map(Self::depth).max().unwrap_or(0)
    }

    /// The number of bare tags.
    pub fn tag_count(&self) -> usize {
        match self {
            Self::Tag(_) => 1,
            _ => self.children().iter().map(Self::tag_count).sum(),
        }
    }

    /// The pattern. Outside [`Notation::Tags`] the tags are left out.
    pub fn print(&self, notation: Notation) -> String {
        let open = if notation == Notation::Tags { "(" } else { "(?:" };
        let grouped = |expr: &Self| format!("{open}{})", expr.print(notation));
        match self {
            Self::Atom(atom) => atom.text.clone(),
            Self::Tag(slot) if notation == Notation::Tags => (slot + 1).to_string(),
            Self::Tag(_) => String::new(),
            Self::Capture(_, body) if notation == Notation::Regex => {
                format!("({})", body.print(notation))
            }
            Self::Capture(slot, body) => format!("(?<g{}>{})", slot / 2, body.print(notation)),
            Self::Concat(parts) => parts.iter().fold(String::new(), |text, part| {
                let next = match part {
                    Self::Concat(_) | Self::Alt(_) => grouped(part),
                    Self::Tag(_) if text.ends_with(|c: char| c.is_ascii_digit()) => grouped(part),
                    _ => part.print(notation),
                };
                text + &next
            }),
            Self::Alt(branches) => {
                let print = |branch: &Self| match branch {
                    Self::Alt(_) => grouped(branch),
                    _ => branch.print(notation),
                };
                branches.iter().map(print).collect::<Vec<_>>().join("|")
            }
            Self::Repeat(body, quantifier) => match &**body {
                Self::Atom(atom) if !is_word(&atom.text) => format!("{}{quantifier}", atom.text),
                Self::Capture(..) => format!("{}{quantifier}", body.print(notation)),
                _ => format!("{}{quantifier}", grouped(body)),
            },
        }
    }
}

/// Whether a quantifier after `text` would take only its last character.
fn is_word(text: &str) -> bool {
    text.chars().count() > 1 && !text.starts_with(['\\', '[', '('])
}

impl fmt::Display for Quantifier {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (0, None) => write!(f, "*"),
            (1, None) => write!(f, "+"),
            (0, Some(1)) => write!(f, "?"),
            (min, None) => write!(f, "{{{min},}}"),
            (min, Some(max)) if min == max => write!(f, "{{{min}}}"),
            (min, Some(max)) => write!(f, "{{{min},{max}}}"),
        }?;
        f.write_str(if self.lazy { "?" } else { "" })
    }
}

//! Tagged expressions: the paper's regular expressions, with classes, assertions and scopes.

use crate::look::Look;
use crate::util::{ByteSet, id};
use std::ops::Range;

id!(
    /// A set of symbols.
    pub(crate) SetId
);
id!(
    /// A tag. Tags are numbered from left to right, so those of a subexpression form a range.
    pub(crate) TagId
);

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Expr {
    Symbol(SetId),
    Look(Look),
    Around(Box<Around>),
    /// A look-ahead with no bound, at the end of a rule. It is matched after the rule, whose end a tag keeps.
    Trailing(Box<Expr>),
    Tag(TagId),
    /// Opens a subexpression that POSIX makes as long as it can. Paired in the same `Concat`.
    Enter,
    Leave,
    /// Holds no `Concat` directly. Empty, it matches the empty string.
    Concat(Vec<Expr>),
    Alt(Box<Alt>),
    Repeat(Box<Repeat>),
}

/// A look-around. Automata treat it as a question about a position.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LookAround {
    pub is_behind: bool,
    pub is_negated: bool,
    /// It has no tags.
    pub body: Expr,
    /// Testing it wherever it is asked may not be linear, so a call counts that work, and can answer for all places at once.
    pub is_counted: bool,
    pub written: Written,
}

/// A use of a [`LookAround`].
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Around {
    /// Its index among those of the pattern.
    pub index: usize,
    pub is_behind: bool,
    /// Where it holds, the nearest byte on its side is one of these.
    pub nearest: ByteSet,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Alt {
    pub branches: Vec<Expr>,
    summary: Summary,
}

/// What the stages ask about a subexpression, kept so that deep nesting is not walked again and again.
#[derive(Clone, Debug, PartialEq)]
struct Summary {
    length: Length,
    tags: Range<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Repeat {
    pub body: Expr,
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
    pub written: Written,
    summary: Summary,
}

/// Which of a pattern's quoted parts this is, for messages. It is no part of the meaning.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Written(pub usize);

impl PartialEq for Written {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Repeat {
    /// Whether it is `x*` or `x+` for one symbol.
    pub fn is_open_run(&self) -> bool {
        matches!(self.body, Expr::Symbol(_)) && self.greedy && self.min <= 1 && self.max.is_none()
    }

    /// The same repetition of another body, or with other counts.
    pub fn with(&self, body: Expr, min: u32, max: Option<u32>, sets: &[SymbolSet]) -> Expr {
        Expr::repeat(body, min, max, self.greedy, self.written, sets)
    }
}

/// The characters or bytes that one step of a pattern accepts.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct SymbolSet {
    /// Sorted inclusive ranges.
    pub ranges: Vec<(u32, u32)>,
    /// The values are bytes, and some are above 0x7F.
    pub raw: bool,
}

impl SymbolSet {
    /// Whether it holds a character of more than one byte.
    pub fn is_wide(&self) -> bool {
        !self.raw && self.ranges.last().is_some_and(|range| range.1 > 0x7F)
    }

    /// The symbols of one byte.
    pub fn single_bytes(&self) -> ByteSet {
        let top = if self.raw { 0xFF } else { 0x7F };
        let ranges = self.ranges.iter().take_while(|range| range.0 <= top);
        ranges.fold(ByteSet::EMPTY, |all, range| all | ByteSet::range(range.0 as u8, range.1.min(top) as u8))
    }

    /// The set as a string of sets of bytes, if it is one.
    pub fn spelling(&self) -> Option<Vec<ByteSet>> {
        match self.ranges[..] {
            [] => None,
            _ if !self.is_wide() => Some(vec![self.single_bytes()]),
            [(first, last)] if first == last => {
                Some(char::from_u32(first)?.to_string().bytes().map(|byte| ByteSet::range(byte, byte)).collect())
            }
            _ => None,
        }
    }

    fn length(&self) -> Length {
        let width = |value: u32| match value {
            0x80.. if !self.raw => 2 + usize::from(value >= 0x800) + usize::from(value >= 0x1_0000),
            _ => 1,
        };
        let min = self.ranges.first().map_or(1, |range| width(range.0));
        Length { min, max: Some(self.ranges.last().map_or(1, |range| width(range.1))) }
    }
}

/// Bounds on the bytes that an expression matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Length {
    pub min: usize,
    pub max: Option<usize>,
}

impl Length {
    pub const ZERO: Self = Self { min: 0, max: Some(0) };

    pub fn then(self, next: Self) -> Self {
        let max = self.max.zip(next.max).and_then(|(a, b)| a.checked_add(b));
        Self { min: self.min.saturating_add(next.min), max }
    }

    pub fn or(self, other: Self) -> Self {
        Self { min: self.min.min(other.min), max: self.max.zip(other.max).map(|(a, b)| a.max(b)) }
    }

    pub fn repeated(self, min: u32, max: Option<u32>) -> Self {
        let max = match (self.max, max) {
            (Some(0), _) | (_, Some(0)) => Some(0),
            (each, times) => each.zip(times).and_then(|(each, times)| each.checked_mul(times as usize)),
        };
        Self { min: self.min.saturating_mul(min as usize), max }
    }

    pub fn fixed(self) -> Option<usize> {
        self.max.filter(|&max| max == self.min)
    }
}

impl Expr {
    pub const EMPTY: Self = Self::Concat(Vec::new());

    pub fn concat(mut items: Vec<Self>) -> Self {
        match items.len() {
            1 => items.remove(0),
            _ => Self::Concat(items),
        }
    }

    pub fn alt(branches: Vec<Self>, sets: &[SymbolSet]) -> Self {
        let length = branches.iter().map(|branch| branch.length(sets)).reduce(Length::or).unwrap_or(Length::ZERO);
        Self::Alt(Box::new(Alt { summary: Summary { length, tags: tags_of(&branches) }, branches }))
    }

    pub fn repeat(body: Self, min: u32, max: Option<u32>, greedy: bool, written: Written, sets: &[SymbolSet]) -> Self {
        let summary = Summary { length: body.length(sets).repeated(min, max), tags: body.tags() };
        Self::Repeat(Box::new(Repeat { body, min, max, greedy, written, summary }))
    }

    /// The factors of the expression: itself, unless it is a concatenation.
    pub fn items(&self) -> &[Self] {
        match self {
            Self::Concat(items) => items,
            other => std::slice::from_ref(other),
        }
    }

    pub fn is_marker(&self) -> bool {
        matches!(self, Self::Tag(_) | Self::Enter | Self::Leave)
    }

    pub fn is_assertion(&self) -> bool {
        matches!(self, Self::Look(_) | Self::Around(_) | Self::Trailing(_))
    }

    /// The parts of a match that it consists of. An assertion has none.
    pub fn children(&self) -> &[Self] {
        match self {
            Self::Concat(items) => items,
            Self::Alt(alt) => &alt.branches,
            Self::Repeat(repeat) => std::slice::from_ref(&repeat.body),
            _ => &[],
        }
    }

    pub fn children_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Concat(items) => items,
            Self::Alt(alt) => &mut alt.branches,
            Self::Repeat(repeat) => std::slice::from_mut(&mut repeat.body),
            _ => &mut [],
        }
    }

    pub fn length(&self, sets: &[SymbolSet]) -> Length {
        match self {
            Self::Symbol(set) => sets[set.index()].length(),
            Self::Concat(items) => items.iter().fold(Length::ZERO, |length, item| length.then(item.length(sets))),
            Self::Alt(alt) => alt.summary.length,
            Self::Repeat(repeat) => repeat.summary.length,
            _ => Length::ZERO,
        }
    }

    /// The fewest symbols in a match.
    pub fn least_symbols(&self) -> usize {
        let of_children = self.children().iter().map(Self::least_symbols);
        match self {
            Self::Symbol(_) => 1,
            Self::Alt(_) => of_children.min().unwrap_or(0),
            Self::Repeat(repeat) => repeat.body.least_symbols().saturating_mul(repeat.min as usize),
            _ => of_children.fold(0, usize::saturating_add),
        }
    }

    /// The bytes in its matches, with `wide` standing for those of any wide character.
    pub fn bytes(&self, sets: &[SymbolSet], wide: ByteSet) -> ByteSet {
        let mut bytes = ByteSet::EMPTY;
        self.walk(&mut |expr| {
            if let Self::Symbol(set) = expr {
                let set = &sets[set.index()];
                bytes |= set.single_bytes() | if set.is_wide() { wide } else { ByteSet::EMPTY };
            }
        });
        bytes
    }

    /// The expression for the reversed strings, without tags, and without assertions unless they are wanted.
    pub fn reversed(&self, with_looks: bool, sets: &[SymbolSet]) -> Self {
        let inner = |expr: &Self| expr.reversed(with_looks, sets);
        match self {
            Self::Symbol(set) => Self::Symbol(*set),
            Self::Look(look) if with_looks => Self::Look(look.mirrored()),
            Self::Around(_) if with_looks => self.clone(),
            // The forward DFA has read it too.
            Self::Trailing(body) if with_looks => inner(body),
            Self::Look(_) | Self::Around(_) | Self::Trailing(_) | Self::Tag(_) | Self::Enter | Self::Leave => {
                Self::EMPTY
            }
            Self::Concat(items) => {
                Self::concat(items.iter().rev().filter(|item| !item.is_marker()).map(inner).collect())
            }
            Self::Alt(alt) => Self::alt(alt.branches.iter().map(inner).collect(), sets),
            Self::Repeat(repeat) => {
                Self::repeat(inner(&repeat.body), repeat.min, repeat.max, true, repeat.written, sets)
            }
        }
    }

    /// The tags inside.
    pub fn tags(&self) -> Range<u32> {
        match self {
            Self::Tag(TagId(tag)) => *tag..tag + 1,
            Self::Concat(items) => tags_of(items),
            Self::Alt(alt) => alt.summary.tags.clone(),
            Self::Repeat(repeat) => repeat.summary.tags.clone(),
            _ => 0..0,
        }
    }

    /// Calls `visit` on this expression and all inside it, from left to right.
    pub fn walk(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        for child in self.children() {
            child.walk(visit);
        }
    }
}

fn tags_of(exprs: &[Expr]) -> Range<u32> {
    let tagged = exprs.iter().map(Expr::tags).filter(|tags| !tags.is_empty());
    tagged.reduce(|first, last| first.start..last.end).unwrap_or(0..0)
}

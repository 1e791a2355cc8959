//! What a pattern proves of the text of each group, so that a conversion need not check it again.

use crate::expr::{Expr, Length, SymbolSet};
use crate::syntax::ParsedRule;
use crate::util::ByteSet;

/// In place of a radix: the text may hold ASCII that is no digit.
const NO_RADIX: u32 = 37;
/// The digits of the longest integer, in binary. A conversion leaves longer text to `FromStr`.
const MOST_DIGITS: usize = 128;

/// The constants of the runtime's `Proof`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Proof {
    /// But for a first sign, all its ASCII is digits of this radix.
    pub radix: u32,
    /// It may start with `+` or `-`.
    pub signed: bool,
    /// It may hold wide characters.
    pub wide: bool,
    /// The fewest characters.
    pub min: usize,
    /// The most that are worth reading.
    pub max: usize,
}

impl Proof {
    /// What holds for the text of either.
    #[must_use]
    pub fn or(self, other: Self) -> Self {
        Self {
            radix: self.radix.max(other.radix),
            signed: self.signed || other.signed,
            wide: self.wide || other.wide,
            min: self.min.min(other.min),
            max: self.max.max(other.max),
        }
    }
}

/// The proof for the whole match of `rule`, and then that for each of its groups.
pub(crate) fn of_groups(rule: &ParsedRule, sets: &[SymbolSet]) -> Vec<Proof> {
    let mut proofs = vec![Text::EMPTY.proof(); 1 + rule.groups.len()];
    proofs[0] = Text::of(&rule.expr, sets).proof();
    rule.expr.walk(&mut |expr| {
        let Expr::Concat(items) = expr else { return };
        let slot_of = |item: &Expr| if let Expr::Tag(tag) = item { Some(rule.slots[tag.index()]) } else { None };
        for (index, item) in items.iter().enumerate() {
            if let Some(open) = slot_of(item).filter(|slot| slot % 2 == 0) {
                let inside = items[index..].iter().take_while(|item| slot_of(item) != Some(open + 1));
                proofs[open / 2] = inside.map(|item| Text::of(item, sets)).fold(Text::EMPTY, Text::then).proof();
            }
        }
    });
    proofs
}

/// What the matches of an expression can hold.
#[derive(Clone, Copy)]
struct Text {
    /// The symbols of one byte that can be first, and those that can be later.
    first: ByteSet,
    later: ByteSet,
    wide: bool,
    /// In symbols.
    length: Length,
}

impl Text {
    const EMPTY: Self = Self { first: ByteSet::EMPTY, later: ByteSet::EMPTY, wide: false, length: Length::ZERO };

    fn of(expr: &Expr, sets: &[SymbolSet]) -> Self {
        let parts = expr.children().iter().map(|part| Self::of(part, sets));
        match expr {
            Expr::Symbol(set) => {
                let (set, length) = (&sets[set.index()], Length { min: 1, max: Some(1) });
                Self { first: set.single_bytes(), wide: set.is_wide(), length, ..Self::EMPTY }
            }
            Expr::Alt(_) => parts.reduce(Self::or).unwrap_or(Self::EMPTY),
            Expr::Repeat(repeat) => {
                let body = parts.fold(Self::EMPTY, Self::then);
                let later = if repeat.max == Some(1) { body.later } else { body.later | body.first };
                Self { later, length: body.length.repeated(repeat.min, repeat.max), ..body }
            }
            _ => parts.fold(Self::EMPTY, Self::then),
        }
    }

    fn then(self, next: Self) -> Self {
        Self {
            first: if self.length.min == 0 { self.first | next.first } else { self.first },
            later: self.later | next.later | if self.length == Length::ZERO { ByteSet::EMPTY } else { next.first },
            wide: self.wide || next.wide,
            length: self.length.then(next.length),
        }
    }

    fn or(self, other: Self) -> Self {
        let (first, later) = (self.first | other.first, self.later | other.later);
        Self { first, later, wide: self.wide || other.wide, length: self.length.or(other.length) }
    }

    fn proof(self) -> Proof {
        let signs = ByteSet::range(b'+', b'+') | ByteSet::range(b'-', b'-');
        let radix_for = |(first, last): (u8, u8)| match (char::from(first).to_digit(36), char::from(last).to_digit(36))
        {
            (Some(low), Some(high)) if high.wrapping_sub(low) == u32::from(last - first) => high + 1,
            _ => NO_RADIX,
        };
        Proof {
            radix: (self.first & !signs | self.later).ranges().into_iter().map(radix_for).max().unwrap_or(1),
            signed: !(self.first & signs).is_empty(),
            wide: self.wide,
            // The two are equal only if the length is fixed.
            min: self.length.min.min(MOST_DIGITS - 1),
            max: self.length.max.map_or(MOST_DIGITS, |max| max.min(MOST_DIGITS)),
        }
    }
}

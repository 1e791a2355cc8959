//! Which rules are one word, and which other rules match that.

use crate::expr::{Expr, SetId, SymbolSet};
use crate::syntax::ParsedRule;
use crate::util::ByteSet;
use tdfa_runtime::table::keywords::{CASE_BITS, Case, FOLDED, HEAD, head_of};

/// Each offset in a word has a bit in a `u64`, and so has its end.
const MAX_LENGTH: usize = 63;

/// The parts that one walk may visit. Nested loops could take it very long, and a rule for names takes a hundred.
const FUEL: usize = 2000;

/// What a rule matches that is one word of ASCII.
pub(super) struct Spelling {
    pub text: Vec<u8>,
    pub case: Case,
}

impl Spelling {
    /// All that the hash sees of it.
    pub fn key(&self) -> (u128, usize) {
        (head_of(&self.text) | CASE_BITS, self.text.len())
    }

    /// The bytes that can stand at an offset.
    pub fn bytes_at(&self, offset: usize) -> ByteSet {
        let small = self.text[offset];
        let other = if self.case == Case::Exact { small } else { small.to_ascii_uppercase() };
        ByteSet::range(small, small) | ByteSet::range(other, other)
    }
}

/// The sets of symbols of a lexer.
pub(super) struct Symbols<'a> {
    sets: &'a [SymbolSet],
    single_bytes: Vec<ByteSet>,
}

impl<'a> Symbols<'a> {
    pub fn new(sets: &'a [SymbolSet]) -> Self {
        Self { sets, single_bytes: sets.iter().map(SymbolSet::single_bytes).collect() }
    }

    /// The word that `rule` is, if it is one and has no groups.
    pub fn spelling(&self, rule: &ParsedRule) -> Option<Spelling> {
        let set_of =
            |item: &Expr| if let Expr::Symbol(set) = item { Some(&self.sets[set.index()].ranges) } else { None };
        let sets: Vec<_> = rule.expr.items().iter().map(set_of).collect::<Option<_>>()?;
        let last_ascii = |ranges: &&Vec<(u32, u32)>| Some(ranges.iter().rfind(|range| range.1 < 0x80)?.1 as u8);
        let text: Vec<u8> = sets.iter().map(last_ascii).collect::<Option<_>>()?;
        let spells = |case: Case| sets.iter().zip(&text).all(|(ranges, &byte)| is_spelled(byte, case, ranges));
        let case = [Case::Exact, Case::Ascii, Case::Unicode].into_iter().find(|&case| spells(case))?;
        let folds_late = sets.iter().skip(HEAD).any(|ranges| ranges.iter().any(|range| range.1 > 0x7F));
        let fits = rule.groups.is_empty() && (1..=MAX_LENGTH).contains(&text.len()) && !folds_late;
        fits.then_some(Spelling { text, case })
    }

    /// Whether `expr` may match some spelling of `word` in ASCII.
    pub fn may_match(&self, expr: &Expr, word: &Spelling) -> bool {
        let passes = |set: SetId, offset| !(self.single_bytes[set.index()] & word.bytes_at(offset)).is_empty();
        Walk::new(word.text.len(), true, &passes).ends(expr, 1) >> word.text.len() != 0
    }

    /// Whether `expr` matches them all in any context and, if the word has other spellings, each start of them too.
    pub fn covers(&self, expr: &Expr, word: &Spelling) -> bool {
        let passes = |set: SetId, offset| (word.bytes_at(offset) & !self.single_bytes[set.index()]).is_empty();
        let whole: u64 = 1 << word.text.len();
        let wanted = if word.case == Case::Unicode { whole | (whole - 2) } else { whole };
        Walk::new(word.text.len(), false, &passes).ends(expr, 1) & wanted == wanted
    }

    /// Whether a match of `expr` may start with one of `firsts`, or with a folded character.
    pub fn may_start_with(&self, expr: &Expr, firsts: ByteSet) -> bool {
        let may_start = std::cell::Cell::new(false);
        let passes = |set: SetId, _| {
            let SymbolSet { ranges, raw } = &self.sets[set.index()];
            let holds = |wide| ranges.iter().any(|range| (range.0..=range.1).contains(&wide));
            let has_folded = *raw || folded_characters().any(|(wide, _)| holds(wide));
            may_start.set(may_start.get() || has_folded || !(self.single_bytes[set.index()] & firsts).is_empty());
            false
        };
        Walk::new(1, true, &passes).ends(expr, 1) > 1 || may_start.get()
    }
}

fn folded_characters() -> impl Iterator<Item = (u32, u8)> {
    FOLDED.into_iter().filter_map(|(wide, letter)| Some((wide.chars().next()?.into(), letter)))
}

/// Whether `ranges` are the characters that stand for `byte` in a word with this `case`.
fn is_spelled(byte: u8, case: Case, ranges: &[(u32, u32)]) -> bool {
    let alone = |character: u32| (character, character);
    if case == Case::Exact || !byte.is_ascii_lowercase() {
        // The runtime takes every byte from the backquote on for a letter.
        return ranges == [alone(byte.into())] && (case == Case::Exact || byte < b'`' && !byte.is_ascii_uppercase());
    }
    let wide = folded_characters().find(|&(_, letter)| case == Case::Unicode && letter == byte).map(|(wide, _)| wide);
    ranges.iter().copied().eq([byte.to_ascii_uppercase().into(), byte.into()].into_iter().chain(wide).map(alone))
}

/// Takes an expression along a word.
struct Walk<'a> {
    length: usize,
    /// It may admit too much, and not too little: assertions hold. Otherwise it is the reverse.
    is_generous: bool,
    /// Whether a symbol of the set passes the byte at an offset.
    passes: &'a dyn Fn(SetId, usize) -> bool,
    fuel: usize,
}

impl<'a> Walk<'a> {
    fn new(length: usize, is_generous: bool, passes: &'a dyn Fn(SetId, usize) -> bool) -> Self {
        Self { length, is_generous, passes, fuel: FUEL }
    }

    /// The offsets at which `expr` can end, from those at which it `starts`. Each is a bit.
    fn ends(&mut self, expr: &Expr, starts: u64) -> u64 {
        self.fuel = self.fuel.saturating_sub(usize::from(starts != 0));
        match expr {
            _ if starts == 0 => 0,
            _ if self.fuel == 0 => u64::MAX * u64::from(self.is_generous),
            Expr::Symbol(set) => {
                let offsets = starts.trailing_zeros() as usize..self.length.min(starts.ilog2() as usize + 1);
                offsets
                    .filter(|&at| starts >> at & 1 != 0 && (self.passes)(*set, at))
                    .fold(0, |ends, at| ends | 2 << at)
            }
            Expr::Look(_) | Expr::Around(_) | Expr::Trailing(_) if !self.is_generous => 0,
            Expr::Concat(items) => items.iter().fold(starts, |starts, item| self.ends(item, starts)),
            Expr::Alt(alt) => alt.branches.iter().fold(0, |all, branch| all | self.ends(branch, starts)),
            Expr::Repeat(repeat) => {
                // Further turns could only be empty.
                let most = self.length as u32 + 1;
                let mut newest = (0..repeat.min.min(most)).fold(starts, |starts, _| self.ends(&repeat.body, starts));
                let mut all = newest;
                for _ in 0..repeat.max.map_or(most, |max| most.min(max - repeat.min)) {
                    newest = self.ends(&repeat.body, newest) & !all;
                    all |= newest;
                }
                all
            }
            _ => starts,
        }
    }
}

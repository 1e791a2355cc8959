//! What the text must hold for the rest of a pattern to match. It may admit too much, never too little.

use crate::analysis::Analysis;
use crate::expr::{Around, Expr, SetId};
use crate::look::{Context, Look};
use crate::util::ByteSet;

/// The most bytes ahead that are kept track of.
const MAX_GUARD: usize = 8;

/// A set of contexts, a bit each.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Contexts(u8);

impl Contexts {
    pub const ALL: Self = Self(u8::MAX);

    /// The contexts of the symbols in a set.
    pub fn of(set: SetId, analysis: &Analysis<'_>) -> Self {
        let alphabet = &analysis.alphabet;
        Self(alphabet.classes(set).iter().fold(0, |bits, &class| bits | 1 << alphabet.contexts[class as usize].0 as u8))
    }

    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn iter(self) -> impl Iterator<Item = Context> + Clone {
        Context::ALL.into_iter().filter(move |&context| self.0 >> context as u8 & 1 != 0)
    }

    /// Whether `look` holds between each of these and each of `ahead`, in turn.
    pub fn verdicts(self, look: Look, ahead: Self) -> impl Iterator<Item = bool> {
        self.iter().flat_map(move |behind| ahead.iter().map(move |ahead| look.holds(behind, ahead)))
    }
}

#[derive(Clone)]
pub(super) struct Follow {
    /// The next byte is one of these, unless the input ends.
    pub bytes: ByteSet,
    /// If it starts a wide character, that is among these [`wide_classes`].
    wide: u64,
    /// The input may end here.
    pub at_end: bool,
    /// The context of the next symbol is one of these.
    pub contexts: Contexts,
    /// The next bytes are in these sets, the last first.
    chain: Vec<ByteSet>,
    /// This assertion holds.
    pub look: Option<Look>,
    /// The rest matches whatever the text holds.
    pub is_certain: bool,
}

impl Follow {
    /// At the end of the pattern.
    pub const ANYTHING: Self = Self {
        bytes: ByteSet::ALL,
        wide: u64::MAX,
        at_end: true,
        contexts: Contexts::ALL,
        chain: Vec::new(),
        look: None,
        is_certain: true,
    };

    /// The sets of the next bytes that a guard tests. Beyond a literal, a longer test would cost more than
    /// the choices that it saves.
    pub fn guarded(&self) -> Vec<ByteSet> {
        debug_assert!(self.chain.last().is_none_or(|&first| (first & !self.bytes).is_empty()));
        let literal = self.chain.iter().rev().take_while(|bytes| bytes.len() == 1).count();
        self.chain.iter().rev().take(MAX_GUARD.min(literal + 1)).copied().collect()
    }

    /// What holds for one or the other.
    pub fn or(&self, other: &Self) -> Self {
        let common = self.chain.iter().rev().zip(other.chain.iter().rev()).take_while(|(a, b)| a == b).count();
        Self {
            bytes: self.bytes | other.bytes,
            wide: self.wide | other.wide,
            at_end: self.at_end || other.at_end,
            contexts: self.contexts.or(other.contexts),
            chain: self.chain[self.chain.len() - common..].to_vec(),
            look: self.look.filter(|_| self.look == other.look),
            is_certain: self.is_certain || other.is_certain,
        }
    }

    /// Whether this can hold where the guard of `other` has passed.
    pub fn overlaps(&self, other: &Self) -> bool {
        let mut chains = self.chain.iter().rev().zip(other.guarded());
        (self.at_end && other.at_end || !(self.bytes & other.bytes).is_empty())
            && chains.all(|(&a, b)| !(a & b).is_empty())
    }

    /// Whether this can hold before a symbol of `set`.
    pub fn admits(&self, set: SetId, analysis: &Analysis<'_>) -> bool {
        let single = analysis.syntax.sets[set.index()].single_bytes();
        !(self.bytes & single).is_empty() || self.wide & wide_classes(set, analysis) != 0
    }

    /// Whether `around` holds wherever this does.
    pub fn implies(&self, around: &Around, analysis: &Analysis<'_>) -> bool {
        let (bytes, at_end) = next_bytes(around, analysis, |verdict| verdict != Some(true));
        (self.bytes & bytes).is_empty() && !(self.at_end && at_end)
    }

    /// The same first symbol, and no knowledge of what comes after it.
    pub fn shallow(&self) -> Self {
        Self { chain: Vec::new(), look: None, is_certain: false, ..*self }
    }

    /// What holds before `expr`, where this holds after it.
    pub fn before(self, expr: &Expr, analysis: &Analysis<'_>) -> Self {
        match expr {
            Expr::Symbol(set) => self.before_symbol(*set, analysis),
            Expr::Look(look) => self.before_look(*look),
            Expr::Around(around) => {
                let (bytes, at_end) = next_bytes(around, analysis, |verdict| verdict != Some(false));
                let (bytes, mut chain) = (self.bytes & bytes, self.chain);
                // A guard tests the chain in place of the bytes, so it must admit no others.
                match chain.last_mut() {
                    Some(first) if !bytes.is_empty() => *first = *first & bytes,
                    _ => chain.clear(),
                }
                Self { bytes, chain, at_end: self.at_end && at_end, is_certain: false, ..self }
            }
            Expr::Trailing(body) => Self::ANYTHING.before(body, analysis),
            Expr::Tag(_) | Expr::Enter | Expr::Leave => self,
            Expr::Concat(items) => items.iter().rfold(self, |follow, item| follow.before(item, analysis)),
            Expr::Alt(alt) => {
                let branches = alt.branches.iter().map(|branch| self.clone().before(branch, analysis));
                branches.reduce(|all, branch| all.or(&branch)).unwrap_or(self)
            }
            Expr::Repeat(repeat) => {
                let after_first = if repeat.max == Some(1) { self.clone() } else { self.shallow() };
                let entered = after_first.before(&repeat.body, analysis);
                if repeat.min == 0 { entered.or(&self) } else { entered }
            }
        }
    }

    fn before_symbol(mut self, set: SetId, analysis: &Analysis<'_>) -> Self {
        match analysis.syntax.sets[set.index()].spelling() {
            Some(bytes) => self.chain.extend(bytes.into_iter().rev()),
            None => self.chain.clear(),
        }
        self.chain.drain(..self.chain.len().saturating_sub(MAX_GUARD));
        let bytes = self.chain.last().copied().unwrap_or_else(|| first_bytes(set, analysis));
        Self {
            bytes,
            wide: wide_classes(set, analysis),
            at_end: false,
            contexts: Contexts::of(set, analysis),
            chain: self.chain,
            look: None,
            is_certain: false,
        }
    }

    fn before_look(mut self, look: Look) -> Self {
        let allows = |ahead: Context| Context::ALL.into_iter().any(|behind| look.holds(behind, ahead));
        // Only an assertion about the end of a line or of the input rules anything out by itself.
        let line_ends =
            [(b'\n', Context::LineFeed), (b'\r', Context::CarriageReturn)].into_iter().filter(|end| allows(end.1));
        let line_ends = line_ends.fold(ByteSet::EMPTY, |all, (byte, _)| all | ByteSet::range(byte, byte));
        let allows_others =
            [Context::AsciiWord, Context::WideWord, Context::Other, Context::Invalid].into_iter().any(allows);
        if !allows_others {
            self.bytes = self.bytes & line_ends;
            self.wide = 0;
            self.chain.clear();
        }
        Self { at_end: self.at_end && allows(Context::Edge), look: Some(look), is_certain: false, ..self }
    }
}

/// The bytes that a symbol of the set can start with.
pub(super) fn first_bytes(set: SetId, analysis: &Analysis<'_>) -> ByteSet {
    let set = &analysis.syntax.sets[set.index()];
    set.single_bytes() | if set.is_wide() { ByteSet::range(0xC0, 0xFF) } else { ByteSet::EMPTY }
}

/// A bit for each class of wide characters in the set, which tell `\s` from `\S` where first bytes do not. Classes that
/// share a bit only make it admit more.
fn wide_classes(set: SetId, analysis: &Analysis<'_>) -> u64 {
    let decoded = analysis.alphabet.decoded_classes();
    let classes = analysis.alphabet.classes(set).iter().filter(|&&class| decoded.contains(&(class as usize)));
    classes.fold(0, |bits, class| bits | 1 << (class % u64::BITS))
}

/// The next bytes at which `around` can have a verdict that is `wanted`, and whether it can at the end of the input.
fn next_bytes(around: &Around, analysis: &Analysis<'_>, wanted: fn(Option<bool>) -> bool) -> (ByteSet, bool) {
    let alphabet = &analysis.alphabet;
    let is_wanted = |class: usize| around.is_behind || wanted(alphabet.verdicts[around.index].by_class[class]);
    let high = if alphabet.decoded_classes().any(is_wanted) { ByteSet::HIGH } else { ByteSet::EMPTY };
    let narrow = (0..alphabet.narrow.len()).filter(|&class| is_wanted(class));
    (narrow.fold(high, |all, class| all | alphabet.narrow[class]), is_wanted(alphabet.len()))
}

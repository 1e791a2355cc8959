//! Tells a lexer's keywords from its names. The automaton has no states for them, and matches each as a name.

use crate::call::Attempt;
use crate::hint::unlikely;
use crate::offset::NIL;
use crate::table::keywords::{CASE_BITS, Case, Entry, FOLDED, HEAD, Keywords, hash, head_of};
use crate::vector::chunk;
use core::hint::select_unpredictable;

const HIGH_BITS: u128 = u128::from_le_bytes([0x80; HEAD]);

/// The bits of the first bytes of a head, by their number.
const FIRST_BYTES: [u128; HEAD + 2] = {
    let (mut masks, mut count) = ([u128::MAX; HEAD + 2], 0);
    while count < HEAD {
        masks[count] = (1 << (8 * count)) - 1;
        count += 1;
    }
    masks
};

impl Keywords<'_> {
    /// The attempt at `start` and the rule that wins, given those of the automaton.
    #[inline(always)]
    pub fn resolve(&self, source: &[u8], start: usize, attempt: Attempt, rule: usize) -> (Attempt, usize) {
        let length = attempt.end.wrapping_sub(start);
        if let Some(&bytes) = chunk(source, start)
            && let (bytes, count) = (u128::from_le_bytes(bytes), length.min(HEAD))
            && (!self.folds || bytes & FIRST_BYTES[count + 1] & HIGH_BITS == 0)
            && let Some((entry, text)) = self.entry(bytes & FIRST_BYTES[count], length)
            && let Some(&text) = text.first_chunk()
        {
            let text = u128::from_le_bytes(text);
            let ignores_case = self.ignores_case && (!self.heeds_case || entry.case != Case::Exact as u8);
            let letters = if ignores_case { text >> 1 & text & CASE_BITS } else { 0 };
            let differences = ((bytes | letters) ^ text) & FIRST_BYTES[count];
            let differences =
                differences as u64 | (differences >> 64) as u64 | (usize::from(entry.length) ^ length) as u64;
            if self.longest <= HEAD || differences | u64::from(length <= HEAD) != 0 {
                return (attempt, select_unpredictable(differences == 0, entry.rule.into(), rule));
            }
        }
        unlikely();
        self.resolve_by_bytes(source, start, attempt, rule)
    }

    /// The only entry that a word with this `head` can have.
    #[inline(always)]
    fn entry(&self, head: u128, length: usize) -> Option<(Entry, &[u8])> {
        let (bucket, slot) = hash(self.seed, head, length);
        let number = |numbers: &[[u8; 2]], index: usize| {
            numbers.get(index & numbers.len().wrapping_sub(1)).map(|&number| usize::from(u16::from_le_bytes(number)))
        };
        Entry::first(self.entries.get(number(self.slots, slot ^ number(self.displacements, bucket)?)?..)?)
    }

    /// For a token that may be a long keyword, is near the end of the source, or has a wide character in it or after it.
    #[inline(never)]
    fn resolve_by_bytes(&self, source: &[u8], start: usize, attempt: Attempt, rule: usize) -> (Attempt, usize) {
        let (rest, token) = (&source[start..], source.get(start..attempt.end).unwrap_or_default());
        // Every start of a keyword in ASCII is a token, so the first folded character is in this one, or comes next.
        let first_wide = rest.iter().take(self.longest.min(token.len() + 1)).position(|byte| !byte.is_ascii());
        if self.folds
            && first_wide.is_some_and(|at| FOLDED.iter().any(|wide| rest[at..].starts_with(wide.0.as_bytes())))
        {
            return self.best_of_all(source, start, attempt, rule);
        }
        let found = (token.len() <= self.longest).then(|| self.entry(head_of(token), token.len())).flatten();
        let found = found.filter(|&(entry, text)| common_start(entry, text, token) == (token.len(), true));
        (attempt, found.map_or(rule, |(entry, _)| entry.rule.into()))
    }

    /// Lets every keyword compete. One with a folded character need not be a name, and can be longer than the token.
    #[cold]
    fn best_of_all(&self, source: &[u8], start: usize, mut attempt: Attempt, mut rule: usize) -> (Attempt, usize) {
        let mut entries = self.entries;
        while let Some((entry, text)) = Entry::first(entries).filter(|_| entries.len() > HEAD) {
            let (length, is_whole) = common_start(entry, text, &source[start..]);
            let (end, own) = (start + length, usize::from(entry.rule));
            if is_whole && (attempt.end == NIL || end > attempt.end || end == attempt.end && own < rule) {
                (attempt.end, rule) = (end, own);
            }
            attempt.stop = attempt.stop.max(end);
            entries = &text[entry.length.into()..];
        }
        (attempt, rule)
    }
}

/// The bytes at the start of `source` that spell the start of a keyword's `text`, and whether they spell it all.
fn common_start(entry: Entry, text: &[u8], source: &[u8]) -> (usize, bool) {
    let mut at = 0;
    for &wanted in &text[..entry.length.into()] {
        let is_spelling =
            |&&(wide, letter): &&(&str, u8)| letter == wanted && source[at..].starts_with(wide.as_bytes());
        at += match (source.get(at), FOLDED.iter().find(is_spelling)) {
            (Some(&byte), _) if byte == wanted => 1,
            (Some(byte), _) if entry.case != Case::Exact as u8 && byte.to_ascii_lowercase() == wanted => 1,
            (_, Some((wide, _))) if entry.case == Case::Unicode as u8 => wide.len(),
            _ => return (at, false),
        };
    }
    (at, true)
}

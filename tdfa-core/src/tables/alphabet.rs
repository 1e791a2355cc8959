//! The tables of the alphabet.

use super::look_around;
use super::words::{WordList, to_bytes};
use crate::alphabet::{Alphabet, WideLookup};
use crate::expr::{LookAround, SymbolSet};
use tdfa_runtime::table::alphabet::{Classes, MUST_DECODE};
use tdfa_runtime::table::look_around::LookArounds;

/// The characters of two bytes after the controls and signs, which are too rare to list.
const LETTERS: std::ops::Range<u32> = 0xC0..0x800;

/// The pattern's own [`Classes`], and the atoms that it shares with others.
pub(crate) fn write(alphabet: &Alphabet, sets: &[SymbolSet], arounds: &[LookAround]) -> (Vec<u8>, Vec<u8>) {
    let mut narrow = [MUST_DECODE; 256];
    for (class, set) in alphabet.narrow.iter().enumerate() {
        for (first, last) in set.ranges() {
            narrow[first as usize..=last as usize].fill(class as u8);
        }
    }
    for (lead, class) in alphabet.deciding_leads() {
        narrow[usize::from(lead)] = u8::try_from(class).unwrap_or(MUST_DECODE);
    }
    let wide = WideLookup::new(&alphabet.wide, sets);
    let classes: WordList = wide.classes.iter().map(|class| class + alphabet.narrow.len() as u32).collect();
    let (first_listed, listed) = listed(alphabet, &wide.bounds);
    let contexts: Vec<u8> = alphabet.contexts.iter().map(|&(before, _)| before as u8).collect();
    let own = to_bytes(&Classes {
        decodes: alphabet.decodes,
        unicode_words: alphabet.unicode_words,
        atom_count: wide.atoms,
        narrow: &narrow,
        bounds: WordList::new(&wide.bounds).lend(),
        wide: classes.lend(),
        first_listed,
        listed: &listed,
        contexts: &contexts,
        look_arounds: LookArounds::read(&look_around::write(arounds, alphabet)),
    });
    (own, wide.shared)
}

/// The first character to list, and the classes from there on: all that share a first byte with one of the `bounds`.
fn listed(alphabet: &Alphabet, bounds: &[u32]) -> (usize, Vec<u8>) {
    let letters = || bounds.iter().filter(|bound| LETTERS.contains(bound));
    let (Some(first), Some(last), ..=255) = (letters().next(), letters().next_back(), alphabet.len()) else {
        return (LETTERS.start as usize, Vec::new());
    };
    let (first, last, mut classes) = (first & !63, last | 63, Vec::new());
    for (_, end, class) in alphabet.wide.intervals().take_while(|own| own.0 <= last).filter(|own| own.1 >= first) {
        classes.resize((end.min(last) + 1 - first) as usize, alphabet.narrow.len() as u8 + class as u8);
    }
    (first as usize, classes)
}

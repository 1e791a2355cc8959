//! The tables of the alphabet.

use super::look_around;
use super::words::{WordList, to_bytes};
use crate::alphabet::{Alphabet, WideLookup};
use crate::error::Error;
use crate::expr::{LookAround, SymbolSet};
use crate::options::Options;
use tdfa_runtime::table::alphabet::{Classes, MUST_DECODE};
use tdfa_runtime::table::look_around::LookArounds;

/// The pattern's own [`Classes`], and the map of atoms, which it may share with others. With `is_part`, those of a
/// subpattern.
pub(crate) fn write(
    alphabet: &Alphabet,
    arounds: &[LookAround],
    sets: &[SymbolSet],
    options: &Options,
    is_part: bool,
) -> Result<(Vec<u8>, Vec<u8>), Error> {
    let mut narrow = [MUST_DECODE; 256];
    for (class, set) in alphabet.narrow.iter().enumerate() {
        for (first, last) in set.ranges() {
            narrow[first as usize..=last as usize].fill(class as u8);
        }
    }
    for (lead, class) in alphabet.deciding_leads() {
        narrow[usize::from(lead)] = u8::try_from(class).unwrap_or(MUST_DECODE);
    }
    let wide = WideLookup::new(&alphabet.wide);
    let classes: WordList = wide.classes.iter().map(|class| class + alphabet.narrow.len() as u32).collect();
    let contexts: Vec<u8> = alphabet.contexts.iter().map(|&(before, _)| before as u8).collect();
    let own = to_bytes(&Classes {
        decodes: alphabet.decodes,
        unicode_words: alphabet.unicode_words,
        narrow: &narrow,
        wide: classes.lend(),
        contexts: &contexts,
        look_arounds: LookArounds::read(&look_around::write(arounds, alphabet, sets, options, is_part)?),
    });
    Ok((own, wide.atoms))
}

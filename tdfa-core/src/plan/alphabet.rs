//! The runtime's `Alphabet`.

use super::blob::Blob;
use crate::alphabet::WideLookup;
use crate::engine::Input;

/// The pattern's own table, and the shared one.
pub(super) fn encode(input: &Input<'_>) -> (Vec<u8>, Vec<u8>) {
    let alphabet = &input.alphabet;
    let mut narrow = [0; 256];
    for (class, set) in alphabet.narrow.iter().enumerate() {
        for (first, last) in set.ranges() {
            narrow[first as usize..=last as usize].fill(class as u8);
        }
    }
    let wide = WideLookup::new(&alphabet.wide, &input.syntax.sets);
    let classes: Vec<u32> = wide.classes.iter().map(|class| class + alphabet.narrow.len() as u32).collect();
    let contexts: Vec<u8> = alphabet.contexts.iter().map(|&(before, _)| before as u8).collect();
    let blob = Blob::default()
        .word(alphabet.decodes.into())
        .word(alphabet.unicode_words.into())
        .word(wide.atoms)
        .bytes(&narrow)
        .words(&wide.bounds)
        .words(&classes)
        .bytes(&contexts);
    (blob.0, wide.shared)
}

//! The table of the keywords.

use super::spelling::Spelling;
use crate::tables::words::to_bytes;
use crate::util::sort_by;
use tdfa_runtime::table::keywords::{Case, Entry, HEAD, Keywords, hash, head_of};

/// With these shares, most seeds succeed.
const SLOTS_PER_KEYWORD: usize = 2;
const SLOTS_PER_BUCKET: usize = 2;
/// A seed fails if two keywords have the same bucket and slot, or if a bucket fits nowhere.
const SEEDS: u128 = 256;

/// The runtime's [`Keywords`], for words that each have their rule and their own key. `None` if no seed succeeds.
pub(super) fn write(words: &[(usize, &Spelling)]) -> Option<Vec<u8>> {
    let (mut entries, mut offsets) = (Vec::new(), Vec::new());
    for &(rule, Spelling { text, case }) in words {
        offsets.push(u16::try_from(entries.len()).ok()?);
        entries.extend(Entry { rule: rule as u16, length: text.len() as u8, case: *case as u8 }.to_bytes());
        entries.extend(text);
    }
    entries.extend([0; HEAD]);
    let size = (SLOTS_PER_KEYWORD * words.len()).next_power_of_two();
    // Multiples of the golden ratio have well-mixed bits.
    let mut seeds =
        (1..=SEEDS).map(|number| number.wrapping_mul(0x9E37_79B9_7F4A_7C15_F39C_C060_5CED_C835).to_le_bytes());
    let (seed, (displacements, slots)) = seeds.find_map(|seed| Some((seed, place(words, seed, size)?)))?;
    Some(to_bytes(&Keywords {
        seed,
        longest: words.iter().map(|(_, word)| word.text.len()).max()?,
        heeds_case: words.iter().any(|(_, word)| word.case == Case::Exact),
        ignores_case: words.iter().any(|(_, word)| word.case != Case::Exact),
        folds: words.iter().any(|(_, word)| word.case == Case::Unicode),
        displacements: &displacements,
        slots: &slots.iter().map(|word| offsets[word.unwrap_or(0)].to_le_bytes()).collect::<Vec<_>>(),
        entries: &entries,
    }))
}

type Placement = (Vec<[u8; 2]>, Vec<Option<usize>>);

/// The displacement of each bucket, and the index of the word in each of `size` slots.
fn place(words: &[(usize, &Spelling)], seed: [u8; 16], size: usize) -> Option<Placement> {
    let mut buckets = vec![Vec::new(); size / SLOTS_PER_BUCKET];
    for (index, (_, word)) in words.iter().enumerate() {
        let (bucket, slot) = hash(seed, head_of(&word.text), word.text.len());
        buckets[bucket % (size / SLOTS_PER_BUCKET)].push((slot % size, index));
    }
    let mut order: Vec<usize> = (0..buckets.len()).collect();
    // The fullest go first, while there is room.
    sort_by(&mut order, &|&a, &b| buckets[b].len().cmp(&buckets[a].len()));
    let (mut displacements, mut slots) = (vec![[0; 2]; buckets.len()], vec![None; size]);
    for bucket in order {
        let fits = |by: &usize| buckets[bucket].iter().all(|(slot, _)| slots[slot ^ by].is_none());
        let by = (0..size).find(fits)?;
        displacements[bucket] = u16::try_from(by).ok()?.to_le_bytes();
        if buckets[bucket].iter().any(|&(slot, word)| slots[slot ^ by].replace(word).is_some()) {
            return None;
        }
    }
    Some((displacements, slots))
}

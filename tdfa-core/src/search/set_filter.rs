//! The filter of a set: for each pattern, the two of its needs that are the rarest and the least shared.

use super::needs::{Need, Text};
use super::packed_pair::masked_byte;
use crate::frequency;
use crate::tables::words::{WordList, to_bytes};
use crate::util::{ByteSet, distinct, sort_by};
use std::collections::HashMap;
use tdfa_runtime::table::set_filter::{Entry, FOLD, KEY_BYTES, PHRASE_BYTES, Phrase, SetFilter, hash, key, place};
use tdfa_runtime::table::words::set_bit;

/// The most keys for one phrase: enough for two known bytes and one that is not.
const MAX_KEYS: usize = 128;
/// The most keys for one need.
const MAX_KEYS_OF_NEED: usize = 4096;
/// The cost of the room that a key takes.
const KEY_COST: f64 = 0.000_002;
/// The cost above which a pattern's first need is not worth a search, and that for its second.
const TOO_COMMON: [f64; 2] = [0.05, 0.002];
/// The bits of the table for each key, up to the most buckets.
const SPARSENESS: usize = 64;
const MAX_BUCKETS: usize = 1 << 14;

/// A phrase, where its key is in it, and the bytes of that key.
type Keyed = (Phrase, usize, [ByteSet; KEY_BYTES]);

/// Phrases of which every match holds one.
#[derive(Default)]
struct Clause {
    phrases: Vec<Keyed>,
    keys: usize,
    cost: f64,
}

/// The [`SetFilter`] for patterns with these needs, of which those with the indices `anchored` are so.
pub(crate) fn write(patterns: &[Vec<Need>], anchored: &[usize]) -> Vec<u8> {
    let chooser = Chooser::new(patterns);
    let words = patterns.len().div_ceil(32);
    let mut given = vec![0; 2 * words];
    let mut marks = Vec::new();
    let mut keys = Vec::new();
    for (pattern, needs) in patterns.iter().enumerate() {
        let clauses = chooser.cheapest_first(needs);
        for (rank, too_common) in TOO_COMMON.into_iter().enumerate() {
            let bit = 32 * words * rank + pattern;
            let Some(clause) = clauses.get(rank).filter(|clause| clause.cost < too_common) else {
                set_bit(&mut given, bit);
                continue;
            };
            for &(phrase, offset, bytes) in &clause.phrases {
                marks.push((phrase, bit as u32));
                keys.push((phrase, offset, bytes));
            }
        }
    }
    let mut bitmap = vec![0; words];
    anchored.iter().for_each(|&pattern| set_bit(&mut bitmap, pattern));
    table(&given, &bitmap, patterns.len() - anchored.len(), &marks, &distinct(keys))
}

fn table(given: &[u32], anchored: &[u32], unanchored: usize, marked: &[(Phrase, u32)], keyed: &[Keyed]) -> Vec<u8> {
    let phrases = distinct(keyed.iter().map(|keyed| keyed.0).collect());
    let number = |phrase: &Phrase| phrases.partition_point(|known| known < phrase);
    let mut marks = vec![Vec::new(); phrases.len()];
    marked.iter().for_each(|(phrase, bit)| marks[number(phrase)].push(*bit));
    let mut hashed = Vec::new();
    for (phrase, offset, [first, second, third]) in keyed {
        let entry = Entry::new(number(phrase), *offset);
        let (seconds, thirds): (Vec<u8>, Vec<u8>) = (second.bytes().collect(), third.bytes().collect());
        for a in first.bytes() {
            for &b in &seconds {
                hashed.extend(thirds.iter().map(|&c| (hash(key([a, b, c, 0])), entry.0)));
            }
        }
    }
    let buckets = (hashed.len() * SPARSENESS / 32).next_power_of_two().clamp(2, MAX_BUCKETS);
    let mut present = vec![0; buckets];
    let mut entries = vec![Vec::new(); buckets];
    for (hash, entry) in hashed {
        let (bucket, bit) = place(hash, buckets);
        present[bucket] |= 1 << bit;
        entries[bucket].push(entry);
    }
    let ([entry_starts, entries], [mark_starts, marks]) = (joined(entries), joined(marks));
    to_bytes(&SetFilter {
        given: WordList::new(given).lend(),
        anchored: WordList::new(anchored).lend(),
        unanchored,
        present: WordList::new(&present).lend(),
        entry_starts: entry_starts.lend(),
        entries: entries.lend(),
        phrases: &phrases.iter().map(|phrase| phrase.to_bytes()).collect::<Vec<_>>(),
        mark_starts: mark_starts.lend(),
        marks: marks.lend(),
    })
}

/// Where each list starts and where the last ends, and the distinct words of each.
fn joined(lists: Vec<Vec<u32>>) -> [WordList; 2] {
    let (mut starts, mut words) = (vec![0], Vec::new());
    for list in lists {
        words.append(&mut distinct(list));
        starts.push(words.len() as u32);
    }
    [WordList::new(&starts), WordList::new(&words)]
}

struct Chooser {
    /// How many patterns have each key. One that many have is likely to be in the haystack too.
    sharers: HashMap<[ByteSet; KEY_BYTES], usize>,
}

impl Chooser {
    fn new(patterns: &[Vec<Need>]) -> Self {
        fn gather(needs: &[Need], keys: &mut Vec<[ByteSet; KEY_BYTES]>) {
            for need in needs {
                match need {
                    Need::Text(text) => keys.extend(keys_of(&text.bytes)),
                    Need::Either(branches) => branches.iter().for_each(|branch| gather(branch, keys)),
                }
            }
        }
        let mut sharers = HashMap::new();
        for needs in patterns {
            let mut keys = Vec::new();
            gather(needs, &mut keys);
            distinct(keys).into_iter().for_each(|key| *sharers.entry(key).or_insert(0) += 1);
        }
        Self { sharers }
    }

    fn cheapest_first(&self, needs: &[Need]) -> Vec<Clause> {
        let mut clauses: Vec<Clause> = needs.iter().filter_map(|need| self.clause(need)).collect();
        sort_by(&mut clauses, &|a, b| a.cost.total_cmp(&b.cost));
        clauses
    }

    fn clause(&self, need: &Need) -> Option<Clause> {
        let branches = match need {
            Need::Text(text) => return self.of_text(text),
            Need::Either(branches) => branches,
        };
        let mut all = Clause::default();
        for branch in branches {
            let best = self.cheapest_first(branch).into_iter().next()?;
            all.phrases.extend(best.phrases);
            all.keys += best.keys;
            all.cost += best.cost;
        }
        (all.keys <= MAX_KEYS_OF_NEED).then_some(all)
    }

    fn of_text(&self, Text { bytes, exceptions }: &Text) -> Option<Clause> {
        let mut clause = self.of_bytes(bytes)?;
        for exception in exceptions {
            let bytes: Vec<_> = exception.to_string().bytes().map(|byte| ByteSet::range(byte, byte)).collect();
            clause.phrases.extend(self.of_bytes(&bytes)?.phrases);
        }
        Some(clause)
    }

    /// The best key in `bytes`, with the phrase around it.
    fn of_bytes(&self, bytes: &[ByteSet]) -> Option<Clause> {
        let chances: Vec<f64> = bytes.iter().copied().map(frequency::of_set).collect();
        let chance = |start: usize, count: usize| chances[start..].iter().take(count).product::<f64>();
        let weighed = keys_of(bytes).into_iter().enumerate().filter_map(|(at, key)| {
            let keys = Some(key.iter().map(|set| set.len()).product()).filter(|&keys| keys <= MAX_KEYS)?;
            let start = at.saturating_sub(PHRASE_BYTES / 2 - 1).min(bytes.len().saturating_sub(PHRASE_BYTES));
            // Text is far less random than its bytes alone would make it.
            let rarity = (chance(at, KEY_BYTES) * chance(start, PHRASE_BYTES)).powf(0.4);
            let sharers = self.sharers.get(&key).copied().unwrap_or(1) as f64;
            Some((sharers.sqrt() * rarity + KEY_COST * keys as f64, keys, start, at, key))
        });
        let (cost, keys, start, at, key) = weighed.min_by(|a, b| a.0.total_cmp(&b.0))?;
        let phrase = Phrase::new(bytes[start..].iter().take(PHRASE_BYTES).copied().map(masked_byte));
        Some(Clause { phrases: vec![(phrase, at - start, key)], keys, cost })
    }
}

/// The key at each place in `bytes`, as sets of folded bytes. The last byte of the last is unknown.
fn keys_of(bytes: &[ByteSet]) -> Vec<[ByteSet; KEY_BYTES]> {
    let folded: Vec<ByteSet> = bytes.iter().chain([&ByteSet::ALL]).map(|set| set.with_bit(FOLD)).collect();
    folded.windows(KEY_BYTES).map(|key| [key[0], key[1], key[2]]).collect()
}

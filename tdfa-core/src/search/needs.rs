//! The strings that a haystack must hold for a pattern to match in it.

use super::anchors::takes_no_room;
use crate::expr::{Expr, SymbolSet};
use crate::util::ByteSet;

/// A class with at most this many wide characters is spelled out.
const FEW_CHARACTERS: u32 = 4;
/// The bytes of a string that are carried into the branches or the repetition beside it.
const CONTEXT: usize = 6;
/// A longer string is two needs, so that it can be told from others by two of its parts.
const LONGEST: usize = 14;

/// Something that every match holds.
pub(crate) enum Need {
    Text(Text),
    /// All the needs of one of these branches.
    Either(Vec<Vec<Need>>),
}

#[derive(Clone, Default)]
pub(crate) struct Text {
    /// The bytes that can be at each place.
    pub bytes: Vec<ByteSet>,
    /// Characters that can be in place of some of those bytes, as the Kelvin sign can for `(?i)k`.
    pub exceptions: Vec<char>,
}

pub(crate) fn of(expr: &Expr, sets: &[SymbolSet]) -> Vec<Need> {
    let spellings = sets.iter().map(|set| (spelling(set), first_bytes(set))).collect();
    Reader { spellings }.needs(expr.items(), Text::default(), &Text::default())
}

struct Reader {
    /// For each set, its bytes if they are known, and what its first can be.
    spellings: Vec<(Option<Text>, ByteSet)>,
}

impl Reader {
    /// The needs of a concatenation that stands between `text` and `after`.
    fn needs(&self, items: &[Expr], mut text: Text, after: &Text) -> Vec<Need> {
        let mut needs = Vec::new();
        for (index, item) in items.iter().enumerate() {
            if self.append(&mut text, item) {
                continue;
            }
            match item {
                Expr::Alt(alt) => {
                    let (before, next) = (text.tail(), self.head(&items[index + 1..], after));
                    let branches = alt.branches.iter().map(|branch| self.needs(branch.items(), before.clone(), &next));
                    needs.push(Need::Either(branches.collect()));
                }
                Expr::Repeat(repeat) if repeat.min > 0 && !matches!(repeat.body, Expr::Symbol(_)) => {
                    needs.extend(self.needs(repeat.body.items(), text.tail(), &Text::default()));
                }
                _ => {}
            }
            finish(std::mem::take(&mut text), &mut needs);
            // What follows a repetition follows its last symbols.
            if let Expr::Repeat(repeat) = item
                && !self.append_copies(&mut text, &repeat.body, repeat.min)
            {
                text = Text::default();
            }
        }
        text.push(after);
        finish(text, &mut needs);
        needs
    }

    /// Appends what `item` is sure to start with, and tells whether that is all of it.
    fn append(&self, text: &mut Text, item: &Expr) -> bool {
        match item {
            Expr::Symbol(set) => match &self.spellings[set.index()] {
                (Some(spelling), _) => text.push(spelling),
                (None, first) => {
                    text.bytes.push(*first);
                    return false;
                }
            },
            Expr::Repeat(repeat) => {
                return self.append_copies(text, &repeat.body, repeat.min)
                    && repeat.max == Some(repeat.min)
                    && repeat.min as usize <= CONTEXT;
            }
            _ => return takes_no_room(item),
        }
        true
    }

    /// Appends up to `count` copies of a symbol, and tells whether all their bytes are known.
    fn append_copies(&self, text: &mut Text, body: &Expr, count: u32) -> bool {
        matches!(body, Expr::Symbol(_)) && (0..count).take(CONTEXT).all(|_| self.append(text, body))
    }

    /// The first bytes of a concatenation and of what comes after it.
    fn head(&self, items: &[Expr], after: &Text) -> Text {
        let mut text = Text::default();
        if items.iter().all(|item| text.bytes.len() < CONTEXT && self.append(&mut text, item)) {
            text.push(after);
        }
        text.bytes.truncate(CONTEXT);
        text
    }
}

impl Text {
    fn push(&mut self, next: &Self) {
        self.bytes.extend_from_slice(&next.bytes);
        for exception in &next.exceptions {
            if !self.exceptions.contains(exception) {
                self.exceptions.push(*exception);
            }
        }
    }

    fn tail(&self) -> Self {
        Self {
            bytes: self.bytes[self.bytes.len().saturating_sub(CONTEXT)..].to_vec(),
            exceptions: self.exceptions.clone(),
        }
    }
}

fn finish(mut text: Text, needs: &mut Vec<Need>) {
    if text.bytes.len() > LONGEST {
        let half = text.bytes.len() / 2;
        needs.push(Need::Text(Text { bytes: text.bytes[half - 2..].to_vec(), exceptions: text.exceptions.clone() }));
        text.bytes.truncate(half + 2);
    }
    if text.bytes.len() > 1 {
        needs.push(Need::Text(text));
    }
}

/// The bytes of the set's shortest characters, with the others as exceptions, unless there are many wide ones.
fn spelling(set: &SymbolSet) -> Option<Text> {
    let wide = || set.ranges.iter().filter(|_| !set.raw).flat_map(|&(first, last)| first.max(0x80)..=last);
    if wide().nth(FEW_CHARACTERS as usize).is_some() {
        return None;
    }
    let wide: Vec<char> = wide().filter_map(char::from_u32).collect();
    let narrow = set.single_bytes();
    let Some(width) = wide.first().filter(|_| narrow.is_empty()).map(|first| first.len_utf8()) else {
        return Some(Text { bytes: vec![narrow], exceptions: wide });
    };
    let (shortest, exceptions): (Vec<char>, _) = wide.into_iter().partition(|c| c.len_utf8() == width);
    let mut bytes = vec![ByteSet::EMPTY; width];
    for character in shortest {
        bytes.iter_mut().zip(character.to_string().bytes()).for_each(|(set, byte)| *set |= ByteSet::range(byte, byte));
    }
    Some(Text { bytes, exceptions })
}

fn first_bytes(set: &SymbolSet) -> ByteSet {
    set.single_bytes() | if set.is_wide() { ByteSet::range(0xC2, 0xF4) } else { ByteSet::EMPTY }
}

//! The cheapest way to test a byte, and the tables for it.

use super::node::Test;
use crate::util::ByteSet;

/// The tests of one matcher.
#[derive(Default)]
pub struct Tests {
    /// Those that they index by a byte.
    pub tables: Vec<[u8; 256]>,
    /// Each set that has a bit in a table, with the table and the bit.
    bitmaps: Vec<(ByteSet, usize, u8)>,
}

impl Tests {
    /// A test that passes on `set`, and may go either way on `impossible`.
    pub fn of(&mut self, set: ByteSet, impossible: ByteSet) -> Test {
        let (inside, outside) = (spans(set, impossible), spans(!set & !impossible, impossible));
        let cheap = |ranges: &[(u8, u8)]| {
            ranges.len() == 1 || ranges.len() == 2 && ranges.iter().all(|(first, last)| first == last)
        };
        if cheap(&inside) && inside.len() <= outside.len() || outside.is_empty() && !inside.is_empty() {
            return Test::In(inside);
        }
        if cheap(&outside) {
            return Test::NotIn(outside);
        }
        if let Some(&(_, table, bit)) = self.bitmaps.iter().find(|known| known.0 & !impossible == set) {
            return Test::Bitmap(table, bit);
        }
        let (table, bit) = match self.bitmaps.last() {
            Some(&(_, table, bit)) if bit < 0x80 => (table, bit << 1),
            _ => {
                self.tables.push([0; 256]);
                (self.tables.len() - 1, 1)
            }
        };
        set.bytes().for_each(|byte| self.tables[table][byte as usize] |= bit);
        self.bitmaps.push((set, table, bit));
        Test::Bitmap(table, bit)
    }

    /// The index of a table with these entries.
    pub fn table(&mut self, entries: [u8; 256]) -> usize {
        let growing = self.bitmaps.last().map(|bitmap| bitmap.1);
        let known = (0..self.tables.len()).find(|&index| Some(index) != growing && self.tables[index] == entries);
        known.unwrap_or_else(|| {
            self.tables.push(entries);
            self.tables.len() - 1
        })
    }
}

/// The ranges of `set`, joined where only impossible bytes lie between them.
fn spans(set: ByteSet, impossible: ByteSet) -> Vec<(u8, u8)> {
    let mut ranges = set.ranges();
    ranges.dedup_by(|next, span| {
        let joins = (ByteSet::range(span.1 + 1, next.0 - 1) & !impossible).is_empty();
        if joins {
            span.1 = next.1;
        }
        joins
    });
    ranges
}
